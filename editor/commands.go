package editor

import (
	"fmt"
	"runtime"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"phonglab/editor/document"
	"phonglab/editor/internal/control"
	"phonglab/editor/internal/panel"
	"phonglab/editor/internal/shared"
	"phonglab/internal/geom"
	"phonglab/presets"
)

// key is a command that one plain key gives, while nothing is being typed.
type key struct {
	name  fyne.KeyName
	label string
	run   func()
}

func (k key) item() *fyne.MenuItem {
	if runtime.GOOS == "darwin" { // its own menus would take the letter from text that is being typed
		return fyne.NewMenuItem(fmt.Sprintf("%s (%s)", k.label, k.name), k.run)
	}
	return &fyne.MenuItem{Label: k.label, Action: k.run, Shortcut: &desktop.CustomShortcut{KeyName: k.name}}
}

func (e *Editor) viewKeys() []key {
	state := e.state
	return []key{
		{fyne.KeyL, "Library", state.Toggle(&state.Library)},
		{fyne.KeyG, "Gizmos", state.Toggle(&state.HideGizmos)},
		{fyne.KeyP, "Probe", state.Toggle(&state.Probing)},
		{fyne.KeyW, "Wireframe", state.Toggle(&state.Wireframe)},
		{fyne.KeyC, "Compare", state.ToggleCompare},
		{fyne.KeyO, "Clipped Pixels", state.Toggle(&state.Clipping)},
		{fyne.KeyS, "Solo the Light", state.ToggleSolo},
		{fyne.KeyH, "Hide or Show the Parts", state.ToggleHidden},
		{fyne.KeyI, "Show the Parts Alone", state.ToggleIsolate},
		{fyne.KeySpace, "Play or Pause", state.Toggle(&state.Playing)},
		{fyne.KeyR, "Rewind", func() { state.Doc.SetTime(0) }},
	}
}

func (e *Editor) cameraKeys() []key {
	along := func(direction geom.Vec) func() { return func() { e.state.Doc.ViewAlong(direction) } }
	return []key{
		{fyne.KeyF, "Frame the Selection", e.viewport.Frame},
		{fyne.KeyHome, "Frame Everything", e.viewport.FrameAll},
		{fyne.Key7, "Front", along(geom.Z.Neg())},
		{fyne.Key8, "Right Side", along(geom.X.Neg())},
		{fyne.Key9, "Top", along(geom.Y.Neg())},
		{fyne.Key6, "Opposite Side", func() { e.state.Doc.ViewAlong(e.state.Doc.Scene().View().Back) }},
		{fyne.KeyA, "Wide Angle", e.toggleWideAngle},
		{fyne.KeyV, "Fly with the Keys", e.viewport.ToggleFly},
	}
}

// toggleWideAngle switches between the default lens and one that shows most of a room.
func (e *Editor) toggleWideAngle() {
	const wide = 70
	camera := e.state.Doc.Preset().Stage.Camera
	if camera.FOV < wide {
		camera.FOV = wide
	} else {
		camera.FOV = presets.New().Stage.Camera.FOV
	}
	e.state.Doc.Look(camera)
}

func itemsOf(keys []key) (items []*fyne.MenuItem) {
	for _, k := range keys {
		items = append(items, k.item())
	}
	return items
}

func (e *Editor) onHelp() {
	if e.state.Help != nil {
		e.state.Help()
	}
}

func (e *Editor) onEscape() {
	if c := e.state.Window.Canvas(); c.Focused() != nil {
		c.Unfocus()
	} else {
		e.state.Escape()
	}
}

func (e *Editor) onKey(pressed *fyne.KeyEvent) {
	state := e.state
	if dialog := state.Window.Canvas().Overlays().Top(); dialog != nil {
		if pressed.Name == fyne.KeyEscape {
			dialog.Hide()
		}
		return
	}
	name := shared.KeyName(pressed)
	if name == fyne.KeyBackspace && runtime.GOOS == "darwin" { // a Mac's keyboard calls that key delete
		name = fyne.KeyDelete
	}
	if e.viewport.Steers(name) {
		return
	}
	keys := append(slices.Concat(e.viewKeys(), e.cameraKeys()),
		key{name: fyne.KeyLeft, run: func() { state.Doc.Orbit(10, 0) }}, key{name: fyne.KeyRight, run: func() { state.Doc.Orbit(-10, 0) }},
		key{name: fyne.KeyUp, run: func() { state.Doc.Orbit(0, -10) }}, key{name: fyne.KeyDown, run: func() { state.Doc.Orbit(0, 10) }},
		key{name: fyne.KeyEqual, run: func() { state.Doc.Zoom(1 / 1.15) }}, key{name: fyne.KeyPlus, run: func() { state.Doc.Zoom(1 / 1.15) }},
		key{name: fyne.KeyMinus, run: func() { state.Doc.Zoom(1.15) }}, key{name: fyne.KeyEscape, run: e.onEscape},
		key{name: fyne.KeyF1, run: e.onHelp}, key{name: fyne.KeyDelete, run: e.onList(state.Doc.Remove)})
	for i, each := range terms {
		keys = append(keys, key{name: fyne.KeyName(fmt.Sprint(i)), run: func() { state.ShowTerm(each.term) }})
	}
	for _, k := range keys {
		if k.name == name {
			k.run()
		}
	}
}

// onList does something to the list of the panel in view.
func (e *Editor) onList(act func(document.List) error) func() {
	return func() {
		if list, shown := map[int]document.List{shared.MaterialPanel: document.Materials,
			shared.LightsPanel: document.Lights}[e.state.Panel]; shown {
			e.state.Report(act(list))
		}
	}
}

// Menus gives the Edit and View menus.
func (e *Editor) Menus() (edit, view *fyne.Menu) {
	state, clipboard := e.state, fyne.CurrentApp().Clipboard()
	chord := func(name fyne.KeyName, also fyne.KeyModifier) fyne.Shortcut {
		return &desktop.CustomShortcut{KeyName: name, Modifier: fyne.KeyModifierShortcutDefault | also}
	}
	edit = fyne.NewMenu("Edit",
		e.unlessTyping("Undo", &fyne.ShortcutUndo{}, state.Doc.Undo),
		e.unlessTyping("Redo", &fyne.ShortcutRedo{}, state.Doc.Redo),
		fyne.NewMenuItemSeparator(),
		e.unlessTyping("Copy Material or Light", &fyne.ShortcutCopy{Clipboard: clipboard}, e.onList(state.Copy)),
		e.unlessTyping("Paste", &fyne.ShortcutPaste{Clipboard: clipboard}, state.Paste),
		e.unlessTyping("Duplicate", chord(fyne.KeyD, 0), e.onList(state.Doc.Duplicate)),
		key{fyne.KeyDelete, "Remove", e.onList(state.Doc.Remove)}.item(),
		fyne.NewMenuItemSeparator(),
		e.unlessTyping("Select All Lights", &fyne.ShortcutSelectAll{}, state.SelectAllLights),
		fyne.NewMenuItem("Select Similar Lights", state.SelectSimilarLights))
	redo := e.unlessTyping("", &fyne.ShortcutRedo{}, state.Doc.Redo).Action
	state.Window.Canvas().AddShortcut(chord(fyne.KeyZ, fyne.KeyModifierShift), func(fyne.Shortcut) { redo() })

	view = fyne.NewMenu("View")
	for i, name := range panel.Names {
		view.Items = append(view.Items, e.unlessTyping(name, chord(fyne.KeyName(fmt.Sprint(i+1)), 0), func() {
			state.ShowPanel(i)
			state.Window.Canvas().Focus(e.panels.Tabs[i])
		}))
	}
	view.Items = append(view.Items, e.unlessTyping("Search the Library", chord(fyne.KeyF, 0), e.library.FocusSearch),
		fyne.NewMenuItemSeparator())
	view.Items = append(view.Items, &fyne.MenuItem{Label: "Camera", ChildMenu: fyne.NewMenu("", itemsOf(e.cameraKeys())...)})
	view.Items = append(view.Items, itemsOf(e.viewKeys())...)
	return edit, view
}

// unlessTyping makes a menu item. A menu takes its shortcut from everything else, so this hands it back to text that
// is being typed, and keeps it from the document while a dialog is up.
func (e *Editor) unlessTyping(label string, shortcut fyne.Shortcut, run func()) *fyne.MenuItem {
	c := e.state.Window.Canvas()
	return &fyne.MenuItem{Label: label, Shortcut: shortcut, Action: func() {
		entry, typing := c.Focused().(fyne.Shortcutable)
		switch shortcut.(type) {
		case *fyne.ShortcutUndo, *fyne.ShortcutRedo:
			if field, own := entry.(*control.Field); own {
				typing = field.Edited()
			}
		case *desktop.CustomShortcut:
			typing = false
			if c.Overlays().Top() == nil {
				c.Unfocus()
			}
		}
		if typing {
			entry.TypedShortcut(shortcut)
		} else if c.Overlays().Top() == nil {
			run()
		}
	}}
}
