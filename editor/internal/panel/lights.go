package panel

import (
	"fmt"
	"math"
	"slices"

	"fyne.io/fyne/v2"

	"phonglab/editor/document"
	"phonglab/editor/internal/control"
	"phonglab/editor/internal/shared"
	"phonglab/internal/property"
	"phonglab/presets"
	"phonglab/presets/lighting"
)

func newLightsForm(state *shared.State) *form {
	var f *form
	selected := func(p *presets.Preset) *presets.Light { return &p.Lights[min(f.member, len(p.Lights)-1)] }
	f = newForm(state, func(p *presets.Preset) []property.Property {
		if len(p.Lights) == 0 {
			return nil
		}
		l := selected(p)
		properties := l.Properties()
		if l.Type == presets.Hemisphere {
			properties[slices.IndexFunc(properties, func(p property.Property) bool { return p.Key == "diffuse" })].Label = "Sky"
		}
		return append(properties, kelvinProperty(l, p.ColorSpace), rangeProperty(l))
	})
	f.members = func() []int {
		active := state.Doc.Selected(document.Lights)
		return append(slices.DeleteFunc(state.Doc.SelectedLights(), func(i int) bool { return i == active }), active)
	}
	f.addList(document.Lights, func(add *control.Button) {
		var items []*fyne.MenuItem
		for _, kind := range presets.LightTypes() {
			items = append(items, fyne.NewMenuItem(choiceLabel("type", string(kind)), func() {
				state.Report(state.Doc.AddLights(state.Doc.NewLight(kind)))
				state.NoteLeakingLights()
			}))
		}
		add.ShowMenu(items...)
	})
	f.addSelectionNote()
	f.addPlacingButtons()
	f.place("name", "type", "image", "intensity", "diffuse", "kelvin", "groundColor", "specular")
	follow := f.addLink("Specular follows diffuse", "specular", func(p *presets.Preset) (leader, follower *presets.Color) {
		return &selected(p).Diffuse, &selected(p).Specular
	})
	f.place("ambient", "shadows", "angle")
	f.heading("Placement", "anchor")
	f.place("position", "direction", "size", "up", "rotation", "anchor", "orbit")
	f.heading("Cone", "cutoff")
	f.place("cutoff", "softness", "exponent")
	addPlot(f, coneOf, "cutoff")
	f.placeRest("enabled") // its switch is in the list
	addPlot(f, falloffOf, "attenuation")
	f.after = func(path string, p *presets.Preset) {
		if selected(p).Type != presets.Hemisphere { // which has no highlight
			follow(path, p)
		}
		switch path {
		case "type":
			state.Doc.KeepPlaceOf(f.member, selected(p))
		case "orbit":
			state.Playing = true
		}
	}
	return f
}

// addSelectionNote is for a level, which has more lights than a rig.
func (f *form) addSelectionNote() {
	const mostInARig = 3
	n := newNote("")
	n.button.Guide = f.Guide("Select every light of this type and colour. Ctrl-click and Ctrl-drag also select lights in the viewport.")
	f.column.Add(n)
	f.extras = append(f.extras, func(func(string) bool) {
		count, text := len(f.Doc.SelectedLights()), "Ctrl-click selects several."
		if count > 1 {
			text = fmt.Sprint("Editing ", count, " lights; * values differ.")
		}
		f.setVisible(n, count > 1 || len(f.Doc.Preset().Lights) > mostInARig)
		n.offer(text, "Select similar", f.SelectSimilarLights)
	})
}

func (f *form) addPlacingButtons() {
	button := func(text, help string, tapped func()) *control.Button {
		return control.NewButton(text, nil, control.Filled, f.Guide(help), tapped)
	}
	place := button("Put on surface", "Hang the light just in front of the wall, ceiling or other surface that you click next.", func() {
		f.ToggleTool(shared.PlaceTool)
	})
	camera := button("Put at camera", "Move the light to where the camera is, shining the way that it looks.", func() {
		f.Report(f.Doc.PlaceAtCamera())
	})
	aim := button("Aim at…", "Aim the light at the point that you click next.", func() { f.ToggleTool(shared.AimTool) })
	f.add(newButtonRow(place, camera, aim), func() {
		kind := f.Doc.Preset().Lights[f.Doc.Selected(document.Lights)].Type
		place.SetEnabled(kind.HasPosition())
		aim.SetEnabled(kind.HasPosition() && kind.HasDirection())
		place.SetOn(f.Tool == shared.PlaceTool)
		aim.SetOn(f.Tool == shared.AimTool)
	}, "position", "direction")
}

func kelvinProperty(l *presets.Light, space presets.ColorSpace) property.Property {
	span := property.Range{Min: lighting.ReddestKelvin, Max: lighting.BluestKelvin}
	return property.Property{
		Key: "kelvin", Label: "Kelvin", Limits: span, Slider: span, Log: true,
		Help: "Sets the colour from a temperature: a candle is 1900, a bulb 2700, noon 5500, blue sky 10000.",
	}.Computed(func() float64 {
		return control.Digits(lighting.KelvinOf(l.Diffuse.Convert(space, presets.Linear)), 3)
	}, func(kelvin float64) {
		l.Diffuse = control.FromScreen(lighting.Blackbody(kelvin).Convert(presets.Linear, presets.Direct), space)
	})
}

// The coefficients for a range are those of the table in the Ogre wiki, which leave 1/80.5 of the light there.
const rangeLinear, rangeQuadratic = 4.5, 75

func rangeProperty(l *presets.Light) property.Property {
	a := &l.Attenuation
	p := property.Property{
		Key: "range", Label: "Range", Limits: property.Range{Min: 1e-9, Max: 1e12}, Slider: property.Range{Min: 0.05, Max: 300}, Log: true,
		Help: "Sets the three coefficients so that about 1% of the light is left at this distance.",
	}.Computed(func() float64 {
		rise := 1 + rangeLinear + rangeQuadratic - a.Constant
		if rise <= 0 || a.Linear+a.Quadratic == 0 {
			return math.NaN()
		}
		return control.Digits(2*rise/(a.Linear+math.Sqrt(a.Linear*a.Linear+4*a.Quadratic*rise)), 3)
	}, func(distance float64) {
		a.Constant, a.Linear, a.Quadratic = 1, control.Digits(rangeLinear/distance, 4), control.Digits(rangeQuadratic/distance/distance, 4)
	})
	if !l.Type.HasAttenuation() || a.Model != presets.Polynomial {
		p.Unused = "without a polynomial"
	}
	return p
}
