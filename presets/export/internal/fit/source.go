package fit

import (
	"cmp"
	"fmt"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/export/internal/standin"
	"phonglab/presets/scene"
)

// Source is a point, spot or directional light: one of the preset's, or a stand-in for a part of one.
type Source struct {
	Light      presets.Light // its colours hold the preset's intensity; Intensity is this part's share of them
	Index      int           // in the preset
	OnCamera   bool          // At and Toward are then in eye space, and otherwise in the world
	At, Toward geom.Vec
	Distance   float64  // to the object's lit side, where the light's strength is matched
	back       geom.Vec // the way in which it may be set back: a unit vector, or zero
	positional bool     // Light.Type.HasPosition, which is too slow to ask at every sample
	power      float64  // the exponent that carries a factor in the preset's space into the engine's
}

// sources also gathers the light that has no direction. It leaves out what the environment map gives, if there is one.
func sources(s *scene.Scene, traits Traits, mapped *Environment) (all []*Source, uniform uniformLight) {
	uniform.ambient = s.Preset.Shading.GlobalAmbient
	center, radius := s.Bounds()
	eyeFromWorld := s.View().WorldFromEye().Inverse()
	for _, light := range s.Lights() {
		light.Name = cmp.Or(light.Name, fmt.Sprint(light.Type, " ", light.Index+1))
		light = standin.Environment(light)
		light.Diffuse, light.Specular = light.Diffuse.Scale(light.Intensity), light.Specular.Scale(light.Intensity)
		uniform.ambient = uniform.ambient.Add(light.Ambient.Scale(light.Intensity))
		light.Intensity, light.Shadows = 1, light.CastsShadows() && traits.Shadows
		parts, isMapped := []scene.Light{light}, mapped != nil && mapped.Index == light.Index
		switch {
		case light.Type.HasSize():
			parts = spotsFor(light, center)
		case isMapped && traits.Environment.Diffuse:
			parts = nil
		case light.Type.HasImage():
			if isMapped {
				light.Specular = Color{}
			}
			var even Color
			parts, even = sunsFor(light)
			uniform.diffuse, uniform.specular = uniform.diffuse.Add(even.Mul(light.Diffuse)), uniform.specular.Add(even.Mul(light.Specular))
		}
		for i, part := range parts {
			source := &Source{Light: part.Light, Index: light.Index, At: part.At, Toward: part.Toward, positional: part.Type.HasPosition(), power: power(s.Preset.ColorSpace, traits.Space)}
			if len(parts) > 1 {
				source.Light.Name += fmt.Sprint(" ", i+1)
			}
			source.Distance = max(part.At.Sub(center).Len()-0.6*radius, 0.5*radius)
			if a := part.Attenuation; a.Model != presets.Polynomial {
				source.Distance = min(source.Distance, 0.65*a.Radius)
			}
			source.back = wayBack(part, center, radius)
			if source.OnCamera = light.Anchor == presets.CameraAnchor; source.OnCamera {
				source.At, source.Toward = eyeFromWorld.Point(source.At), eyeFromWorld.Direction(source.Toward)
				source.back = eyeFromWorld.Direction(source.back)
			}
			all = append(all, source)
		}
	}
	return all, uniform
}

func power(from, to presets.ColorSpace) float64 {
	const gamma = 2.2
	switch {
	case from == to:
		return 1
	case to == presets.Linear:
		return gamma
	}
	return 1 / gamma
}

// spotsFor stands in for an area light with a spot as wide as can be, or with two or three along each side that looks long from the object.
func spotsFor(area scene.Light, object geom.Vec) (spots []scene.Light) {
	offsets := func(size float64) []float64 {
		if size < 0.5*area.At.Sub(object).Len() {
			return []float64{0}
		}
		if size > area.At.Sub(object).Len() && min(area.Size[0], area.Size[1]) < size/3 { // a strip
			return []float64{-size / 3, 0, size / 3}
		}
		return []float64{-size / 4, size / 4}
	}
	columns, rows := offsets(area.Size[0]), offsets(area.Size[1])
	share := 1 / float64(len(columns)*len(rows))
	for _, x := range columns {
		for _, y := range rows {
			spot := area
			spot.Type, spot.Cutoff, spot.Exponent, spot.Softness = presets.Spot, 90, 1, 0
			spot.At = area.At.Add(area.Across.Scale(x)).Add(area.Along.Scale(y))
			spot.Intensity = share
			spots = append(spots, spot)
		}
	}
	return spots
}
