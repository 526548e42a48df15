package window

import (
	"context"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"phonglab/presets/export"
	"phonglab/presets/scene"
)

// exportDialog shows what an export will look like, and what it loses, before anything is written.
// Export and Link to Project both use it.
type exportDialog struct {
	scene      *scene.Scene
	choice     exportChoice
	wantedMode string // kept while the user looks at targets that lack it
	result     *export.Result
	cancel     context.CancelFunc

	dialog          *dialog.CustomDialog
	modes           *widget.RadioGroup
	bare            *widget.Check
	reader          *widget.Select
	readerRow       fyne.CanvasObject
	summary, advice *widget.Label
	comparison      *comparison
	copy, accept    *dialogButton
}

// exportPurpose is what differs between the two uses of the dialog.
type exportPurpose struct {
	title, button string
	heading       string // may be empty
	accept        func(*exportDialog)
}

func (w *window) showExportDialog(purpose exportPurpose, start exportChoice) {
	d := &exportDialog{scene: w.doc.WithoutSolo(), choice: start, wantedMode: start.mode(), cancel: func() {}, comparison: newComparison()}
	targets := export.Targets()
	if d.scene.Preset.Shader.IsSet() || start.Target == "uniforms" {
		targets = allTargets()
	}
	if !start.Lit && !targets[max(0, targetIndex(start.Target))].OffersLit {
		d.wantedMode = litMode // the user has not turned it down
	}
	list := widget.NewList(func() int { return len(targets) }, func() fyne.CanvasObject { return widget.NewLabel("Fixed-function OpenGL") },
		func(i widget.ListItemID, row fyne.CanvasObject) {
			row.(*widget.Label).SetText(strings.Replace(targets[i].Title, "fixed", "Fixed", 1))
		})
	list.HideSeparators, list.OnSelected = true, func(i widget.ListItemID) { d.showTarget(targets[i]) }
	var heading fyne.CanvasObject
	if purpose.heading != "" {
		heading = container.NewVBox(&widget.Label{Text: purpose.heading, Wrapping: fyne.TextWrapWord}, widget.NewSeparator())
	}
	details := container.NewBorder(d.options(), nil, nil, nil, d.comparison.content)
	d.dialog = dialog.NewCustomWithoutButtons(purpose.title,
		container.NewBorder(heading, nil, container.NewHBox(list, widget.NewSeparator()), nil, details), w.Window)
	d.copy = newDialogButton("Copy Snippet", d.dialog.Hide, func() {
		fyne.CurrentApp().Clipboard().SetContent(d.result.Snippet)
		d.comparison.caption.SetText("The snippet is on the clipboard")
	})
	d.accept = newDialogButton(purpose.button, d.dialog.Hide, func() { purpose.accept(d) })
	d.accept.Importance = widget.HighImportance
	d.dialog.SetButtons([]fyne.CanvasObject{newDialogButton("Cancel", d.dialog.Hide, d.dialog.Hide), d.copy, d.accept})
	d.dialog.SetOnClosed(func() { d.cancel() })
	size := fyne.NewSize(900, 700).Min(w.Canvas().Size().SubtractWidthHeight(20, 20))
	d.dialog.Resize(size)
	d.dialog.Show()
	w.setDefault(d.accept)
	w.Canvas().Focus(list)
	list.Select(max(0, targetIndex(start.Target)))
	d.dialog.Resize(size) // the height of wrapped text is known only once it has its width
}

func (d *exportDialog) options() fyne.CanvasObject {
	d.summary = &widget.Label{Wrapping: fyne.TextWrapWord}
	d.advice = &widget.Label{Text: modeAdvice, Wrapping: fyne.TextWrapWord}
	d.modes = &widget.RadioGroup{Horizontal: true, Required: true, OnChanged: func(mode string) {
		d.wantedMode = mode
		d.prepare()
	}}
	d.bare = &widget.Check{Text: "Bare: only what a project needs, with no demo", Checked: d.choice.Bare, OnChanged: func(bare bool) {
		d.choice.Bare = bare
		d.prepare()
	}}
	d.reader = &widget.Select{PlaceHolder: readerLabel("standard")} // which also sets its width
	d.readerRow = container.NewHBox(widget.NewLabel("Program that will read the file"), d.reader)
	return container.NewVBox(d.summary, d.modes, d.advice, container.NewHBox(d.bare), d.readerRow)
}

func (d *exportDialog) showTarget(target export.Target) {
	d.choice.Target = target.Name
	d.summary.SetText(target.Summary)
	modes := modesOf(target)
	d.modes.Options, d.modes.Selected = modes, modes[max(0, slices.Index(modes, d.wantedMode))]
	d.modes.Refresh()
	setVisible(d.modes, len(modes) > 1)
	setVisible(d.advice, len(modes) > 1)

	readers := append([]string{""}, target.Readers()...)
	if !slices.Contains(readers, d.choice.Reader) {
		d.choice.Reader = ""
	}
	d.reader.Options, d.reader.Selected = nil, readerLabel(d.choice.Reader)
	for _, reader := range readers {
		d.reader.Options = append(d.reader.Options, readerLabel(reader))
	}
	d.reader.OnChanged = func(string) {
		d.choice.Reader = readers[d.reader.SelectedIndex()]
		d.prepare()
	}
	setVisible(d.readerRow, len(readers) > 1)
	d.prepare()
	d.dialog.Refresh()
}

func setVisible(object fyne.CanvasObject, visible bool) {
	object.Hide()
	if visible {
		object.Show()
	}
}

func (d *exportDialog) prepare() {
	d.cancel()
	ctx, cancel := context.WithCancel(context.Background())
	d.result, d.cancel = nil, cancel
	d.choice.Lit, d.choice.Exact = d.modes.Selected == litMode, d.modes.Selected == exactMode
	d.copy.Disable()
	d.accept.Disable()
	d.comparison.clear(targetTitle(d.choice.Target))

	s, options, advice := d.scene, d.choice.options(), ""
	if d.modes.Selected == stockMode && slices.Contains(d.modes.Options, litMode) {
		advice = "Lit would be closer."
	}
	go func() {
		result, err := export.Prepare(ctx, s, options)
		d.comparison.later(ctx, err, func() {
			d.result = result
			d.accept.Enable()
			if result.Snippet != "" {
				d.copy.Enable()
			}
			d.comparison.showLosses(result.Losses)
		})
		if err == nil {
			d.comparison.draw(ctx, result, advice)
		}
	}()
}
