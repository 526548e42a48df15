package document

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"phonglab/presets"
)

// List is the materials or the lights.
type List int

// The lists.
const (
	Materials List = iota
	Lights
)

// Selected is an index in a list. It is 0 for an empty one.
func (d *Document) Selected(list List) int {
	if list == Lights {
		return d.light
	}
	return d.material
}

// Select is not an edit.
func (d *Document) Select(list List, index int) {
	if list == Lights {
		d.light, d.otherLights = index, nil
	} else {
		d.material = index
	}
	d.notify()
}

// Solo tells whether only the selected lights shine.
func (d *Document) Solo() bool { return d.solo }

// SetSolo is not an edit: the preset keeps its lights as they are.
func (d *Document) SetSolo(solo bool) {
	d.solo = solo
	d.notify()
}

// Names are a list's own, some of which may be empty.
func Names(p *presets.Preset, list List) (names []string) {
	if list == Lights {
		for i := range p.Lights {
			names = append(names, p.Lights[i].Name)
		}
		return names
	}
	for i := range p.Materials {
		names = append(names, p.Materials[i].Name)
	}
	return names
}

func unusedName(wanted string, taken []string) string {
	name, stem := wanted, strings.TrimRight(strings.TrimRight(wanted, "0123456789"), " ")
	for n := 2; slices.Contains(taken, name); n++ {
		name = strings.TrimSpace(fmt.Sprint(stem, " ", n))
	}
	return name
}

// AddMaterial appends one under a name of its own, and selects it.
func (d *Document) AddMaterial(m presets.Material) error {
	m.Name = unusedName(m.Name, Names(d.preset, Materials))
	err := d.Edit(func(p *presets.Preset) { p.Materials = append(p.Materials, m) })
	if err == nil {
		d.Select(Materials, len(d.preset.Materials)-1)
	}
	return err
}

// AddLights appends them under names of their own, and selects them.
func (d *Document) AddLights(lights ...presets.Light) error {
	var added []int
	err := d.Edit(func(p *presets.Preset) {
		for _, l := range lights {
			l.Name = unusedName(l.Name, Names(p, Lights))
			if slices.ContainsFunc(p.Lights, func(other presets.Light) bool { return other.GameLight == l.GameLight }) {
				l.GameLight = "" // a copy is a new light in the game too
			}
			added, p.Lights = append(added, len(p.Lights)), append(p.Lights, l)
		}
	})
	if err == nil {
		d.SelectLights(added...)
	}
	return err
}

// Duplicate copies a list's selected entries.
func (d *Document) Duplicate(list List) error {
	if list == Materials {
		return d.AddMaterial(d.preset.Materials[d.material])
	}
	return d.AddLights(d.chosenLights()...)
}

func (d *Document) chosenLights() (lights []presets.Light) {
	for _, i := range d.SelectedLights() {
		lights = append(lights, d.preset.Lights[i])
	}
	return lights
}

// Remove deletes a list's selected entries.
func (d *Document) Remove(list List) error {
	switch {
	case list == Materials && len(d.preset.Materials) == 1:
		return errors.New("the last material cannot be removed, because a preset needs at least one")
	case list == Materials:
		return d.Edit(func(p *presets.Preset) { removeMaterial(p, d.material) })
	}
	selected := d.SelectedLights()
	err := d.Edit(func(p *presets.Preset) {
		for _, i := range slices.Backward(selected) {
			p.Lights = slices.Delete(p.Lights, i, i+1)
		}
	})
	if err == nil && len(selected) > 1 {
		d.Select(Lights, selected[0])
	}
	return err
}

// removeMaterial also takes it out of the part rules, so that its parts go back to their slots' own materials.
func removeMaterial(p *presets.Preset, index int) {
	name := p.Materials[index].Name
	p.Materials = slices.Delete(p.Materials, index, index+1)
	if slices.Contains(Names(p, Materials), name) {
		return
	}
	var kept []presets.PartRule
	for _, rule := range p.Parts {
		if rule.Material == presets.Some(name) {
			rule.Material = (presets.Optional[string]{})
			if !rule.Hidden.IsSet {
				continue
			}
		}
		kept = append(kept, rule)
	}
	p.Parts = kept
}
