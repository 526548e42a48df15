package panel

import (
	"math"

	"phonglab/editor/document"
	"phonglab/editor/internal/control"
	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/lighting"
)

// addPlot draws a chart again only when what it is made from changes.
func addPlot[Input comparable](f *form, input func() Input, chart func(Input) control.Chart, paths ...string) {
	plot := control.NewPlot()
	var drawn *Input
	f.add(plot, func() {
		if now := input(); drawn == nil || now != *drawn {
			drawn = &now
			plot.Display(chart(now))
		}
	}, paths...)
}

type falloff struct {
	attenuation presets.Attenuation
	span        [2]float64 // the object's distances
}

func (f *form) addAttenuationPlot() {
	addPlot(f, func() falloff {
		light := f.Doc.Light(f.Doc.Selected(document.Lights))
		center, radius := f.Doc.WithoutSolo().Bounds()
		distance := light.At.Sub(center).Len()
		return falloff{attenuation: light.Attenuation, span: [2]float64{control.Digits(max(0, distance-radius), 3), control.Digits(distance+radius, 3)}}
	}, func(in falloff) control.Chart {
		at := func(distance float64) float64 { return lighting.Attenuation(in.attenuation, distance) }
		far := 2 * in.span[1]
		if in.attenuation.Model != presets.Polynomial {
			far = max(far, 1.1*in.attenuation.Radius)
		}
		return control.Chart{
			X:    control.Axis{Name: "distance", To: control.Digits(far, 2)},
			Y:    control.Axis{Name: "attenuation", To: max(1, math.Ceil(min(at(in.span[0]), 99)))},
			Band: in.span, BandName: "object", Curves: []control.Curve{{At: at}},
		}
	}, "attenuation")
}

func (f *form) addSpotPlot() {
	addPlot(f, func() presets.Light {
		l := f.Doc.Preset().Lights[f.Doc.Selected(document.Lights)]
		return presets.Light{Cutoff: l.Cutoff, Exponent: l.Exponent, Softness: l.Softness}
	}, func(spot presets.Light) control.Chart {
		widest := min(90, 30*math.Ceil((spot.Cutoff+1)/30))
		return control.Chart{
			X: control.Axis{Name: "degrees off the axis", From: -widest, To: widest}, Y: control.Axis{Name: "cone", To: 1},
			Curves: []control.Curve{{At: func(degrees float64) float64 { return lighting.Cone(&spot, math.Cos(geom.Radians(degrees))) }}},
		}
	}, "cutoff")
}

type lobe struct {
	shininess float64
	model     presets.Highlight
}

func (f *form) addLobePlot() {
	addPlot(f, func() lobe {
		p := f.Doc.Preset()
		return lobe{shininess: p.Materials[f.Doc.Selected(document.Materials)].Shininess, model: p.Shading.Specular}
	}, func(in lobe) control.Chart {
		offNormal := func(degrees float64) geom.Vec { return geom.Rotation(geom.Y, degrees).Direction(geom.Z) }
		chart := control.Chart{
			X: control.Axis{Name: "viewer's degrees from the normal", From: -90, To: 90}, Y: control.Axis{Name: "highlight of a light at −30°", To: 1},
		}
		for _, model := range []presets.Highlight{presets.Blinn, presets.Phong} {
			chart.Curves = append(chart.Curves, control.Curve{Name: choiceLabel("", string(model)), Faint: model != in.model, At: func(degrees float64) float64 {
				return lighting.Highlight(model, geom.Z, offNormal(-30), offNormal(degrees), in.shininess)
			}})
		}
		return chart
	})
}
