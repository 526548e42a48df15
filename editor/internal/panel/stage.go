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
	f.heading("As the game shows it")
	f.place("toneMapping", "exposure", "fog.kind", "fog.color", "fog.near", "fog.far", "fog.density")
	f.placeRest("fog")
	f.after = func(path string, p *presets.Preset) {
		switch before := state.Doc.Preset(); {
		case path == "fit":
			*p = *state.Doc.WithoutSolo().With(before.Clone()).WithFit(p.Stage.Fit).Preset
		case path == "fog.kind" && p.Stage.Fog.Kind != before.Stage.Fog.Kind:
			startFog(&p.Stage, state.Doc.WithoutSolo())
		}
	}
	return f
}

// startFog makes a new fog show at once, whatever the scene's size: it half hides the far side of the object.
func startFog(stage *presets.Stage, before *scene.Scene) {
	center, radius := before.Bounds()
	distance, fog := before.View().Eye.Sub(center).Len(), &stage.Fog
	fog.Near, fog.Far = control.Digits(max(distance-radius, 0), 2), control.Digits(1.05*distance+2*radius, 2)
	fog.Density = control.Digits(0.8/(distance+radius), 2)
	if !before.Preset.Stage.Fog.IsOn() {
		fog.Color = stage.Background
	}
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
	"attenuation.linear": -1, "attenuation.quadratic": -2, "fog.near": 1, "fog.far": 1, "fog.density": -1,
}

// scaledSlider fits a slider's range, which is made for an object of radius 1, to the scene.
func scaledSlider(path string, slider property.Range, radius float64) property.Range {
	factor := control.Digits(math.Pow(radius, lengthPowers[path]), 1)
	switch path {
	case "attenuation.radius": // a torch reaches only a small part of a level
		slider.Min /= 10
	case "fog.near", "fog.far":
		slider.Max /= 2
	}
	return property.Range{Min: slider.Min * factor, Max: slider.Max * factor}
}
