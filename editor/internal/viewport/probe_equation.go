package viewport

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"phonglab/editor/internal/control"
	"phonglab/internal/plain"
)

// equationLines keeps the steps of the light that the arrows show. Gouraud shading has three times as many, one set for
// each vertex, so there it leaves out the ambient term and the factor f.
func (p *probe) equationLines() (lines []string) {
	explained, light := p.explainedLight().Light, -1
	perVertex := len(p.result.Equation) > 0 && strings.HasPrefix(p.result.Equation[0], "At vertex")
	for _, line := range p.result.Equation {
		indented := strings.HasPrefix(line, "  ")
		if !indented && strings.HasSuffix(line, ":") && !strings.HasPrefix(line, "At vertex") && !strings.HasPrefix(line, "At the triangle") {
			light, indented = (light+1)%len(p.result.Lights), true
		}
		step := strings.TrimSpace(line)
		minor := slices.ContainsFunc([]string{"A·", "f = "}, func(start string) bool { return strings.HasPrefix(step, start) })
		switch {
		case strings.HasPrefix(line, "emissive + "): // the table has the sums
			return lines
		case indented && light >= 0 && p.result.Lights[light].Light != explained, perVertex && minor:
		default:
			lines = append(lines, plain.OneLine(line))
		}
	}
	return lines
}

// drawEquation puts the steps in a corner at the top, on the side away from the pointer.
func (p *probe) drawEquation(top float32) {
	const line, pad = 15, 8
	lines, room := p.equationLines(), p.sketch.Size()
	var width float32
	for _, text := range lines {
		width = max(width, fyne.MeasureText(text, control.SmallText, fyne.TextStyle{}).Width)
	}
	width = min(width, room.Width-4*pad)
	size, corner := fyne.NewSize(width+2*pad, float32(len(lines))*line+2*pad), fyne.NewPos(pad, top)
	if p.at.X < room.Width/2 {
		corner.X = room.Width - size.Width - pad
	}
	p.sketch.Box(corner, size, 6, probeBackground, nil, 0)
	for i, text := range lines {
		ink := gizmoWhite
		if strings.HasSuffix(text, ":") {
			ink = lightInk
		}
		p.sketch.Text(corner.AddXY(pad, pad+(float32(i)+0.5)*line), fyne.TextAlignLeading, control.Fit(text, width, control.SmallText), ink)
	}
}
