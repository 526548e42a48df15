package library

import (
	"slices"
	"time"

	"fyne.io/fyne/v2"

	"phonglab/editor/internal/parts"
	"phonglab/editor/internal/shared"
	"phonglab/internal/plain"
	"phonglab/presets"
	"phonglab/presets/library"
	"phonglab/preview"
)

// Dragged carries a material's thumbnail to a part of the model.
func (t *tile) Dragged(e *fyne.DragEvent) {
	state := t.dock.state
	t.draggedTo = e.Position
	if t.entry.Kind != library.Material {
		return
	}
	dragged := &shared.DraggedMaterial{Title: t.entry.Title, At: e.AbsolutePosition}
	if before := state.Dragged; before != nil {
		dragged.Parts = before.Parts
	}
	// A pick in a large model is slow, so it gets at most half of the time.
	if time.Now().After(t.nextPick) {
		start := time.Now()
		if targets := t.dock.dropTargets(dragged.At); targets == nil {
			dragged.Parts = nil
		} else if dragged.Parts == nil || !slices.Equal(targets, dragged.Parts.Parts) {
			dragged.Parts = &preview.Selection{Parts: targets}
		}
		t.nextPick = time.Now().Add(time.Since(start))
	}
	state.Dragged = dragged
	state.Changed()
}

func (t *tile) DragEnd() {
	state := t.dock.state
	dragged := state.Dragged
	state.Dragged = nil
	if at := t.draggedTo; at.X >= 0 && at.Y >= 0 && at.X < t.Size().Width && at.Y < t.Size().Height {
		t.Tapped(nil) // a click with an unsteady hand
	} else if dragged != nil {
		if targets := t.dock.dropTargets(dragged.At); targets != nil {
			t.dock.paint(t.entry, targets)
		}
	}
	state.Changed()
}

// dropTargets is the part under the pointer, or the whole selection if that part is in it.
func (l *Dock) dropTargets(at fyne.Position) []int {
	switch part, found := l.state.PartAt(at); {
	case !found:
		return nil
	case l.state.IsSelected(part):
		return l.state.SelectedParts()
	default:
		return []int{part}
	}
}

// paint gives a library material to some parts and to no others.
func (l *Dock) paint(entry library.Entry, targets []int) {
	state := l.state
	chosen, _, err := entry.Load()
	if err != nil {
		state.Report(err)
		return
	}
	// Applying it to an empty preset converts its colours and paths to the document's.
	converted := presets.New()
	converted.ColorSpace, converted.Dir = state.Doc.Preset().ColorSpace, state.Doc.Preset().Dir
	chosen.Materials = chosen.Materials[:1]
	converted.Apply(chosen, 0)
	look := converted.Materials[0]
	look.Name = plain.OneLine(entry.Title)
	l.suitMapping(&look, entry, targets)
	state.Window.Canvas().Unfocus()
	state.AssignParts(func(e parts.Editor) int { return e.Paint(targets, look) })
	state.SelectParts(targets...)
}

// suitMapping leaves the built-in shapes, which all have texture coordinates. It also leaves the user's own materials
// on parts that have any, since such a map may be the very palette that they point into.
func (l *Dock) suitMapping(m *presets.Material, entry library.Entry, targets []int) {
	s := l.state.Doc.WithoutSolo()
	hasUVs := slices.ContainsFunc(targets, func(part int) bool { return parts.HasUVs(s.Mesh, part) })
	if presets.IsBuiltin(s.Preset.Stage.Mesh) || (entry.Path != "" && (hasUVs || m.Mapping == presets.BoxMapping)) {
		return
	}
	if parts.SuitMapping(m, s.Mesh, targets) {
		l.state.Status.Explain("The maps are projected by box mapping. Tiling, in the Material panel, sets their size.")
	}
}
