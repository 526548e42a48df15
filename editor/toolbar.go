package editor

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"phonglab/editor/internal/control"
	"phonglab/editor/internal/shared"
	"phonglab/preview"
)

var terms = []struct {
	term  preview.Term
	label string
}{
	{preview.Whole, "All terms"}, {preview.Ambient, "Ambient only"}, {preview.Diffuse, "Diffuse only"},
	{preview.Specular, "Specular only"}, {preview.Emissive, "Emissive only"}, {preview.Normals, "Normals"},
}

func (e *Editor) newToolbar() fyne.CanvasObject {
	state := e.state
	button := func(text string, icon fyne.Resource, help string, tapped func()) *control.Button {
		return control.NewButton(text, icon, control.Bare, state.Guide(help), tapped)
	}
	library := button("Library", theme.GridIcon(), "Ready-made materials, light rigs and lessons, and your own (L).",
		state.Toggle(&state.Library))
	undo := button("", theme.ContentUndoIcon(), "Undo the last edit.", state.Doc.Undo).Named("Undo")
	redo := button("", theme.ContentRedoIcon(), "Redo the edit that was last undone.", state.Doc.Redo).Named("Redo")
	play := button("", theme.MediaPlayIcon(), "Play or pause the lights that have an Orbit speed (Space).",
		state.Toggle(&state.Playing)).Named("Play")
	gizmos := button("Gizmos", nil, "Show the lights as handles that you can drag (G).", state.Toggle(&state.HideGizmos))
	solo := button("Solo", nil, shared.SoloHelp, state.ToggleSolo)
	probe := button("Probe", nil, "Point at a pixel to see why it has its colour; click to pin the point (P).", state.Toggle(&state.Probing))
	compare := button("Compare", nil, "Pin the present look, and wipe between it and later edits (C).", state.ToggleCompare)
	clipping := button("Clipping", nil, "Stripe the pixels that are brighter than the screen can show (O).", state.Toggle(&state.Clipping))
	wireframe := button("Wireframe", nil, "Draw the edges of the triangles (W).", state.Toggle(&state.Wireframe))
	camera := button("Camera", theme.MenuDropDownIcon(), "Look from the front, a side or the top, or fly with the keys.", nil)
	camera.OnTapped = func() { camera.ShowMenu(itemsOf(e.cameraKeys())...) }
	export := control.NewButton("Export…", nil, control.Strong,
		state.Guide("Export this look to three.js, Babylon.js, Godot, Unity, glTF and others."), state.Export)
	term := control.NewDropDown(state.Guide("Show one term of the equation alone (0 to 5)."), func() (items []*fyne.MenuItem) {
		for _, each := range terms {
			items = append(items, &fyne.MenuItem{Label: each.label, Checked: state.Term == each.term, Action: func() { state.ShowTerm(each.term) }})
		}
		return items
	}).Named("Term")
	state.Listen(func() {
		library.SetOn(state.Library)
		undo.SetEnabled(state.Doc.CanUndo())
		redo.SetEnabled(state.Doc.CanRedo())
		play.SetEnabled(shared.Orbits(state.Doc.Preset()))
		if state.Playing && shared.Orbits(state.Doc.Preset()) {
			play.SetIcon(theme.MediaPauseIcon())
		} else {
			play.SetIcon(theme.MediaPlayIcon())
		}
		gizmos.SetOn(!state.HideGizmos)
		solo.SetOn(state.Doc.Solo())
		probe.SetOn(state.Probing)
		compare.SetOn(state.Pinned != nil)
		wireframe.SetOn(state.Wireframe)
		camera.SetOn(state.Tool == shared.FlyTool)
		clipping.SetOn(state.Clipping)
		for _, each := range terms {
			if each.term == state.Term {
				term.SetText(each.label)
			}
		}
		term.SetOn(state.Term != preview.Whole)
	})
	bar := control.NewStrip(toolbarHeight, 6,
		library, control.NewGap(),
		button("", theme.FolderOpenIcon(), "Open a preset or a model.", state.Open).Named("Open"),
		button("", theme.DocumentSaveIcon(), "Save the preset.", state.Save).Named("Save"),
		undo, redo, control.NewGap(),
		control.NewBox(control.Renderer{Parts: []fyne.CanvasObject{term}, Minimum: fyne.NewSize(120, 0), Arrange: term.Resize}),
		play, button("", theme.ZoomFitIcon(), "Fit the selected parts, or the whole object, into the view (F).",
			e.viewport.Frame).Named("Frame"), camera, control.NewGap(),
		gizmos, solo, probe, wireframe, compare, clipping, nil,
		button("", theme.HelpIcon(), "Open the manual (F1).", e.onHelp).Named("Manual"), export)
	bar.Name = "toolbar"
	return bar
}
