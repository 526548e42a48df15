package window

import (
	"fmt"
	"path/filepath"
	"runtime"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"phonglab/editor"
	"phonglab/internal/plain"
)

// item makes a command that commits any typed text first, and does nothing while a dialog is open.
func (w *window) item(label string, key fyne.KeyName, modifier fyne.KeyModifier, run func()) *fyne.MenuItem {
	item := fyne.NewMenuItem(label, func() {
		if w.Canvas().Overlays().Top() == nil {
			w.Canvas().Unfocus()
			run()
		}
	})
	if key != "" {
		item.Shortcut = &desktop.CustomShortcut{KeyName: key, Modifier: fyne.KeyModifierShortcutDefault | modifier}
	}
	return item
}

func (w *window) setMenus() {
	recent := &fyne.MenuItem{Label: "Open Recent", ChildMenu: fyne.NewMenu(""), Disabled: len(w.settings.Recent) == 0}
	for _, path := range w.settings.Recent {
		label := plain.OneLine(filepath.Base(path) + "  (" + filepath.Base(filepath.Dir(path)) + ")")
		recent.ChildMenu.Items = append(recent.ChildMenu.Items, w.item(label, "", 0, func() { w.open(path) }))
	}
	quit := w.item("Quit", fyne.KeyQ, 0, nil)
	quit.Action, quit.IsQuit = w.onClose, true
	unlink := w.item("Remove the Link", "", 0, w.link.onRemove)
	unlink.Disabled = w.exports.Link.Dir == ""
	file := fyne.NewMenu("File",
		w.item("New", fyne.KeyN, 0, w.workspace.OpenNew), w.item("Open…", fyne.KeyO, 0, w.onOpen), recent,
		w.item("Match a Picture…", fyne.KeyM, 0, w.onMatch), fyne.NewMenuItemSeparator(),
		w.item("Save", fyne.KeyS, 0, w.workspace.Save), w.item("Save As…", fyne.KeyS, fyne.KeyModifierShift, w.workspace.SaveAs),
		w.item("Save Picture…", fyne.KeyP, 0, w.onSavePicture), w.item("Save Matcap…", "", 0, w.onSaveMatcap), fyne.NewMenuItemSeparator(),
		w.item("Export…", fyne.KeyE, 0, w.onExport), w.item("Export Again", fyne.KeyE, fyne.KeyModifierShift, w.onExportAgain),
		w.item("Link to Project…", fyne.KeyL, 0, w.link.onLink), unlink, fyne.NewMenuItemSeparator(), quit)

	edit, view := w.editor.Menus()
	themes := &fyne.MenuItem{Label: "Theme", ChildMenu: fyne.NewMenu("")}
	for _, label := range []string{"System", "Light", "Dark"} {
		name := strings.ToLower(label)
		themes.ChildMenu.Items = append(themes.ChildMenu.Items, &fyne.MenuItem{Label: label, Checked: w.settings.Theme == name, Action: func() {
			w.settings.Theme = name
			fyne.CurrentApp().Settings().SetTheme(editor.Theme(name))
			w.setMenus()
		}})
	}
	view.Items = append(view.Items, fyne.NewMenuItemSeparator(), themes)
	help := fyne.NewMenu("Help", w.item("Shortcuts", fyne.KeySlash, 0, w.onShortcuts), w.item("About", "", 0, w.onAbout))
	w.SetMainMenu(fyne.NewMainMenu(file, edit, view, help))
}

var shortcuts = [2][][2]string{{
	{"Drag, arrow keys", "orbit"}, {"Right or middle drag", "pan"}, {"Wheel, + and −", "zoom"}, {"F, Home", "frame the selection, or everything"},
	{"Double-click", "set the pivot"}, {"7, 8, 9, 6", "front, side, top, opposite"}, {"V, A", "fly with the keys, wide angle"},
	{"H, I", "hide the parts, show them alone"}, {"W", "wireframe"},
	{"Click", "select a light or a part"}, {"Shift-click or drag", "place the highlight"}, {"Wheel on a light", "nearer or farther"},
	{"G", "show or hide the gizmos"}, {"S", "solo the light"}, {"P", "probe"}, {"C", "compare"}, {"O", "stripe clipped pixels"},
	{"0 to 5", "all terms, or one"}, {"Space, R", "play or pause, rewind"}, {"L", "library"},
}, {
	{"Ctrl+N, Ctrl+O", "new, open"}, {"Ctrl+S, Ctrl+Shift+S", "save, save as"}, {"Ctrl+P", "save the picture"},
	{"Ctrl+E, Ctrl+Shift+E", "export, export again"}, {"Ctrl+L", "link to a project"}, {"Ctrl+M", "match a picture"},
	{"Ctrl+Z, Ctrl+Y", "undo, redo"}, {"Ctrl+C, Ctrl+V", "copy, paste"}, {"Ctrl+D, Delete", "duplicate, remove"},
	{"Ctrl-click", "select more parts"}, {"Ctrl+1 to Ctrl+5", "go to a panel"}, {"Ctrl+F", "search the library"}, {"Tab, Shift+Tab", "next, previous control"},
	{"Arrows, Page keys", "move a slider"}, {"Enter, Space", "press a button"}, {"Escape", "leave a control or a mode, deselect"},
	{"Ctrl+/", "this list"}, {"Ctrl+Q", "quit"},
}}

func (w *window) onShortcuts() {
	columns := container.NewHBox()
	for _, list := range shortcuts {
		var keys, meanings []string
		for _, line := range list {
			if runtime.GOOS == "darwin" {
				line[0] = strings.ReplaceAll(line[0], "Ctrl", "Cmd")
			}
			keys, meanings = append(keys, line[0]), append(meanings, line[1]+"    ")
		}
		columns.Add(widget.NewLabelWithStyle(strings.Join(keys, "\n"), fyne.TextAlignTrailing, fyne.TextStyle{Bold: true}))
		columns.Add(widget.NewLabel(strings.Join(meanings, "\n")))
	}
	w.present("Shortcuts", columns, offer("Close", nil))
}

func (w *window) onAbout() {
	about := fyne.CurrentApp().Metadata()
	icon := canvas.NewImageFromResource(about.Icon)
	icon.SetMinSize(fyne.NewSquareSize(96))
	text := widget.NewLabel(fmt.Sprintf("%s %s\nAn editor for Phong materials and lights.\n%s", about.Name, about.Version, about.ID))
	w.present("About", container.NewHBox(icon, container.NewCenter(text)), offer("Close", nil))
}
