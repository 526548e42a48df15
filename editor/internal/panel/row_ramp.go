package panel

import (
	"slices"

	"phonglab/editor/document"
	"phonglab/editor/internal/control"
	"phonglab/internal/property"
	"phonglab/presets"
)

func grey(level float64) presets.Color { return presets.Color{level, level, level} }

// rampStarts have their colours as the screen shows them.
var rampStarts = []struct {
	label, help string
	stops       []presets.RampStop
}{
	{"Two tones", "Cel shading: light and shade, with a hard edge.", []presets.RampStop{
		{At: 0.3, Color: grey(0.15)}, {At: 0.3, Color: grey(0.85)},
	}},
	{"Three tones", "Cel shading with a half tone.", []presets.RampStop{
		{At: 0.15, Color: grey(0.12)}, {At: 0.15, Color: grey(0.5)}, {At: 0.6, Color: grey(0.5)}, {At: 0.6, Color: grey(0.9)},
	}},
	{"Wrap", "Light wraps round into the shade, as on skin, wax and leaves.", []presets.RampStop{{At: -0.5}, {At: 1, Color: grey(1)}}},
	{"Cool to warm", "Gooch shading, as in technical drawings. It shows best on a pale material.", []presets.RampStop{
		{At: -1, Color: presets.Color{0, 0.08, 0.45}}, {At: 1, Color: presets.Color{0.85, 0.7, 0.25}},
	}},
}

func rampValue(ramp presets.Ramp) property.Value {
	return property.Find((&presets.Material{Ramp: ramp}).Properties(), "ramp").Get()
}

func (r *row) asRamp() {
	f := r.form
	gradient := control.NewGradient(f.guideFor(r,
		"Drag a stop, or click to add one. Shift-drag parts the two stops of an edge, and Delete removes one."))
	gradient.OnChanged, gradient.OnEnded = func(ramp presets.Ramp) { r.adjust(rampValue(ramp)) }, f.Doc.Finish
	gradient.OnSelected = func(stop int) {
		f.stop = stop
		f.show()
	}
	r.addParts(gradient)
	var buttons []*control.Button
	for _, start := range rampStarts {
		buttons = append(buttons, control.NewButton(start.label, nil, control.Filled, f.guideFor(r, start.help), func() {
			stops := slices.Clone(start.stops)
			for i := range stops {
				stops[i].Color = control.FromScreen(stops[i].Color, f.Doc.Preset().ColorSpace)
			}
			r.edit(rampValue(presets.NewRamp(stops...)))
		}))
		r.addParts(buttons[len(buttons)-1])
	}
	r.Renderer.Minimum.Height = control.GradientHeight + gap + control.Height
	r.arrange = func(left, width float32) {
		control.Put(gradient, left-10, 0, width+20, control.GradientHeight)
		var x, needed float32
		for _, button := range buttons {
			needed += button.MinSize().Width
		}
		stretch := (left + width + resetWidth - gap*float32(len(buttons)-1)) / needed
		for _, button := range buttons {
			control.Put(button, x, control.GradientHeight+gap, stretch*button.MinSize().Width, control.Height)
			x += button.Size().Width + gap
		}
	}
	r.showContext = func() {
		p := f.Doc.Preset()
		ramp := p.Materials[f.Doc.Selected(document.Materials)].Ramp
		gradient.Display(ramp, p.ColorSpace, max(0, min(f.stop, len(ramp.Stops())-1)))
	}
}

// stopProperties give one stop of a ramp rows like any others.
func stopProperties(ramp *presets.Ramp, index int) []property.Property {
	stops := ramp.Stops()
	index = max(0, min(index, len(stops)-1))
	unused := ""
	if len(stops) == 0 {
		stops, unused = make([]presets.RampStop, 1), "without a ramp"
	}
	span := property.Range{Min: -1, Max: 1}
	place := property.Property{
		Key: "stopAt", Label: "Stop at", Limits: span, Slider: span, Unused: unused,
		Help: "The selected stop's value of n·l: −1 faces away from the light, and 1 faces it.",
	}.Computed(func() float64 { return stops[index].At }, func(at float64) { *ramp = control.MoveStop(*ramp, index, at, true) })
	color := property.Property{
		Key: "stopColor", Label: "Stop colour", Unused: unused, Help: "What multiplies the diffuse light at the selected stop.",
	}.RampOf(func() []float64 { return slices.Clone(stops[index].Color[:]) }, func(numbers []float64) {
		if unused == "" {
			stops[index].Color = presets.Color(numbers)
			*ramp = presets.NewRamp(stops...)
		}
	})
	color.Kind, color.Limits, color.Default = property.Color, property.NotNegative, property.Numbers(1, 1, 1)
	return []property.Property{color, place}
}
