package document

import (
	"errors"
	"path/filepath"
	"regexp"
	"strings"

	"phonglab/internal/property"
	"phonglab/presets"
)

// Copy gives a list's selected entries as a preset of their own. Its paths are absolute, so they hold wherever it is pasted.
func (d *Document) Copy(list List) string {
	alone := presets.New()
	alone.ColorSpace = d.preset.ColorSpace
	var properties []property.Property
	switch {
	case list == Materials:
		alone.Sections, alone.Materials = presets.MaterialsSection, []presets.Material{d.preset.Materials[d.material]}
		properties = alone.Materials[0].Properties()
	case len(d.preset.Lights) == 0:
		return ""
	default:
		alone.Sections, alone.Lights = presets.LightsSection, d.chosenLights()
		for i := range alone.Lights {
			properties = append(properties, alone.Lights[i].Properties()...)
		}
	}
	property.Walk(properties, func(_ string, p property.Property) {
		if p.Kind == property.Source {
			p.Set(property.Value{Text: filepath.ToSlash(d.preset.Path(p.Get().Text))})
		}
	})
	return string(alone.JSON())
}

var (
	hasVersion = regexp.MustCompile(`(?i)"version"\s*:`)
	hasType    = regexp.MustCompile(`(?i)"type"\s*:`)
)

// Paste takes what Copy gives, any other preset, or one material or light cut from a file. Lights alone are added to
// the document's; all else is applied. It says which list to show.
func (d *Document) Paste(text string) (List, error) {
	bare := !hasVersion.MatchString(text)
	if bare && !strings.HasPrefix(strings.TrimSpace(text), "{") {
		return Materials, errors.New("the clipboard does not hold a material, light or preset")
	}
	if bare {
		key := "materials"
		if hasType.MatchString(text) {
			key = "lights"
		}
		text = `{"version": 1, "colorSpace": "` + string(d.preset.ColorSpace) + `", "` + key + `": [` + strings.TrimSpace(text) + "\n]}"
	}
	pasted, _, err := presets.Parse("the clipboard", []byte(text))
	if err != nil {
		return Materials, err
	}
	if bare && len(pasted.Materials) > 1 {
		return Materials, errors.New("the clipboard holds several materials; paste one, or a whole preset")
	}
	pasted.Dir = d.preset.Dir
	if pasted.Sections != presets.LightsSection {
		return Materials, d.Edit(func(p *presets.Preset) { p.Apply(pasted, d.material) })
	}
	converted := d.preset.Clone()
	converted.Apply(pasted, 0)
	return Lights, d.AddLights(converted.Lights...)
}
