package fit

import (
	"math"

	"phonglab/presets"
	"phonglab/presets/export/internal/raster"
	"phonglab/presets/lighting"
	"phonglab/presets/scene"
)

// model is a scene as an engine would shade it.
type model struct {
	Traits
	engine      Engine
	presetSpace presets.ColorSpace
	sources     []*Source
	usual       []InitialGuess // one for each of the rig's materials
	ambient     Color
	curve       []float64 // Show at the squares of even steps: it is the slowest part of shading
}

const curveSteps, curveEnd = 2048, 2.0

func newModel(s *scene.Scene, engine Engine) *model {
	m := &model{Traits: engine.Traits(), engine: engine, presetSpace: s.Preset.ColorSpace}
	var around surround
	m.sources, around = sources(s, m.Traits)
	m.ambient = around.total().Convert(m.presetSpace, m.Space)
	for i := range s.Preset.Materials {
		m.usual = append(m.usual, usualMaterial(&s.Preset.Materials[i], s.Preset, around, m.Space))
	}
	if s.Preset.Stage.Ground {
		m.usual = append(m.usual, usualMaterial(new(s.Ground().Material), s.Preset, around, m.Space))
	}
	for i := range curveSteps + 2 {
		m.curve = append(m.curve, m.Show(math.Pow(float64(i)*curveEnd/curveSteps, 2)))
	}
	return m
}

// tuneLights sets a rig's lamps and ambient light by the knobs.
func (m *model) tuneLights(k *Parameters, rig *Rig) {
	rig.Ambient = k.Color(m.ambient, 12, NoCeiling)
	rig.Lights = make([]Light, len(m.sources))
	for i, source := range m.sources {
		light, lamp := &source.Light, Light{Source: source}
		attenuation, strength := 1.0, light.Intensity
		if light.Type != presets.Directional {
			lamp.Falloff = m.engine.Falloff(k, source)
			attenuation = lighting.Attenuation(light.Attenuation, source.Distance)
			strength /= m.engine.Attenuation(lamp.Falloff, source.Distance, 1)
		}
		usual := func(c Color) Color { return c.Scale(attenuation).Convert(m.presetSpace, m.Space).Scale(strength) }
		lamp.Diffuse = k.Color(usual(light.Diffuse), 8, NoCeiling)
		switch lamp.Specular = lamp.Diffuse; {
		case m.Highlights == ColoredHighlights:
			lamp.Specular = k.Color(usual(light.Specular), 4, NoCeiling)
		case m.Highlights == ScaledHighlights && lamp.Diffuse.Max() > 0:
			lamp.Specular = lamp.Diffuse.Scale(k.Near(usual(light.Specular).Max()/usual(light.Diffuse).Max(), 6, 16))
		}
		rig.Lights[i] = lamp
	}
}

// term is the slow part of one lamp's light at one sample, kept for as long as what it came from stays the same.
type term struct {
	falloff         Falloff
	exponent, reach float64
	lobes           Lobes
	known           bool
}

// shade gives a sample's colour as shown, but not clamped. Visible may be nil, for no shadows.
func (m *model) shade(rig *Rig, at *sample, terms []term, visible []float64) (color Color) {
	material := &rig.Materials[at.material]
	exponent := material.Exponent * at.surface.Shininess
	together := IncomingLight{Ambient: rig.Ambient, Emissive: 1}
	for i := range rig.Lights {
		lamp, t, r := &rig.Lights[i], &terms[i], &at.rays[i]
		if !t.known || t.falloff != lamp.Falloff {
			if t.falloff, t.reach = lamp.Falloff, 1; lamp.Light.Type != presets.Directional {
				t.reach = m.engine.Attenuation(lamp.Falloff, r.distance, r.cos)
			}
		}
		if !t.known || t.exponent != exponent {
			t.exponent, t.lobes, t.known = exponent, m.engine.Lobes(exponent, r.Angles), true
		}
		reach := t.reach
		if visible != nil && lamp.Light.Shadows {
			reach *= visible[lamp.Index]
		}
		if lamp.Light.Shadows && m.ShadowsAddAsShown {
			var alone IncomingLight
			alone.add(lamp, reach, t.lobes)
			color = color.Add(m.show(m.engine.Shade(material, &at.surface, &alone)))
		} else if reach > 0 {
			together.add(lamp, reach, t.lobes)
		}
	}
	return color.Add(m.show(m.engine.Shade(material, &at.surface, &together)))
}

func (a *IncomingLight) add(lamp *Light, reach float64, lobes Lobes) {
	for c := range a.Diffuse {
		body, highlight := lamp.Diffuse[c]*reach*lobes.Diffuse, lamp.Specular[c]*reach*lobes.Specular
		a.Diffuse[c], a.FresnelDiffuse[c] = a.Diffuse[c]+body, a.FresnelDiffuse[c]+body*lobes.Fresnel
		a.Specular[c], a.FresnelSpecular[c] = a.Specular[c]+highlight, a.FresnelSpecular[c]+highlight*lobes.Fresnel
	}
}

func (m *model) show(color Color) (shown Color) {
	for c, value := range color {
		if value > 0 { // which NaN is not
			place := min(math.Sqrt(value)*curveSteps/curveEnd, curveSteps)
			i := int(place)
			shown[c] = m.curve[i] + (m.curve[i+1]-m.curve[i])*(place-float64(i))
		}
	}
	return shown
}

// look predicts the engine's picture. All of the engines blend what they show.
func (m *model) look(s *scene.Scene, rig *Rig) raster.Shader {
	worldFromEye := s.View().WorldFromEye()
	return raster.Shader{Space: presets.Direct, Unlit: true, Shade: func(p *raster.Point) Color {
		at := m.sampleAt(p, worldFromEye)
		return m.shade(rig, &at, make([]term, len(rig.Lights)), p.Visible)
	}}
}
