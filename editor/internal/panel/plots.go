package panel

import (
	"math"

	"phonglab/editor/document"
	"phonglab/editor/internal/control"
	"phonglab/editor/internal/shared"
	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/lighting"
)

// addPlot draws a chart again only when what it is made from changes.
func addPlot[Input interface {
	comparable
	chart() control.Chart
}](f *form, input func(*document.Document) Input, paths ...string) {
	plot := control.NewPlot()
	var drawn *Input
	f.add(plot, func() {
		if now := input(f.Doc); drawn == nil || now != *drawn {
			drawn = &now
			plot.Display(now.chart())
		}
	}, paths...)
}

// Charts are those that the panels have for the selected material and light.
func Charts(state *shared.State) []control.Chart {
	charts, lights := []control.Chart{lobeOf(state.Doc).chart()}, state.Doc.Preset().Lights
	if len(lights) == 0 {
		return charts
	}
	light := lights[state.Doc.Selected(document.Lights)]
	if light.Type.HasAttenuation() && light.Attenuation != presets.NewLight(light.Type).Attenuation {
		charts = append(charts, falloffOf(state.Doc).chart())
	}
	if light.Type.HasCone() {
		charts = append(charts, coneOf(state.Doc).chart())
	}
	return charts
}

type falloff struct {
	attenuation presets.Attenuation
	span        [2]float64 // the object's distances
}

func falloffOf(doc *document.Document) falloff {
	light := doc.Light(doc.Selected(document.Lights))
	center, radius := doc.WithoutSolo().Bounds()
	distance := light.At.Sub(center).Len()
	span := [2]float64{control.Digits(max(0, distance-radius), 3), control.Digits(distance+radius, 3)}
	return falloff{attenuation: light.Attenuation, span: span}
}

func (in falloff) chart() control.Chart {
	at := func(distance float64) float64 { return lighting.Attenuation(in.attenuation, distance) }
	far := 2 * in.span[1]
	if in.attenuation.Model != presets.Polynomial {
		far = min(max(far, 1.1*in.attenuation.Radius), 3*in.attenuation.Radius) // a torch reaches little of a level
	}
	return control.Chart{
		X:    control.Axis{Name: "distance", To: control.Digits(far, 2)},
		Y:    control.Axis{Name: "attenuation", To: max(1, math.Ceil(min(at(max(in.span[0], far/20)), 99)))},
		Band: in.span, BandName: "object", Curves: []control.Curve{{At: at}},
	}
}

type cone struct{ cutoff, exponent, softness float64 }

func coneOf(doc *document.Document) cone {
	l := doc.Preset().Lights[doc.Selected(document.Lights)]
	return cone{cutoff: l.Cutoff, exponent: l.Exponent, softness: l.Softness}
}

func (in cone) chart() control.Chart {
	spot, widest := presets.Light{Cutoff: in.cutoff, Exponent: in.exponent, Softness: in.softness}, min(90, 30*math.Ceil((in.cutoff+1)/30))
	return control.Chart{
		X: control.Axis{Name: "degrees off the axis", From: -widest, To: widest}, Y: control.Axis{Name: "cone", To: 1},
		Curves: []control.Curve{{At: func(degrees float64) float64 { return lighting.Cone(&spot, math.Cos(geom.Radians(degrees))) }}},
	}
}

type lobe struct {
	shininess float64
	model     presets.Highlight
}

func lobeOf(doc *document.Document) lobe {
	p := doc.Preset()
	return lobe{shininess: p.Materials[doc.Selected(document.Materials)].Shininess, model: p.Shading.Specular}
}

func (in lobe) chart() control.Chart {
	offNormal := func(degrees float64) geom.Vec { return geom.Rotation(geom.Y, degrees).Direction(geom.Z) }
	chart := control.Chart{
		X: control.Axis{Name: "viewer's degrees from the normal", From: -90, To: 90},
		Y: control.Axis{Name: "highlight of a light at −30°", To: 1},
	}
	for _, model := range []presets.Highlight{presets.Blinn, presets.Phong} {
		at := func(degrees float64) float64 {
			return lighting.Highlight(model, geom.Z, offNormal(-30), offNormal(degrees), in.shininess)
		}
		chart.Curves = append(chart.Curves, control.Curve{Name: choiceLabel("", string(model)), Faint: model != in.model, At: at})
	}
	return chart
}
