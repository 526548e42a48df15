package window

import (
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"phonglab/app/internal/manual"
)

// onManual writes the manual that the program carries into the cache, and shows it in the browser.
func (w *window) onManual() {
	cache, err := os.UserCacheDir()
	var start string
	if err == nil {
		start, err = manual.Write(filepath.Join(cache, "phonglab", "manual"))
	}
	if err != nil {
		w.fail("The manual could not be opened", err)
		return
	}
	address := &url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(start), "/")}
	if fyne.CurrentApp().OpenURL(address) != nil {
		w.ask("No browser was found", "Open this file to read the manual:\n"+start, offer("OK", nil))
		return
	}
	w.editor.Tell("The manual is opening in your browser: " + start)
}

func (w *window) welcome() {
	w.editor.Notify("Click a material, drag a light, or drop your own model here.", offer("Open the manual", w.onManual))
}

var shortcuts = [2][][2]string{{
	{"Drag, arrow keys", "orbit"}, {"Right or middle drag", "pan"}, {"Wheel, + and −", "zoom"},
	{"F, Home", "frame the selection, or everything"},
	{"Double-click", "set the pivot"}, {"7, 8, 9, 6", "front, side, top, opposite"}, {"V, A", "fly with the keys, wide angle"},
	{"H, I", "hide the parts, show them alone"}, {"W", "wireframe"},
	{"Click", "select a light or a part"}, {"Shift-click or drag", "place the highlight"}, {"Wheel on a light", "nearer or farther"},
	{"G", "show or hide the gizmos"}, {"S", "solo the lights"}, {"P", "probe"}, {"C", "compare"}, {"O", "stripe clipped pixels"},
	{"0 to 5", "all terms, or one"}, {"Space, R", "play or pause, rewind"}, {"L", "library"},
}, {
	{"Ctrl+N, Ctrl+O", "new, open"}, {"Ctrl+S, Ctrl+Shift+S", "save, save as"}, {"Ctrl+P", "save the picture"},
	{"Ctrl+E, Ctrl+Shift+E", "export, export again"}, {"Ctrl+L", "link to a project"}, {"Ctrl+M", "match a picture"},
	{"Ctrl+Z, Ctrl+Y", "undo, redo"}, {"Ctrl+C, Ctrl+V", "copy, paste"}, {"Ctrl+D, Delete", "duplicate, remove"},
	{"Ctrl-click", "select more parts or lights"}, {"Ctrl-drag, Ctrl+A", "select lights in a box, or all"},
	{"Ctrl+1 to Ctrl+5", "go to a panel"}, {"Ctrl+F", "search the library"}, {"Tab, Shift+Tab", "next, previous control"},
	{"Arrows, Page keys", "move a slider"}, {"Enter, Space", "press a button"}, {"Escape", "leave a control or a mode, deselect"},
	{"F1, Ctrl+/", "the manual, this list"}, {"Ctrl+Q", "quit"},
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
