package window

import (
	"context"
	"fmt"
	"image"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"phonglab/app/internal/match"
	"phonglab/editor/document"
	"phonglab/internal/picture"
	"phonglab/internal/plain"
	"phonglab/presets"
)

// matchPane is the side of each of the dialog's four pictures. They are drawn with twice as many pixels.
const matchPane = 184

// matchDialog solves a picture in the background, and shows each better match as it is found.
type matchDialog struct {
	*window
	name    string
	photo   image.Image
	options match.Options
	matched *presets.Preset
	cancel  context.CancelFunc

	dialog           *dialog.CustomDialog
	picker           *circlePicker
	circle           *dialogEntry
	ball, drawn, off *canvas.Image
	progress         *widget.ProgressBar
	verdict          *widget.Label
	pin              *widget.Check
	apply            []*dialogButton
}

func isPicture(path string) bool {
	return slices.Contains(picture.Extensions(), strings.ToLower(filepath.Ext(path)))
}

func (w *window) onMatch() {
	w.chooseToOpen("Choose a picture of a ball", picture.Extensions(), w.matchPicture)
}

// matchPicture reads the picture and looks for its ball in the background, and then shows the dialog.
func (w *window) matchPicture(path string) {
	d := &matchDialog{window: w, name: plain.OneLine(filepath.Base(path)), cancel: func() {}}
	w.matchedPicture = path
	abandoned := false
	idle := w.editor.Busy("Opening "+d.name, func() float64 { return 0 }, func() { abandoned = true })
	go func() {
		var ball match.Circle
		var thumbnail image.Image
		var err, noBall error
		d.photo, err = picture.ReadPhoto(path)
		if err == nil {
			ball, noBall = match.FindBall(d.photo)
			thumbnail = match.Thumbnail(d.photo, 2*matchPane)
		}
		fyne.Do(func() {
			idle()
			switch {
			case abandoned:
			case err != nil:
				w.fail("The picture could not be opened", err)
			case noBall != nil:
				ball = match.Inscribed(d.photo.Bounds().Size())
				ball.Radius *= 0.6
				d.show(thumbnail, ball)
				d.verdict.SetText("No ball was found. Drag the circle onto the ball, and drag its rim to resize it.")
			default:
				d.show(thumbnail, ball)
				d.solve()
			}
		})
	}()
}

func (d *matchDialog) show(thumbnail image.Image, ball match.Circle) {
	// The match is made for this document, so that it looks the same once applied and the other materials stay as they are.
	p := d.doc.Preset()
	d.options.ColorSpace = p.ColorSpace
	if len(p.Materials) > 1 {
		d.options.Specular = p.Shading.Specular
	}
	d.picker = newCirclePicker(thumbnail, d.photo.Bounds().Size(), func(finished bool) {
		d.showBall()
		if finished {
			d.solve()
		}
	})
	d.picker.circle = ball
	d.progress, d.verdict = &widget.ProgressBar{}, &widget.Label{Wrapping: fyne.TextWrapWord}
	room := canvas.NewRectangle(nil) // for the longest verdict, so that the dialog never changes size
	room.SetMinSize(fyne.NewSize(0, 3*d.verdict.MinSize().Height*0.75))
	content := container.NewVBox(d.pictures(), d.choices(), d.progress, container.NewStack(room, d.verdict))
	d.dialog = dialog.NewCustomWithoutButtons("Match a Picture", content, d.Window)
	cancel := newDialogButton("Cancel", d.dialog.Hide, d.dialog.Hide)
	buttons := []fyne.CanvasObject{cancel}
	for i, sections := range []presets.Sections{presets.MaterialsSection, presets.LightsSection,
		presets.MaterialsSection | presets.LightsSection} {
		button := newDialogButton([]string{"Apply Material", "Apply Lights", "Apply Both"}[i], d.dialog.Hide, func() { d.onApply(sections) })
		d.apply, buttons = append(d.apply, button), append(buttons, button)
	}
	d.apply[2].Importance = widget.HighImportance
	d.dialog.SetButtons(buttons)
	d.dialog.SetOnClosed(func() { d.cancel() })
	d.showBall()
	d.dialog.Show()
	d.Canvas().Focus(cancel)
}

func (d *matchDialog) pictures() fyne.CanvasObject {
	captioned := func(caption string, content fyne.CanvasObject) fyne.CanvasObject {
		return container.NewVBox(container.NewStack(content), &widget.Label{Text: caption, Alignment: fyne.TextAlignCenter})
	}
	pane := func() *canvas.Image {
		pane := &canvas.Image{FillMode: canvas.ImageFillContain}
		pane.SetMinSize(fyne.NewSquareSize(matchPane))
		return pane
	}
	d.ball, d.drawn, d.off = pane(), pane(), pane()
	return container.NewGridWithColumns(4, captioned("Drag the circle or its rim", d.picker),
		captioned("Picture", d.ball), captioned("Match", d.drawn), captioned(fmt.Sprint("Difference × ", match.DifferenceGain), d.off))
}

func (d *matchDialog) choices() fyne.CanvasObject {
	d.circle = newDialogEntry(func() { d.dialog.Hide() })
	d.circle.OnSubmitted = func(text string) {
		var typed match.Circle
		if err := typed.UnmarshalText([]byte(text)); err != nil {
			d.verdict.SetText(err.Error() + ".")
		} else if err := typed.Check(d.photo.Bounds().Size()); err != nil {
			d.showError(err)
		} else {
			d.picker.set(typed)
			d.picker.onChanged(true)
		}
	}
	counts := []string{"Fewest"}
	for n := range match.MaxLights {
		counts = append(counts, strconv.Itoa(n+1))
	}
	lights := &widget.Select{Options: counts, Selected: counts[0], PlaceHolder: counts[0], OnChanged: func(count string) {
		d.options.Lights = slices.Index(counts, count)
		d.solve()
	}}
	d.pin = &widget.Check{Text: "Pin the picture in the viewport", Checked: true}
	return container.NewHBox(widget.NewLabel("Circle (x, y, radius)"),
		container.NewGridWrap(fyne.NewSize(160, d.circle.MinSize().Height), d.circle),
		widget.NewLabel("Lights"), lights, layout.NewSpacer(), d.pin)
}

// showBall follows the circle, and takes back the match that no longer fits it.
func (d *matchDialog) showBall() {
	d.cancel()
	d.circle.SetText(d.picker.circle.String())
	setImage(d.ball, match.Crop(d.photo, d.picker.circle, matchPane))
	d.showMatch(nil, nil, nil, 0)
	d.verdict.SetText("")
}

func setImage(pane *canvas.Image, to image.Image) {
	if to == nil {
		to = image.NewNRGBA(image.Rect(0, 0, 1, 1))
	}
	pane.Image = to
	pane.Refresh()
}

func (d *matchDialog) showMatch(matched *presets.Preset, drawn, off image.Image, done float64) {
	d.matched = matched
	setImage(d.drawn, drawn)
	setImage(d.off, off)
	d.progress.SetValue(done)
	for _, button := range d.apply {
		button.Disable()
		if matched != nil {
			button.Enable()
		}
	}
}

func (d *matchDialog) showError(err error) {
	d.verdict.SetText("There is no match, because " + err.Error() + ".")
}

func (d *matchDialog) solve() {
	d.cancel()
	ctx, cancel := context.WithCancel(context.Background())
	d.cancel = cancel
	d.verdict.SetText("Matching…")
	circle, options := d.picker.circle, d.options
	show := func(update func()) {
		fyne.Do(func() {
			if ctx.Err() == nil {
				update()
			}
		})
	}
	go func() {
		ball := match.Crop(d.photo, circle, 2*matchPane)
		show(func() { setImage(d.ball, ball) })
		options.Progress = func(best *presets.Preset, done float64) {
			drawn, off := match.Compare(ball, best)
			show(func() { d.showMatch(best, drawn, off, done) })
		}
		result, err := match.Solve(ctx, d.photo, circle, options)
		if err != nil {
			show(func() { d.showError(err) })
			return
		}
		options.Progress(result.Preset, 1)
		verdict := result.Summary()
		if result.Poor {
			verdict += " " + match.PoorMatch
		}
		show(func() { d.verdict.SetText(verdict) })
	}()
}

func (d *matchDialog) onApply(sections presets.Sections) {
	d.dialog.Hide()
	if err := d.doc.Edit(func(p *presets.Preset) { match.Apply(p, d.matched, sections, d.doc.Selected(document.Materials)) }); err != nil {
		d.fail("The match was not applied", err)
	} else if d.pin.Checked {
		d.editor.ShowReference(d.name, d.ball.Image)
	}
}
