package document

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"phonglab/internal/limit"
	"phonglab/internal/property"
	"phonglab/presets"
)

// unsavable says why a preset's file would be over the limits of what PhongLab opens. Writing and reading the file
// is the only sure test, and is slow, so a generous estimate spares most presets that.
func unsavable(p *presets.Preset) error {
	const bytesEach, valuesEach, bytesARule, valuesARule, bytesALetter = 3000, 150, 100, 5, 6
	letters := len(p.Name) + len(p.Description) + len(p.Schema)
	for i := range p.Materials {
		m := &p.Materials[i]
		letters += len(m.Name) + len(m.Maps.Diffuse+m.Maps.Specular+m.Maps.Emissive+m.Maps.Shininess+m.Maps.Opacity+m.Maps.Normal)
	}
	for i := range p.Lights {
		letters += len(p.Lights[i].Name) + len(p.Lights[i].Image)
	}
	for _, rule := range p.Parts {
		letters += len(rule.Object.Value) + len(rule.Slot.Value) + len(rule.Material.Value)
	}
	entries := len(p.Materials) + len(p.Lights) + 10 // the rest of the file counts as ten
	if entries*bytesEach+len(p.Parts)*bytesARule+(letters+len(p.Extras))*bytesALetter < limit.PresetBytes &&
		entries*valuesEach+len(p.Parts)*valuesARule+len(p.Extras) < limit.PresetValues {
		return nil
	}
	room := bytes.Repeat([]byte{' '}, 16<<10) // for the digits that a drag and the camera may add
	if _, _, err := presets.Parse("the preset", append(p.JSON(), room...)); err != nil {
		return fmt.Errorf("the edit was not made, because it could not be saved: %w", err)
	}
	return nil
}

// fault checks only what has changed, since a model may have thousands of materials.
func fault(before, after *presets.Preset) (err error) {
	if len(after.Lights) > limit.Lights || len(after.Materials) > limit.Materials {
		return fmt.Errorf("a preset holds at most %d lights and %d materials", limit.Lights, limit.Materials)
	}
	if len(after.Materials) == 0 {
		return errors.New("a preset needs at least one material")
	}
	if len(after.Parts) > limit.PartRules {
		return fmt.Errorf("a preset holds at most %d rules for parts; choose whole slots, or fewer parts", limit.PartRules)
	}
	changed := slices.Concat(after.Shading.Properties(), after.Stage.Properties())
	for i := range after.Materials {
		if i >= len(before.Materials) || after.Materials[i] != before.Materials[i] {
			changed = append(changed, after.Materials[i].Properties()...)
		}
	}
	for i := range after.Lights {
		if i >= len(before.Lights) || after.Lights[i] != before.Lights[i] {
			changed = append(changed, after.Lights[i].Properties()...)
		}
	}
	property.Walk(changed, func(_ string, p property.Property) {
		if cause := p.Fault(); cause != "" && err == nil {
			err = fmt.Errorf("%s: %s", p.Label, cause)
		}
	})
	return err
}
