package viewport

import (
	"cmp"
	"fmt"
	"image/color"
	"math"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"phonglab/editor/internal/control"
	"phonglab/editor/internal/shared"
	"phonglab/internal/plain"
	"phonglab/presets"
	"phonglab/presets/lighting"
)

// readout is the probe's arithmetic. It stands beside the viewport, where it covers nothing of the object.
type readout struct {
	*container.Scroll
	page   *control.Box
	sketch *control.Sketch
	at     fyne.Position // of the next line
	width  float32
}

const readoutLine = 16

func newReadout(resized func()) *readout {
	r := &readout{sketch: control.NewSketch()}
	r.page = control.NewBox(control.Renderer{Parts: []fyne.CanvasObject{r.sketch}, Arrange: func(size fyne.Size) {
		r.sketch.Resize(size)
		if width := size.Width - 2*control.Margin; width != r.width {
			r.width = width
			resized()
		}
	}})
	r.page.Name, r.Scroll = "probe", container.NewVScroll(r.page)
	return r
}

func (r *readout) show(p *probe) {
	r.at = fyne.NewPos(control.Margin, 14)
	r.sketch.Redraw(func() {
		if p.scene == nil || !p.result.Hit {
			r.write("Point at the object to see why it has its colour.", control.Quiet())
			return
		}
		if p.own != nil {
			both := "Your shader: " + threeNumbers(*p.own) + "     PhongLab: " + threeNumbers(p.result.Color)
			r.write(both, theme.Color(theme.ColorNamePrimary))
			r.at.Y += 6
		}
		r.drawTable(p)
		explained := p.explainedLight()
		for _, step := range p.result.Steps {
			text, ink := plain.OneLine(step.Text), theme.Color(theme.ColorNameForeground)
			if step.Heading {
				ink = theme.Color(theme.ColorNamePrimary)
			}
			if step.Heading && step.Light >= 0 && explained.Distance > 0 {
				text += " at a distance of " + control.Short(explained.Distance)
			}
			if step.Light < 0 || step.Light == explained.Light {
				r.write(text, ink)
			}
		}
	})
	if r.at.Y > r.page.Renderer.Minimum.Height || (p.pin != nil && r.at.Y != r.page.Renderer.Minimum.Height) {
		r.page.Renderer.Minimum.Height = r.at.Y
		r.Base.Refresh()
	}
}

// write breaks a long line before an equals sign where it can, else at a space.
func (r *readout) write(text string, ink color.Color) {
	for indent := float32(0); text != ""; indent = 14 {
		line := text
		for fyne.MeasureText(line, control.SmallText, fyne.TextStyle{}).Width > r.width-indent {
			end := max(strings.LastIndex(line, " = "), strings.LastIndex(line, " + "))
			if end <= 0 {
				end = strings.LastIndex(line, " ")
			}
			if end <= 0 {
				break
			}
			line = line[:end]
		}
		r.sketch.Text(r.at.AddXY(indent, 0), fyne.TextAlignLeading, line, ink)
		text, r.at.Y = strings.TrimSpace(text[len(line):]), r.at.Y+readoutLine
	}
}

// drawTable has the brightest lights each on a line, and the rest summed.
func (r *readout) drawTable(p *probe) {
	const most, column = 4, 86
	result, plainInk := p.result, theme.Color(theme.ColorNameForeground)
	row := func(name string, ink color.Color, cells ...string) {
		r.sketch.Text(r.at, fyne.TextAlignLeading, control.Fit(name, r.width-3*column+6, control.SmallText), ink)
		for i, cell := range cells {
			r.sketch.Text(r.at.AddXY(r.width-float32(2-i)*column, 0), fyne.TextAlignTrailing, cell, ink)
		}
		r.at.Y += readoutLine
	}
	terms := func(name string, ink color.Color, t lighting.Terms) {
		row(name, ink, threeNumbers(t.Ambient), threeNumbers(t.Diffuse), threeNumbers(t.Specular))
	}
	swatch := control.OnScreen(result.Color, presets.Direct)
	r.sketch.Box(r.at.AddXY(0, -7), fyne.NewSize(44, 14), 3, swatch, theme.Color(theme.ColorNameInputBorder), 1)
	row("", control.Quiet(), "ambient", "diffuse", "specular")

	lights, explained := slices.Clone(result.Lights), p.explainedLight().Light
	if len(lights) > most {
		weight := func(l lighting.Share) float64 {
			if l.Light == explained {
				return math.Inf(1)
			}
			return l.Sum().Max()
		}
		slices.SortStableFunc(lights, func(a, b lighting.Share) int { return cmp.Compare(weight(b), weight(a)) })
	}
	var rest lighting.Terms
	for i, l := range lights {
		switch name := shared.NameOr(l.Name, "Light", l.Light); {
		case i >= most:
			rest = lighting.Terms{Ambient: rest.Ambient.Add(l.Ambient), Diffuse: rest.Diffuse.Add(l.Diffuse),
				Specular: rest.Specular.Add(l.Specular)}
		case l.Light == explained:
			terms(name, theme.Color(theme.ColorNamePrimary), l.Terms)
		default:
			terms(name, plainInk, l.Terms)
		}
	}
	if len(lights) > most {
		terms(fmt.Sprint(len(lights)-most, " more"), plainInk, rest)
	}
	row("global", plainInk, threeNumbers(result.GlobalAmbient))
	terms("sum", plainInk, result.Terms)
	r.sketch.Line(r.at.AddXY(0, -4), r.at.AddXY(r.width, -4), theme.Color(theme.ColorNameSeparator), 1)
	r.at.Y += 8
}

func threeNumbers(c presets.Color) string { return fmt.Sprintf("%.2f %.2f %.2f", c[0], c[1], c[2]) }
