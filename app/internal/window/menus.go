package window

import (
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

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
		w.item("Open from a Game…", "", 0, w.onOpenFromGame),
		w.item("Match a Picture…", fyne.KeyM, 0, w.onMatch),
		w.item("Use My Shader…", "", 0, w.onUseShader), w.item("New Shader…", "", 0, w.onNewShader), fyne.NewMenuItemSeparator(),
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
	help := fyne.NewMenu("Help", w.item("Manual", "", 0, w.onManual),
		w.item("Shortcuts", fyne.KeySlash, 0, w.onShortcuts), w.item("About", "", 0, w.onAbout))
	w.SetMainMenu(fyne.NewMainMenu(file, edit, view, help))
}
