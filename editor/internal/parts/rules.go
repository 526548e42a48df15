// Package parts edits a preset's part rules: which material each part of a model uses, and which parts are hidden.
package parts

import (
	"slices"

	"phonglab/presets"
	"phonglab/presets/scene"
)

// Editor changes the rules of a preset, which must be a copy of its own, for the parts of one mesh.
type Editor struct {
	Mesh   *scene.Mesh
	Preset *presets.Preset
}

func (e Editor) assignments() []scene.Assignment {
	return (&scene.Scene{Preset: e.Preset, Mesh: e.Mesh}).Assignments()
}

// namedAssignments gives −1 to a slot that has the first material only for lack of its own. That would change as soon as
// some material took the slot's name, so it is no substitute for a rule.
func (e Editor) namedAssignments() []scene.Assignment {
	padded := *e.Preset
	padded.Materials = append([]presets.Material{{Name: "\x00"}}, e.Preset.Materials...)
	assignments := Editor{Mesh: e.Mesh, Preset: &padded}.assignments()
	for i := range assignments {
		if assignments[i].Material > 0 || e.Mesh.Parts[i].Material != "" {
			assignments[i].Material--
		}
	}
	return assignments
}

// selectorsFor names some parts by as few rules as it can. A slot whose several parts are all chosen gets one rule,
// which also covers the parts that the artist adds to that slot later.
func (e Editor) selectorsFor(chosen []int) (selectors []presets.PartRule, selectorOf map[int]presets.PartRule) {
	inSlot, chosenInSlot := map[string]int{}, map[string]int{}
	for _, part := range e.Mesh.Parts {
		inSlot[part.Material]++
	}
	for _, i := range chosen {
		chosenInSlot[e.Mesh.Parts[i].Material]++
	}
	selectorOf = map[int]presets.PartRule{}
	listed := map[presets.PartRule]bool{}
	for _, i := range chosen {
		part := e.Mesh.Parts[i]
		selector := presets.PartRule{Slot: presets.Some(part.Material)}
		if count := inSlot[part.Material]; count == 1 || chosenInSlot[part.Material] < count {
			selector.Object = presets.Some(part.Object)
		}
		selectorOf[i] = selector
		if !listed[selector] {
			selectors, listed[selector] = append(selectors, selector), true
		}
	}
	return selectors, selectorOf
}

// override makes the chosen parts satisfy holds. It first clears the rules that were written for those parts alone,
// so that changing one's mind leaves no rule behind, and then adds those that are still needed.
func (e Editor) override(chosen []int, unset, set func(*presets.PartRule), holds func(scene.Assignment) bool) {
	selectors, selectorOf := e.selectorsFor(chosen)
	replaced := map[presets.PartRule]bool{}
	for i, selector := range selectorOf {
		part := e.Mesh.Parts[i]
		replaced[selector], replaced[presets.PartRule{Object: presets.Some(part.Object), Slot: presets.Some(part.Material)}] = true, true
	}
	e.editRules(func(rule *presets.PartRule) {
		if replaced[presets.PartRule{Object: rule.Object, Slot: rule.Slot}] {
			unset(rule)
		}
	})
	now, needed := e.namedAssignments(), map[presets.PartRule]bool{}
	for i, selector := range selectorOf {
		needed[selector] = needed[selector] || !holds(now[i])
	}
	for _, rule := range selectors {
		if needed[rule] {
			set(&rule)
			e.Preset.Parts = append(e.Preset.Parts, rule)
		}
	}
}

// editRules drops the rules that the edit leaves with nothing to do.
func (e Editor) editRules(edit func(*presets.PartRule)) {
	var kept []presets.PartRule
	for _, rule := range e.Preset.Parts {
		before := rule
		edit(&rule)
		if rule == before || rule.Material.IsSet || rule.Hidden.IsSet {
			kept = append(kept, rule)
		}
	}
	e.Preset.Parts = kept
}

func unsetMaterial(rule *presets.PartRule) { rule.Material = presets.Optional[string]{} }

// Assign gives one of the preset's materials to the chosen parts.
func (e Editor) Assign(chosen []int, material int) {
	if m := &e.Preset.Materials[material]; m.Name == "" || e.Preset.MaterialIndex(m.Name) != material {
		e.Rename(material, e.unusedName(m.Name)) // a rule finds its material by name
	}
	name := e.Preset.Materials[material].Name
	e.override(chosen, unsetMaterial, func(rule *presets.PartRule) { rule.Material = presets.Some(name) },
		func(a scene.Assignment) bool { return a.Material == material })
}

// SetHidden hides or shows the chosen parts.
func (e Editor) SetHidden(chosen []int, hidden bool) {
	e.override(chosen, func(rule *presets.PartRule) { rule.Hidden = presets.Optional[bool]{} },
		func(rule *presets.PartRule) { rule.Hidden = presets.Some(hidden) }, func(a scene.Assignment) bool { return a.Hidden == hidden })
	const many = 1000
	if len(e.Preset.Parts) > many {
		e.shortenHiding()
	}
}

// shortenHiding hides everything and names the exceptions, where that takes fewer rules.
func (e Editor) shortenHiding() {
	var shown []int
	for i, assigned := range e.assignments() {
		if !assigned.Hidden {
			shown = append(shown, i)
		}
	}
	long := e.Preset.Parts
	e.editRules(func(rule *presets.PartRule) { rule.Hidden = presets.Optional[bool]{} })
	if len(shown) < len(e.Mesh.Parts) {
		e.Isolate(shown)
	}
	if len(e.Preset.Parts) > len(long) {
		e.Preset.Parts = long
	}
}

// Isolate shows the chosen parts and hides all others.
func (e Editor) Isolate(chosen []int) {
	e.Preset.Parts = append(slices.Clip(e.Preset.Parts), presets.PartRule{Hidden: presets.Some(true)})
	selectors, _ := e.selectorsFor(chosen)
	for _, rule := range selectors {
		rule.Hidden = presets.Some(false)
		e.Preset.Parts = append(e.Preset.Parts, rule)
	}
}
