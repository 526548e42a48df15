package panel

import (
	"fmt"
	"math"

	"phonglab/editor/internal/control"
	"phonglab/editor/internal/parts"
	"phonglab/editor/internal/shared"
	"phonglab/internal/plain"
	"phonglab/internal/property"
	"phonglab/presets"
	"phonglab/presets/scene"
)

func newStageForm(state *shared.State) *form {
	f := newForm(state, func(p *presets.Preset) []property.Property {
		properties := p.Stage.Properties()
		unused := "detail"
		if presets.IsBuiltin(p.Stage.Mesh) {
			unused = "fit"
		}
		for i := range properties {
			if properties[i].Key == unused {
				properties[i].Unused = "with this mesh"
			}
		}
		return properties
	})
	f.place("mesh")
	f.addSizeNote()
	f.place("detail", "fit")
	f.addZUp()
	f.place("scale", "rotation")
	f.heading("Surroundings")
	f.place("background", "ground", "sky")
	f.placeRest()
	f.after = func(path string, p *presets.Preset) {
		if path == "fit" {
			*p = *state.Doc.WithoutSolo().With(state.Doc.Preset().Clone()).WithFit(p.Stage.Fit).Preset
		}
	}
	return f
}

// addSizeNote shows how large a model file is in its own units, whether or not it is fitted.
func (f *form) addSizeNote() {
	size, count := newNote(""), newNote("")
	var measured *scene.Mesh
	f.add(size, nil, "fit")
	f.add(count, func() {
		if m := f.Doc.WithoutSolo().Mesh; m != measured {
			low, high := parts.Box(m, f.PartsWhere(func(scene.Part) bool { return true }))
			extent := high.Sub(low)
			size.set(fmt.Sprintf("Size in the file: %s × %s × %s", control.Short(extent.X), control.Short(extent.Y), control.Short(extent.Z)))
			count.set(plain.Count(m.Triangles(), "triangle") + " in " + plain.Count(len(m.Parts), "part"))
			measured = m
		}
	}, "fit")
}

func (f *form) addZUp() {
	isUp := func() bool { return f.Doc.Preset().Stage.Rotation[0] == -90 }
	f.addCheck("Z is up", "Stands up a model from a program whose vertical axis is Z, by turning it −90° about X.", func() {
		turn := map[bool]float64{false: -90, true: 0}[isUp()]
		f.Report(f.Doc.Edit(func(p *presets.Preset) { p.Stage.Rotation[0] = turn }))
	}, isUp, "fit")
}

// lengthPowers says how the properties that have a length in them grow with the size of the scene.
var lengthPowers = map[string]float64{
	"position": 1, "size": 1, "range": 1, "attenuation.radius": 1, "camera.position": 1, "camera.target": 1,
	"attenuation.linear": -1, "attenuation.quadratic": -2,
}

// scaledSlider fits a slider's range, which is made for an object of radius 1, to the scene.
func scaledSlider(path string, slider property.Range, radius float64) property.Range {
	factor := control.Digits(math.Pow(radius, lengthPowers[path]), 1)
	if path == "attenuation.radius" { // a torch reaches only a small part of a level
		slider.Min /= 10
	}
	return property.Range{Min: slider.Min * factor, Max: slider.Max * factor}
}
