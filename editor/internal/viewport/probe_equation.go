package viewport

import (
	"slices"

	"fyne.io/fyne/v2"

	"phonglab/editor/internal/control"
	"phonglab/internal/plain"
	"phonglab/presets"
	"phonglab/presets/lighting"
)

// shownSteps are those of the light that the arrows show. Gouraud shading has three times as many, one set for each
// vertex, so there the minor ones are left out. The table has the totals.
func (p *probe) shownSteps() []lighting.Step {
	explained, perVertex := p.explainedLight().Light, p.scene.Preset.Shading.Interpolation == presets.Gouraud
	return slices.DeleteFunc(slices.Clone(p.result.Steps), func(step lighting.Step) bool {
		return step.Total || (step.Light >= 0 && step.Light != explained) || (perVertex && step.Minor)
	})
}

// drawEquation puts the steps in a corner at the top, on the side away from the pointer.
func (p *probe) drawEquation(top float32) {
	const line, pad = 15, 8
	steps, room := p.shownSteps(), p.sketch.Size()
	var width float32
	for _, step := range steps {
		width = max(width, fyne.MeasureText(plain.OneLine(step.Text), control.SmallText, fyne.TextStyle{}).Width)
	}
	width = min(width, room.Width-4*pad)
	size, corner := fyne.NewSize(width+2*pad, float32(len(steps))*line+2*pad), fyne.NewPos(pad, top)
	if p.at.X < room.Width/2 {
		corner.X = room.Width - size.Width - pad
	}
	p.sketch.Box(corner, size, 6, probeBackground, nil, 0)
	for i, step := range steps {
		text, ink := plain.OneLine(step.Text), gizmoWhite
		if step.Heading {
			ink = lightInk
		}
		p.sketch.Text(corner.AddXY(pad, pad+(float32(i)+0.5)*line), fyne.TextAlignLeading, control.Fit(text, width, control.SmallText), ink)
	}
}
