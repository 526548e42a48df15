package viewport

import (
	"cmp"
	"fmt"
	"image/color"
	"slices"

	"fyne.io/fyne/v2"

	"phonglab/editor/internal/control"
	"phonglab/editor/internal/shared"
	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/lighting"
)

func threeNumbers(c presets.Color) string { return fmt.Sprintf("%.2f %.2f %.2f", c[0], c[1], c[2]) }

// rows has the brightest lights each on a line, and the rest summed.
func (p *probe) rows() (rows [][8]string) {
	const most = 6
	result := p.result
	lights := slices.Clone(result.Lights)
	if len(lights) > most {
		slices.SortStableFunc(lights, func(a, b lighting.Share) int { return cmp.Compare(b.Sum().Max(), a.Sum().Max()) })
	}
	var rest lighting.Terms
	for i, l := range lights {
		if i >= most {
			rest = lighting.Terms{Ambient: rest.Ambient.Add(l.Ambient), Diffuse: rest.Diffuse.Add(l.Diffuse), Specular: rest.Specular.Add(l.Specular)}
			continue
		}
		distance := "–"
		if l.Distance > 0 {
			distance = control.Short(l.Distance)
		}
		rows = append(rows, [8]string{
			shared.NameOr(l.Name, "Light", l.Light), distance, control.Short(geom.Round(l.Attenuation, 3)), control.Short(geom.Round(l.Cone, 2)),
			control.Short(geom.Round(l.Shadow, 2)), threeNumbers(l.Ambient), threeNumbers(l.Diffuse), threeNumbers(l.Specular),
		})
	}
	if len(lights) > most {
		rows = append(rows, [8]string{0: fmt.Sprint(len(lights)-most, " more"), 5: threeNumbers(rest.Ambient), threeNumbers(rest.Diffuse), threeNumbers(rest.Specular)})
	}
	return append(rows, [8]string{0: "global ambient", 5: threeNumbers(result.GlobalAmbient)},
		[8]string{0: "sum", 5: threeNumbers(result.Ambient), threeNumbers(result.Diffuse), threeNumbers(result.Specular)})
}

// columnEnds gives each column's right end. Where room is short, the factors go first and then the terms, and get 0.
func columnEnds(room float32) (ends [8]float32, width float32) {
	widths := [8]float32{90, 50, 72, 38, 50, 100, 100, 100}
	width = 600
	for _, dropped := range []int{4, 3, 1, 2, 5, 7} {
		if width > room {
			width, widths[dropped] = width-widths[dropped], 0
		}
	}
	width = 0
	for i, w := range widths {
		if width += w; w > 0 {
			ends[i] = width
		}
	}
	return ends, width
}

// drawTable returns how far down the room above the pointer is taken.
func (p *probe) drawTable() (taken float32) {
	const line, pad = 17, 10
	result, room := p.result, p.sketch.Size()
	ends, width := columnEnds(room.Width - 2*pad)
	rows := append([][8]string{{"light", "distance", "attenuation", "cone", "shadow", "ambient", "diffuse", "specular"}}, p.rows()...)
	shown := "clamped"
	if result.Opacity < 1 {
		shown += ", blended"
	}
	if p.scene.Preset.ColorSpace == presets.Linear {
		shown += ", encoded"
	}
	totals := [][2]string{{"emissive", threeNumbers(result.Emissive)}, {"all four terms", threeNumbers(result.Sum())}, {shown, threeNumbers(result.Color)}}

	height := float32(len(rows)+len(totals))*line + 2*pad + 6
	corner := fyne.NewPos(max(0, (room.Width-width)/2-pad), room.Height-height-10)
	if taken = p.Notice.Depth() + 8; p.at.Y > room.Height-height-60 {
		corner.Y, taken = taken, taken+height+8
	}
	p.sketch.Box(corner, fyne.NewSize(width+2*pad, height), 6, probeBackground, nil, 0)
	at, followed := corner.AddXY(pad, pad+line/2), p.explainedLight()
	for i, row := range rows {
		ink := gizmoWhite
		if i == 0 {
			ink = color.NRGBA{R: 165, G: 165, B: 165, A: 255}
		} else if row[0] == shared.NameOr(followed.Name, "Light", followed.Light) {
			ink = lightInk
		}
		p.sketch.Text(at, fyne.TextAlignLeading, control.Fit(row[0], 92, control.SmallText), ink)
		for column := 1; column < len(row); column++ {
			if ends[column] > 0 {
				p.sketch.Text(at.AddXY(ends[column], 0), fyne.TextAlignTrailing, row[column], ink)
			}
		}
		at.Y += line
	}
	p.sketch.Line(at.AddXY(0, -5), at.AddXY(width, -5), gizmoFaint, 1)
	p.sketch.Box(at.AddXY(0, 2), fyne.NewSize(min(64, width-170), 2*line+8), 4, control.OnScreen(result.Color, presets.Direct), gizmoFaint, 1)
	for i, total := range totals {
		right := at.AddXY(width, 6+float32(i)*line)
		p.sketch.Text(right.AddXY(-100, 0), fyne.TextAlignTrailing, total[0], gizmoWhite)
		p.sketch.Text(right, fyne.TextAlignTrailing, total[1], gizmoWhite)
	}
	return taken
}
