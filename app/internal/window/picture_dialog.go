package window

import (
	"context"
	"fmt"
	"image"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"phonglab/app/internal/figure"
	"phonglab/app/internal/override"
	"phonglab/editor/document"
	"phonglab/presets"
	"phonglab/presets/scene"
	"phonglab/preview"
)

// pictureDialog asks what Save Picture should draw. It is kept, so that a series of figures comes out alike.
type pictureDialog struct {
	size                        *dialogEntry
	sweeps                      [2]*widget.SelectEntry
	transparent, vectors, plots *widget.Check
	problem                     *widget.Label
	viewportSize                string // as last suggested
}

func (w *window) onSavePicture() {
	if w.pictureDialog == nil {
		w.pictureDialog = &pictureDialog{
			size: newDialogEntry(w.closeDialogs), sweeps: [2]*widget.SelectEntry{widget.NewSelectEntry(nil), widget.NewSelectEntry(nil)},
			transparent: widget.NewCheck("Transparent background", nil), vectors: &widget.Check{Checked: true},
			plots:   widget.NewCheck("Plots below", nil),
			problem: &widget.Label{Importance: widget.DangerImportance, Wrapping: fyne.TextWrapWord},
		}
	}
	d, options, annotate := w.pictureDialog, w.editor.Picture(), w.editor.Annotator()
	if d.size.Text == d.viewportSize {
		d.viewportSize = fmt.Sprintf("%dx%d", options.Width, options.Height)
		d.size.SetText(d.viewportSize)
	}
	d.problem.SetText("")
	d.vectors.SetText("The probe's vectors")
	d.vectors.Enable()
	if annotate == nil {
		d.vectors.SetText("The probe's vectors (pin a point first)")
		d.vectors.Disable()
	}
	material, light := w.doc.Selected(document.Materials), w.doc.Selected(document.Lights)
	for _, sweep := range d.sweeps {
		sweep.SetPlaceHolder("None; choose one, or type PATH=A,B,C")
		sweep.SetOptions([]string{
			"term=ambient,diffuse,specular,all", fmt.Sprintf("materials.%d.shininess=4,16,64,256", material),
			fmt.Sprintf("materials.%d.ks=0,0.5,1", material), fmt.Sprintf("lights.%d.intensity=0.5,1,2", light),
			"shading.specular=phong,blinn", "shading.interpolation=flat,gouraud,phong",
		})
	}
	form := container.New(layout.NewFormLayout(),
		widget.NewLabel("Size of each picture"), d.size, widget.NewLabel("Sweep across"), d.sweeps[0], widget.NewLabel("Sweep down"), d.sweeps[1],
		layout.NewSpacer(), container.NewVBox(container.NewHBox(d.transparent), container.NewHBox(d.vectors), container.NewHBox(d.plots)))
	shown := dialog.NewCustomWithoutButtons("Save Picture", container.NewVBox(form, d.problem), w.Window)
	save := newDialogButton("Save…", shown.Hide, func() {
		sheet, err := d.sheet(options, w.doc.Preset())
		if err != nil {
			d.problem.SetText(err.Error())
			return
		}
		shown.Hide()
		w.saveFigure(sheet, annotate)
	})
	save.Importance, d.size.OnSubmitted = widget.HighImportance, func(string) { save.Tapped(nil) }
	d.sweeps[0].OnSubmitted, d.sweeps[1].OnSubmitted = d.size.OnSubmitted, d.size.OnSubmitted
	shown.SetButtons([]fyne.CanvasObject{newDialogButton("Cancel", shown.Hide, shown.Hide), save})
	shown.Resize(fyne.NewSize(540, 0))
	shown.Show()
	w.setDefault(save)
	w.Canvas().Focus(save)
}

func (d *pictureDialog) sheet(options preview.Options, p *presets.Preset) (sheet figure.Sheet, err error) {
	var size figure.Size
	if err := size.UnmarshalText([]byte(d.size.Text)); err != nil {
		return sheet, err
	}
	sheet.Options = preview.Options{Width: size.Width, Height: size.Height, Term: options.Term, Samples: 2 * preview.DefaultSamples}
	for _, entry := range d.sweeps {
		if strings.TrimSpace(entry.Text) == "" {
			continue
		}
		var sweep override.Sweep
		if err := sweep.UnmarshalText([]byte(entry.Text)); err != nil {
			return sheet, err
		}
		if sweep[0].Path != figure.TermPath {
			if _, err := override.Apply(p, sweep...); err != nil {
				return sheet, err
			}
		}
		sheet.Sweeps = append(sheet.Sweeps, sweep)
	}
	return sheet, sheet.Check()
}

func (w *window) saveFigure(sheet figure.Sheet, annotate func(*image.RGBA, *scene.Scene)) {
	d, s := w.pictureDialog, w.doc.Scene()
	transparent, vectors, plots := d.transparent.Checked, d.vectors.Checked && annotate != nil, d.plots.Checked
	w.savePicture("picture", w.workspace.Stem(), "", func(ctx context.Context, renderer *preview.Renderer) (*image.RGBA, error) {
		drawer := func(ctx context.Context, s *scene.Scene, options preview.Options) (*image.RGBA, error) {
			return w.editor.Draw(ctx, renderer, s, options)
		}
		if transparent {
			drawer = figure.Transparent(drawer)
		}
		drawn, err := sheet.Draw(ctx, func(ctx context.Context, s *scene.Scene, options preview.Options) (*image.RGBA, error) {
			cell, err := drawer(ctx, s, options)
			if err == nil && vectors {
				annotate(cell, s)
			}
			return cell, err
		}, s)
		if err != nil || !plots {
			return drawn, err
		}
		var below *image.RGBA
		fyne.DoAndWait(func() { below = w.editor.Plots(drawn.Rect.Dx()) })
		return &image.RGBA{Pix: append(drawn.Pix, below.Pix...), Stride: drawn.Stride,
			Rect: image.Rect(0, 0, drawn.Rect.Dx(), drawn.Rect.Dy()+below.Rect.Dy())}, nil
	})
}
