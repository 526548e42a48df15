package parts

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"phonglab/presets"
	"phonglab/presets/scene"
)

// unusedName also avoids the slots' names, since a material named like a slot would take over that slot's parts.
func (e Editor) unusedName(wanted string) string {
	taken := map[string]bool{}
	for i := range e.Preset.Materials {
		taken[e.Preset.Materials[i].Name] = true
	}
	for _, part := range e.Mesh.Parts {
		taken[part.Material] = true
	}
	name := cmp.Or(wanted, "material")
	stem := strings.TrimRight(strings.TrimRight(name, "0123456789"), " ")
	for n := 2; taken[name]; n++ {
		name = strings.TrimSpace(fmt.Sprint(stem, " ", n))
	}
	return name
}

// Users lists the parts that use a material.
func Users(assignments []scene.Assignment, material int) (users []int) {
	for i, a := range assignments {
		if a.Material == material {
			users = append(users, i)
		}
	}
	return users
}

// Paint gives a look to the chosen parts, which are in order, and to no others. If they are just the users of one
// material, that material takes the look and keeps its name. It returns the index of the material that they now use.
func (e Editor) Paint(chosen []int, look presets.Material) int {
	assignments := e.assignments()
	if own := assignments[chosen[0]].Material; slices.Equal(Users(assignments, own), chosen) {
		look.Name = e.Preset.Materials[own].Name
		e.Preset.Materials[own] = look
		return own
	}
	if same := slices.Index(e.Preset.Materials, look); same >= 0 {
		e.Assign(chosen, same)
		return same
	}
	return e.AssignCopy(chosen, look)
}

// AssignCopy adds a copy of a material for the chosen parts alone, and returns its index.
func (e Editor) AssignCopy(chosen []int, original presets.Material) int {
	original.Name = e.unusedName(original.Name)
	e.Preset.Materials = append(e.Preset.Materials, original)
	e.Assign(chosen, len(e.Preset.Materials)-1)
	return len(e.Preset.Materials) - 1
}

// Rename changes a material's name and keeps its parts. A name that another material has gets a number.
func (e Editor) Rename(material int, name string) {
	materials := e.Preset.Materials
	old := materials[material].Name
	if name == old {
		return
	}
	if slices.ContainsFunc(materials, func(m presets.Material) bool { return m.Name == name }) {
		name = e.unusedName(name)
	}
	answeredToOld := slices.IndexFunc(materials, func(m presets.Material) bool { return m.Name == old }) == material
	materials[material].Name = name
	if !answeredToOld {
		return
	}
	if old != "" && slices.ContainsFunc(e.Mesh.Parts, func(part scene.Part) bool { return part.Material == old }) {
		// It goes first, so that the rules that overrode the slot's own material still do.
		e.Preset.Parts = slices.Insert(slices.Clone(e.Preset.Parts), 0, presets.PartRule{Slot: presets.Some(old), Material: presets.Some(old)})
	}
	first := true
	e.editRules(func(rule *presets.PartRule) {
		if rule.Material == presets.Some(old) {
			rule.Material.Value = name
			if first && name != "" && !rule.Object.IsSet && rule.Slot == presets.Some(name) {
				unsetMaterial(rule) // the material has its slot's name again
			}
		}
		first = false
	})
}
