package scene

import (
	"fmt"
	"slices"

	"phonglab/presets"
)

// Assignment is what the preset makes of one part of the mesh.
type Assignment struct {
	Material int // its index in the preset
	Hidden   bool
}

// meshFor gives the numbered slots of earlier releases to a preset that uses any of them.
func (s shape) meshFor(p *presets.Preset) *Mesh {
	if s.mesh == nil || s.mesh.File == nil || s.mesh.File.Numbered == nil {
		return s.mesh
	}
	numbered := s.mesh.File.NumberedSlots
	if slices.ContainsFunc(p.Materials, func(m presets.Material) bool { return numbered[m.Name] }) ||
		slices.ContainsFunc(p.Parts, func(rule presets.PartRule) bool { return numbered[rule.Slot.Value] }) {
		return s.mesh.File.Numbered
	}
	return s.mesh
}

type selector struct{ object, slot presets.Optional[string] }

// selectorsOf lists every selector that matches a part. Looking these up keeps thousands of rules quick.
func selectorsOf(part Part) [4]selector {
	object, slot := presets.Some(part.Object), presets.Some(part.Material)
	return [4]selector{{}, {object: object}, {slot: slot}, {object: object, slot: slot}}
}

// Assignments has an entry for each of the mesh's parts. A part uses the material that the last matching rule gives it,
// else the one named like its slot, else the first.
func (s *Scene) Assignments() []Assignment {
	p := s.Preset
	materials := make(map[string]int, len(p.Materials))
	for i := len(p.Materials) - 1; i >= 0; i-- {
		materials[p.Materials[i].Name] = i
	}
	// The maps hold a rule's number from 1, so that 0 is no rule.
	lastMaterial, lastHidden := map[selector]int{}, map[selector]int{}
	for i, rule := range p.Parts {
		if _, exists := materials[rule.Material.Value]; exists && rule.Material.IsSet {
			lastMaterial[selector{rule.Object, rule.Slot}] = i + 1
		}
		if rule.Hidden.IsSet {
			lastHidden[selector{rule.Object, rule.Slot}] = i + 1
		}
	}
	assignments := make([]Assignment, len(s.Mesh.Parts))
	for i, part := range s.Mesh.Parts {
		material, hidden := 0, 0
		for _, each := range selectorsOf(part) {
			material, hidden = max(material, lastMaterial[each]), max(hidden, lastHidden[each])
		}
		if material > 0 {
			assignments[i].Material = materials[p.Parts[material-1].Material.Value]
		} else if part.Material != "" {
			assignments[i].Material = materials[part.Material]
		}
		assignments[i].Hidden = hidden > 0 && p.Parts[hidden-1].Hidden.Value
	}
	return assignments
}

// warnOfUnmatchedRules leaves the rules in the preset, since the next export of the model may bring their parts back.
func (l *loader) warnOfUnmatchedRules() {
	const mostWarnings = 10
	rules := l.scene.Preset.Parts
	if len(rules) == 0 {
		return
	}
	matched := map[selector]bool{}
	for _, part := range l.scene.Mesh.Parts {
		for _, each := range selectorsOf(part) {
			matched[each] = true
		}
	}
	count := 0
	for i, rule := range rules {
		if matched[selector{rule.Object, rule.Slot}] {
			continue
		}
		if count++; count <= mostWarnings {
			l.warn(fmt.Sprintf("parts[%d]", i), "the model has no part with "+describeSelector(rule)+"; the rule is kept, but has no effect")
		}
	}
	if count > mostWarnings {
		l.warn("parts", fmt.Sprintf("%d more rules match no part of the model", count-mostWarnings))
	}
}

func describeSelector(rule presets.PartRule) string {
	object, slot := fmt.Sprintf("the object %q", rule.Object.Value), fmt.Sprintf("the slot %q", rule.Slot.Value)
	switch {
	case !rule.Slot.IsSet:
		return object
	case !rule.Object.IsSet:
		return slot
	}
	return object + " and " + slot
}

// ShowsBackFaces is false where the mesh is sure to hide every back face from a viewer outside it.
func (s *Scene) ShowsBackFaces() bool {
	return !s.Mesh.Closed || slices.ContainsFunc(s.Assignments(), func(a Assignment) bool {
		return a.Hidden || s.Transparent(a.Material) || s.Preset.Materials[a.Material].AlphaCutoff > 0
	})
}
