package app

import (
	"context"
	"fmt"
	"image"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"phonglab/presets/export"
	"phonglab/presets/scene"
)

const comparedWidth, comparedHeight = 340, 255

// exportDialog shows what an export will look like, and what it loses, before anything is written.
type exportDialog struct {
	*window
	scene      *scene.Scene
	target     export.Target
	wantsExact bool
	result     *export.Result
	cancel     context.CancelFunc

	dialog                            *dialog.CustomDialog
	exact                             *widget.Check
	ours, theirs                      *canvas.Image
	summary, caption, verdict, losses *widget.Label
	copy, write                       *dialogButton
}

func (w *window) onExport() {
	d := &exportDialog{window: w, scene: w.doc.Whole(), cancel: func() {}}
	targets := export.Targets()
	list := widget.NewList(func() int { return len(targets) }, func() fyne.CanvasObject { return widget.NewLabel("Fixed-function OpenGL") },
		func(i widget.ListItemID, row fyne.CanvasObject) {
			row.(*widget.Label).SetText(strings.Replace(targets[i].Title, "fixed", "Fixed", 1))
		})
	list.HideSeparators, list.OnSelected = true, func(i widget.ListItemID) {
		d.target, w.settings.Target = targets[i], targets[i].Name
		d.prepare()
	}
	d.dialog = dialog.NewCustomWithoutButtons("Export", container.NewBorder(nil, nil, container.NewHBox(list, widget.NewSeparator()), nil, d.details()), w.Window)
	d.copy = newDialogButton("Copy Snippet", d.dialog.Hide, d.onCopy)
	d.write = newDialogButton("Export…", d.dialog.Hide, d.onWrite)
	d.write.Importance = widget.HighImportance
	d.dialog.SetButtons([]fyne.CanvasObject{newDialogButton("Close", d.dialog.Hide, d.dialog.Hide), d.copy, d.write})
	d.dialog.SetOnClosed(func() { d.cancel() })
	d.dialog.Resize(fyne.NewSize(900, 600))
	d.dialog.Show()
	list.Select(max(0, slices.IndexFunc(targets, func(t export.Target) bool { return t.Name == w.settings.Target })))
}

func (d *exportDialog) details() fyne.CanvasObject {
	framed := func(picture **canvas.Image, caption *widget.Label) fyne.CanvasObject {
		*picture = &canvas.Image{FillMode: canvas.ImageFillContain, ScaleMode: canvas.ImageScaleFastest}
		(*picture).SetMinSize(fyne.NewSize(comparedWidth, comparedHeight))
		caption.Alignment = fyne.TextAlignCenter
		return container.NewVBox(container.NewStack(canvas.NewRectangle(theme.Color(theme.ColorNameInputBackground)), *picture), caption)
	}
	d.summary, d.caption = &widget.Label{Wrapping: fyne.TextWrapWord}, widget.NewLabel("")
	d.verdict, d.losses = &widget.Label{TextStyle: fyne.TextStyle{Bold: true}, Truncation: fyne.TextTruncateEllipsis}, &widget.Label{Wrapping: fyne.TextWrapWord}
	d.exact = widget.NewCheck("Exact: export PhongLab's equation as a custom shader", func(exact bool) {
		d.wantsExact = exact
		d.prepare()
	})
	pictures := container.NewHBox(framed(&d.ours, widget.NewLabel("PhongLab")), framed(&d.theirs, d.caption))
	return container.NewBorder(container.NewVBox(d.summary, d.exact, pictures, d.verdict), nil, nil, nil, container.NewVScroll(d.losses))
}

func showPicture(in *canvas.Image, picture image.Image) {
	in.Image, in.Hidden = picture, picture == nil
	in.Refresh()
}

func (d *exportDialog) prepare() {
	d.cancel()
	ctx, cancel := context.WithCancel(context.Background())
	d.result, d.cancel = nil, cancel
	if d.exact.Disable(); d.target.OffersExact {
		d.exact.Enable()
	}
	d.exact.Checked = d.target.AlwaysExact || (d.target.OffersExact && d.wantsExact)
	d.exact.Refresh()
	d.copy.Disable()
	d.write.Disable()
	d.summary.SetText(d.target.Summary)
	d.caption.SetText(d.target.Title + " (predicted)")
	d.verdict.SetText("Preparing the export…")
	d.losses.SetText("")
	showPicture(d.theirs, nil)

	s, options := d.scene, export.Options{Target: d.target.Name, Exact: d.exact.Checked}
	then := func(err error, show func()) {
		fyne.Do(func() {
			switch {
			case ctx.Err() != nil:
			case err != nil:
				d.verdict.SetText(err.Error())
			default:
				show()
			}
		})
	}
	go func() {
		result, err := export.Prepare(ctx, s, options)
		if then(err, func() { d.showResult(result) }); err != nil {
			return
		}
		for _, scale := range []int{1, 2} { // the second, shown at half its size, has smooth edges
			ours, theirs, levels, err := result.Compare(ctx, scale*comparedWidth, scale*comparedHeight)
			then(err, func() {
				showPicture(d.ours, ours)
				if showPicture(d.theirs, theirs); scale == 1 {
					d.showVerdict(levels)
				}
			})
		}
	}()
}

func (d *exportDialog) showVerdict(levels float64) {
	const visible = 4
	verdict := fmt.Sprintf("The object's colours differ by %.1f levels out of 255, on average.", levels)
	if levels > visible && d.target.OffersExact && !d.exact.Checked {
		verdict += " Exact would narrow the gap."
	}
	d.verdict.SetText(verdict)
}

func (d *exportDialog) showResult(result *export.Result) {
	d.result = result
	if d.write.Enable(); result.Snippet != "" {
		d.copy.Enable()
	}
	if d.losses.SetText("Nothing is approximated or dropped."); len(result.Losses) > 0 {
		d.losses.SetText("• " + strings.Join(result.Losses, "\n• "))
	}
}

func (d *exportDialog) onCopy() {
	fyne.CurrentApp().Clipboard().SetContent(d.result.Snippet)
	d.caption.SetText("The snippet is on the clipboard")
}

func (d *exportDialog) onWrite() {
	result := d.result
	d.chooseToSave("Export into a folder", d.source().stem()+"-"+d.target.Name, "", func(dir string) {
		d.write.Disable()
		go func() {
			renderer, err := d.backgroundRenderer()
			if err == nil {
				err = writeExport(result, d.scene, renderer, dir)
			}
			fyne.Do(func() {
				if err != nil {
					d.showResult(result)
					d.fail("Nothing was exported", err)
					return
				}
				d.dialog.Hide()
				d.editor.Notify("Exported to " + dir + ". Its README.md says how to use it.")
			})
		}()
	})
}
