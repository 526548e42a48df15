package shared

import (
	"cmp"
	"slices"

	"phonglab/editor/document"
	"phonglab/editor/internal/parts"
	"phonglab/presets"
	"phonglab/presets/scene"
	"phonglab/preview"
)

// selection is the parts of the model that are selected.
type selection struct {
	mesh     *scene.Mesh
	selected *preview.Selection // in order; nil for none
	isolated *preview.Selection // the only parts shown; nil to show all

	assignedFor *presets.Preset
	assignments []scene.Assignment
}

// followMesh keeps the selection by name when the model is read again.
func (s *State) followMesh() {
	old, now := s.mesh, s.Doc.WithoutSolo().Mesh
	if old == now {
		return
	}
	s.mesh, s.assignedFor = now, nil
	for _, set := range []**preview.Selection{&s.selected, &s.isolated} {
		if *set == nil {
			continue
		}
		names := map[[2]string]bool{}
		for _, i := range (*set).Parts {
			names[[2]string{old.Parts[i].Object, old.Parts[i].Material}] = true
		}
		*set = newSelection(s.PartsWhere(func(part scene.Part) bool { return names[[2]string{part.Object, part.Material}] }))
	}
}

func newSelection(indices []int) *preview.Selection {
	if len(indices) == 0 {
		return nil
	}
	return &preview.Selection{Parts: slices.Compact(slices.Sorted(slices.Values(indices)))}
}

// Parts are all of the model's.
func (s *State) Parts() []scene.Part { return s.mesh.Parts }

// PartsWhere lists the indices of the parts that pass a test.
func (s *State) PartsWhere(passes func(scene.Part) bool) (indices []int) {
	for i, part := range s.mesh.Parts {
		if passes(part) {
			indices = append(indices, i)
		}
	}
	return indices
}

// PartName is the object's name, or the slot's in a file that names no objects.
func PartName(parts []scene.Part, index int) string {
	part := parts[index]
	return NameOr(cmp.Or(part.Object, part.Material), "Part", index)
}

// Assignments has each part's material and visibility.
func (s *State) Assignments() []scene.Assignment {
	if p := s.Doc.Preset(); p != s.assignedFor {
		s.assignedFor, s.assignments = p, (&scene.Scene{Preset: p, Mesh: s.mesh}).Assignments()
	}
	return s.assignments
}

// SelectedParts are in order.
func (s *State) SelectedParts() []int {
	if s.selected == nil {
		return nil
	}
	return s.selected.Parts
}

// IsSelected tells whether a part is among the selected ones.
func (s *State) IsSelected(part int) bool {
	_, found := slices.BinarySearch(s.SelectedParts(), part)
	return found
}

// Outline is what the viewport outlines. A mesh of one part needs no outline.
func (s *State) Outline() *preview.Selection {
	if len(s.mesh.Parts) < 2 || s.Panel == LightsPanel || s.Probing {
		return nil
	}
	return s.selected
}

// SelectParts also selects the material of the last one given.
func (s *State) SelectParts(indices ...int) {
	s.selected = newSelection(indices)
	if s.selected == nil {
		s.Changed()
		return
	}
	s.Doc.Select(document.Materials, s.Assignments()[indices[len(indices)-1]].Material)
}

// TogglePart adds a part to the selection, or takes it out.
func (s *State) TogglePart(part int) {
	others := slices.DeleteFunc(slices.Clone(s.SelectedParts()), func(i int) bool { return i == part })
	if !s.IsSelected(part) {
		others = append(others, part)
	}
	s.SelectParts(others...)
}

// ResetSelection is for another document.
func (s *State) ResetSelection() { s.selected, s.isolated = nil, nil }

// Isolated tells whether only some parts are being shown.
func (s *State) Isolated() bool { return s.isolated != nil }

// ToggleIsolate shows the selected parts alone, or all again. Like Solo, it does not change the preset.
func (s *State) ToggleIsolate() {
	if s.Isolated() {
		s.isolated = nil
	} else {
		s.isolated = s.selected
	}
	s.Changed()
}

// Scene is what the viewport shows.
func (s *State) Scene() *scene.Scene {
	shown := s.Doc.Scene()
	if s.isolated == nil || shown.Mesh != s.mesh {
		return shown
	}
	p := shown.Preset.Clone()
	parts.Editor{Mesh: s.mesh, Preset: p}.Isolate(s.isolated.Parts)
	return shown.With(p)
}

// PartEditor changes the rules of a preset that is being edited.
func (s *State) PartEditor(p *presets.Preset) parts.Editor {
	return parts.Editor{Mesh: s.mesh, Preset: p}
}

// AssignParts makes one undo step of an edit that returns a material, and selects that material.
func (s *State) AssignParts(edit func(parts.Editor) (material int)) {
	material := 0
	err := s.Doc.Edit(func(p *presets.Preset) { material = edit(s.PartEditor(p)) })
	s.Report(err)
	if err == nil {
		s.Doc.Select(document.Materials, material)
	}
}

// SetPartsHidden is an edit: hidden parts are saved, and left out of exports.
func (s *State) SetPartsHidden(indices []int, hidden bool) {
	s.Report(s.Doc.Edit(func(p *presets.Preset) { s.PartEditor(p).SetHidden(indices, hidden) }))
}

// HiddenParts counts the parts that the preset hides.
func (s *State) HiddenParts() (count int) {
	for _, assigned := range s.Assignments() {
		if assigned.Hidden {
			count++
		}
	}
	return count
}

// ShowHiddenParts shows every part again.
func (s *State) ShowHiddenParts() {
	s.SetPartsHidden(s.PartsWhere(func(scene.Part) bool { return true }), false)
}

// SelectionHidden tells whether there is a selection and all of it is hidden.
func (s *State) SelectionHidden() bool {
	assignments := s.Assignments()
	return s.selected != nil && !slices.ContainsFunc(s.selected.Parts, func(i int) bool { return !assignments[i].Hidden })
}

// ToggleHidden hides the selected parts, or shows them if all are hidden.
func (s *State) ToggleHidden() {
	if s.selected != nil {
		s.SetPartsHidden(s.selected.Parts, !s.SelectionHidden())
	}
}
