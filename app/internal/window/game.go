package window

import (
	"os"
	"path/filepath"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"phonglab/app/internal/system"
	"phonglab/internal/gameline"
	"phonglab/internal/plain"
)

// onOpenFromGame shows, for each engine, how to get a running game's scene into a file.
func (w *window) onOpenFromGame() {
	tabs := container.NewAppTabs()
	for _, engine := range gameline.Engines() {
		steps := &widget.Label{Text: engine.Steps, Wrapping: fyne.TextWrapWord}
		if engine.Line == "" {
			tabs.Append(container.NewTabItem(engine.Name, steps))
			continue
		}
		line := &widget.Label{Text: engine.Line, Wrapping: fyne.TextWrapBreak, TextStyle: fyne.TextStyle{Monospace: true}}
		line.SizeName = theme.SizeNameCaptionText
		copied := widget.NewLabel("")
		copier := widget.NewButtonWithIcon("Copy the Line", theme.ContentCopyIcon(), func() {
			fyne.CurrentApp().Clipboard().SetContent(engine.Line)
			copied.SetText("The line is on the clipboard.")
		})
		frame := container.NewStack(canvas.NewRectangle(theme.Color(theme.ColorNameInputBackground)), container.NewVScroll(line))
		tabs.Append(container.NewTabItem(engine.Name, container.NewBorder(steps, container.NewHBox(copier, copied), nil, nil, frame)))
	}
	shown := w.present("Open from a Game", tabs, offer("Cancel", nil), offer("Open the File…", func() {
		w.chooseToOpen("Open a game's scene", []string{".json", ".babylon", ".tscn"}, w.open)
	}))
	size := fyne.NewSize(660, 400).Min(w.Canvas().Size().SubtractWidthHeight(20, 20))
	shown.Resize(size)
	shown.Resize(size) // the text's height is known only once it has its width
}

// noteDownloads warns that the preset that was just saved needs a file in a folder that people clear out.
func (w *window) noteDownloads() {
	downloads, err := os.Stat(system.Downloads.Path())
	if err != nil {
		return
	}
	var needed []string
	for _, file := range w.doc.WithoutSolo().Files() {
		for dir := filepath.Dir(file); dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
			if info, err := os.Stat(dir); err == nil && os.SameFile(info, downloads) {
				needed = append(needed, file)
			}
		}
	}
	if len(needed) == 0 {
		return
	}
	what := plain.OneLine(filepath.Base(needed[0]))
	if len(needed) > 1 {
		what += " and " + plain.Count(len(needed)-1, "other file")
	}
	w.editor.Notify("The preset was saved, but it depends on " + what + " in your Downloads folder. " +
		"Before you clear that folder, copy what it needs into your project, " +
		"choose the copy as the Stage panel's mesh or the material's map, and save again.")
}
