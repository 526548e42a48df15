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
func (m model) preset() *presets.Preset {
	p := presets.New()
	p.ColorSpace, p.Sections = m.space, presets.MaterialsSection|presets.LightsSection|presets.ShadingSection
	p.Shading.Specular, p.Shading.LocalViewer = m.specular, false

	m.normalize()
	lights := m.lights
	brightness := func(l light) float64 { return l.intensity * (l.tint[0] + l.tint[1] + l.tint[2]) }
	slices.SortStableFunc(lights, func(a, b light) int { return cmp.Compare(brightness(b), brightness(a)) })
	key := cmp.Or(lights[0].intensity*lights[0].tint.Max(), 1)
	diffuse := m.diffuse.Scale(m.exposure * key)
	gain := max(1, diffuse.Max()) // what the material cannot reflect goes to the lights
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
		out.Intensity = significant(l.intensity * l.tint.Max() * gain / key)
		p.Lights = append(p.Lights, out)
	}
	p.Lights[0].Name = "key"

	material := &p.Materials[0]
	material.Name, material.Shininess, material.Diffuse = "matched", significant(m.shininess), tidy(diffuse.Scale(1/gain))
	gloss := m.gloss.Scale(m.exposure * key * strongestHighlight / gain)
	material.Ks = significant(max(1, gloss.Max()))
	material.Specular = tidy(gloss.Scale(1 / max(1, gloss.Max())))
	// The ambient light keeps its usual level, unless the ambient colour would then be much brighter than the diffuse.
	ambient := m.ambient.Scale(m.exposure)
	level := significant(max(p.Shading.GlobalAmbient[0], ambient.Max()/max(material.Diffuse.Max(), min(1, ambient.Max()))))
	if ambient.Max() > 0 {
		material.Ambient, p.Shading.GlobalAmbient = tidy(ambient.Scale(1/level)), presets.Color{level, level, level}
	} else {
		material.Ambient = presets.Color{}
	}
	return p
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
