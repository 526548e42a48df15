package match

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"phonglab/internal/geom"
	"phonglab/presets"
)

// preset writes a model as a designer would: the key light first at an intensity of 1, and colours within 0 and 1.
// The scale goes into the material's strengths, so that the lights and the global ambient suit other materials too.
func (m model) preset() *presets.Preset {
	p := presets.New()
	p.ColorSpace, p.Sections = m.space, presets.MaterialsSection|presets.LightsSection|presets.ShadingSection
	p.Shading.Specular, p.Shading.LocalViewer = m.specular, false

	m.normalize()
	lights := m.lights
	slices.SortStableFunc(lights, func(a, b light) int { return cmp.Compare(b.brightness(), a.brightness()) })
	for i := range lights {
		if lights[i].isFill {
			lights[i].specular = presets.Color{}
		}
	}
	key := cmp.Or(lights[0].intensity*lights[0].tint.Max(), 1)
	strongestHighlight := 1e-9
	for _, l := range lights {
		strongestHighlight = max(strongestHighlight, l.specular.Mul(l.tint).Max()/max(l.tint.Max(), 1e-9))
	}
	p.Lights = nil
	for i, l := range lights {
		out := presets.NewLight(presets.Directional)
		out.Name, out.Anchor, out.Direction = fmt.Sprint("light ", i+1), presets.CameraAnchor, tidy(l.toLight.Neg().Array())
		color := l.tint.Scale(1 / max(l.tint.Max(), 1e-9))
		out.Diffuse, out.Specular = tidy(color), tidy(color.Mul(l.specular).Scale(1/strongestHighlight))
		out.Intensity = significant(l.intensity * l.tint.Max() / key)
		p.Lights = append(p.Lights, out)
	}
	p.Lights[0].Name = "key"

	material := &p.Materials[0]
	material.Name, material.Shininess = "matched", significant(m.shininess)
	material.Ambient, material.Ka = colorAndStrength(m.ambient.Scale(m.exposure / p.Shading.GlobalAmbient[0]))
	material.Diffuse, material.Kd = colorAndStrength(m.diffuse.Scale(m.exposure * key))
	material.Specular, material.Ks = colorAndStrength(m.gloss.Scale(m.exposure * key * strongestHighlight))
	material.Ramp, material.Sharpness = m.ramp, m.sharpness
	if m.rimPower > 0 {
		material.Rim, material.RimPower = tidy(m.rim.Scale(m.exposure)), significant(m.rimPower)
	}
	return p
}

func colorAndStrength(c presets.Color) (presets.Color, float64) {
	strength := max(1, c.Max())
	return tidy(c.Scale(1 / strength)), significant(strength)
}

// significant keeps four digits, so that the numbers of a very dark picture are not rounded away.
func significant(x float64) float64 { return tidy([3]float64{x})[0] }

func tidy(v [3]float64) [3]float64 {
	decimals := 3 - int(math.Ceil(math.Log10(max(math.Abs(v[0]), math.Abs(v[1]), math.Abs(v[2]), 1e-6))))
	decimals = max(decimals+1, 0)
	return [3]float64{geom.Round(v[0], decimals), geom.Round(v[1], decimals), geom.Round(v[2], decimals)}
}

// Apply puts some sections of a match into a preset. The material replaces the colours and shininess of the selected
// one. Ambient light comes with the lights, and so does the highlight formula if the material comes too.
func Apply(p, matched *presets.Preset, sections presets.Sections, selected int) {
	part := matched.Clone()
	part.Sections, part.Dir = sections&(presets.MaterialsSection|presets.LightsSection), p.Dir
	hasMaterial, hasLights := sections&presets.MaterialsSection != 0, sections&presets.LightsSection != 0
	if hasLights {
		part.Shading, part.Shading.GlobalAmbient, part.Sections = p.Shading, matched.Shading.GlobalAmbient, part.Sections|presets.ShadingSection
	}
	if hasLights && hasMaterial {
		part.Shading.Specular = matched.Shading.Specular
	} else {
		part.Materials[0].Shininess = convertShininess(part.Materials[0].Shininess, matched.Shading.Specular, p.Shading.Specular)
	}
	p.Apply(part, selected)
}
