package shaderdock

import (
	"fmt"
	"image"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"phonglab/editor/internal/control"
	"phonglab/internal/plain"
	"phonglab/internal/usershader"
	"phonglab/internal/usershader/diagnosis"
	"phonglab/presets"
)

// Width is the dock's.
const Width = 330

const inner = Width - 2*control.Margin

// show builds the panel anew. It changes rarely: when the shader does, or what it lacks.
func (d *Dock) show() {
	d.column.Renderer.Parts = nil
	if d.loaded.files[0] != "" {
		d.addHeader()
		d.addFindings()
		d.addBindings()
	}
	d.column.Restack()
	d.column.Refresh()
	d.scroll.Refresh()
}

func (d *Dock) addText(text string, importance widget.Importance, style fyne.TextStyle) {
	label := &widget.Label{Text: text, Wrapping: fyne.TextWrapWord, Importance: importance, TextStyle: style}
	// The label's own padding would indent it from the rest.
	pad := theme.InnerPadding()
	label.Resize(fyne.NewSize(inner+2*pad, label.MinSize().Height)) // it wraps only once it has been measured
	height := label.MinSize().Height
	d.column.Add(control.NewBox(control.Renderer{
		Parts: []fyne.CanvasObject{label}, Minimum: fyne.NewSize(0, height-2*pad+2),
		Arrange: func(fyne.Size) { control.Put(label, -pad, 1-pad, inner+2*pad, height) },
	}))
}

func (d *Dock) addPlain(text string) { d.addText(text, widget.MediumImportance, fyne.TextStyle{}) }

func (d *Dock) addHeading(text string, importance widget.Importance) {
	d.column.Add(control.NewBox(control.Renderer{Minimum: fyne.NewSize(0, 6)}))
	d.addText(text, importance, fyne.TextStyle{Bold: true})
}

func (d *Dock) addHeader() {
	names := plain.OneLine(filepath.Base(d.loaded.files[0]) + ", " + filepath.Base(d.loaded.files[1]))
	if d.loaded.files[0] == usershader.StarterName {
		names = "The starter shader"
	}
	title := &canvas.Text{
		Text: control.Fit(names, inner-50, theme.TextSize()), TextSize: theme.TextSize(), TextStyle: fyne.TextStyle{Bold: true},
	}
	remove := control.NewButton("", theme.CancelIcon(), control.Faint, d.state.Guide("Stop using this shader."), func() {
		d.edit(func(p *presets.Preset) { p.Shader = presets.Shader{} })
	})
	d.column.Add(control.NewStrip(control.Height, 0, title, nil, remove.Named("Remove Shader")))

	modes := container.NewGridWithColumns(3)
	for each, button := range [...]struct{ label, help string }{
		theirs: {"Yours", "Draw with your shader."}, ours: {"PhongLab", "Draw with PhongLab's own equation."},
		difference: {"Difference", fmt.Sprintf("Show where the two differ, %d times as bright. Black means equal.", usershader.DifferenceGain)},
	} {
		b := control.NewButton(button.label, nil, control.Filled, d.state.Guide(button.help), func() {
			d.setView(view{shader: d.view.Load().shader, mode: mode(each)})
			d.show()
		})
		b.SetOn(d.view.Load().mode == mode(each))
		modes.Add(b)
	}
	const help = "Move the object, the lights and the camera together. A right shader draws the same picture."
	away := d.seen.Preset.Shader.Offset != presets.Vec3{}
	offset := control.NewCheck("Away from the origin", d.state.Guide(help), func() {
		d.edit(func(p *presets.Preset) {
			p.Shader.Offset = map[bool]presets.Vec3{false: diagnosis.AwayFromOrigin}[away]
		})
	})
	offset.SetChecked(away)
	d.column.Add(modes, control.NewStrip(control.Height, 0, offset, nil))
	if d.loaded.files[0] == usershader.StarterName {
		d.addPlain("For a copy that you can edit, choose File > New Shader.")
	}
}

func (d *Dock) addFindings() {
	switch {
	case d.failure != nil:
		d.addFinding(d.failure.Findings[0])
		d.addPlain(map[bool]string{
			true: "The picture is from the last version that worked.", false: "The picture is PhongLab's own.",
		}[d.good != nil])
		return
	case d.checking:
		d.addHeading("Checking…", widget.MediumImportance)
	case d.good == nil:
	case d.good.Errors() > 0:
		d.addHeading(strings.TrimPrefix(d.good.Summary()+": ", ": ")+plain.Count(d.good.Errors(), "error"), widget.MediumImportance)
	case d.good.Unsure():
		d.addHeading("Not fully checked", widget.WarningImportance)
	default:
		d.addHeading(d.good.Summary()+": no errors", widget.SuccessImportance)
	}
	if d.good == nil {
		return
	}
	for _, finding := range d.good.Findings {
		d.addFinding(finding)
	}
	if d.losses != nil {
		d.addHeading("Why this preset looks different", widget.MediumImportance)
		d.addPlain(strings.Join(d.losses, "\n"))
	}
}

func (d *Dock) addFinding(finding diagnosis.Finding) {
	if finding.Severity == diagnosis.Error {
		d.addHeading(finding.ID, widget.DangerImportance)
	} else {
		d.addHeading("Note: "+finding.ID, widget.MediumImportance)
	}
	d.addPlain(strings.ReplaceAll(finding.Message, filepath.Dir(d.loaded.files[1])+string(filepath.Separator), ""))
	if finding.Line > 0 {
		const longest = 160
		line := []rune(plain.OneLine(finding.Code))
		text := fmt.Sprintf("%s:%d: %s", plain.OneLine(filepath.Base(finding.File)), finding.Line, string(line[:min(len(line), longest)]))
		d.addText(text, widget.MediumImportance, fyne.TextStyle{Monospace: true})
	}
	drawn := d.illustrations[finding.ID]
	if drawn == nil {
		return
	}
	pictures := container.NewGridWithColumns(3)
	for _, picture := range []image.Image{drawn.Theirs, drawn.Ours, drawn.Difference} {
		shown := &canvas.Image{Image: picture, FillMode: canvas.ImageFillContain}
		shown.SetMinSize(fyne.NewSquareSize(inner/3 - theme.Padding()))
		pictures.Add(shown)
	}
	const help = "The pictures are yours, PhongLab's and the difference. This loads their scene; Undo brings yours back."
	load := control.NewButton("Load: "+drawn.Scene.Preset.Name, nil, control.Filled, d.state.Guide(help), func() {
		from := drawn.Scene.Preset.Clone()
		d.edit(func(p *presets.Preset) {
			p.ColorSpace, p.Materials, p.Parts, p.Lights = from.ColorSpace, from.Materials, nil, from.Lights
			p.Shading, p.Stage, p.Shader.Offset = from.Shading, from.Stage, from.Shader.Offset
		})
	})
	d.column.Add(pictures, load.Named("Load "+finding.ID))
}
