package fit

import (
	"math"

	"phonglab/presets"
	"phonglab/presets/internal/render"
	"phonglab/presets/lighting"
	"phonglab/presets/scene"
)

// model is a scene as an engine would shade it.
type model struct {
	Traits
	engine      Engine
	presetSpace presets.ColorSpace
	sources     []*Source
	guesses     []InitialGuess // one for each of the rig's materials
	ambient     Color
	curve       []float64 // Show at the squares of even steps: it is the slowest part of shading
}

const curveSteps, curveEnd = 2048, 2.0

func newModel(s *scene.Scene, engine Engine) *model {
	m := &model{Traits: engine.Traits(), engine: engine, presetSpace: s.Preset.ColorSpace}
	var uniform uniformLight
	m.sources, uniform = sources(s, m.Traits)
	m.ambient = uniform.total().Convert(m.presetSpace, m.Space)
	for i := range s.Preset.Materials {
		m.guesses = append(m.guesses, guessMaterial(&s.Preset.Materials[i], s.Preset, uniform, m.Space))
	}
	if s.Preset.Stage.Ground {
		m.guesses = append(m.guesses, guessMaterial(new(s.Ground().Material), s.Preset, uniform, m.Space))
	}
	for i := range curveSteps + 2 {
		m.curve = append(m.curve, m.Show(math.Pow(float64(i)*curveEnd/curveSteps, 2)))
	}
	return m
}

// buildLights sets a rig's lights and ambient light from the parameters.
func (m *model) buildLights(k *Parameters, rig *Rig) {
	rig.Ambient = k.Color(m.ambient, 12, NoCeiling)
	rig.Lights = make([]Light, len(m.sources))
	for i, source := range m.sources {
		original, light := &source.Light, Light{Source: source}
		attenuation, strength := 1.0, original.Intensity
		if source.positional {
			light.Falloff = m.engine.Falloff(k, source)
			attenuation = lighting.Attenuation(original.Attenuation, source.Distance)
			strength /= m.engine.Attenuation(light.Falloff, source.Distance, 1)
		}
		guess := func(c Color) Color { return c.Scale(attenuation).Convert(m.presetSpace, m.Space).Scale(strength) }
		light.Diffuse = k.Color(guess(original.Diffuse), 8, NoCeiling)
		switch light.Specular = light.Diffuse; {
		case m.Highlights == ColoredHighlights:
			light.Specular = k.Color(guess(original.Specular), 4, NoCeiling)
		case m.Highlights == ScaledHighlights && light.Diffuse.Max() > 0:
			light.Specular = light.Diffuse.Scale(k.Near(guess(original.Specular).Max()/guess(original.Diffuse).Max(), 6, 16))
		}
		rig.Lights[i] = light
	}
}

// cachedLight is the slow part of one light's light at one sample, kept for as long as what it came from stays the same.
type cachedLight struct {
	falloff               Falloff
	exponent, attenuation float64
	lobes                 Lobes
	known                 bool
}

// shade gives a sample's colour as shown, but not clamped. Visibility may be nil, for no shadows.
func (m *model) shade(rig *Rig, at *sample, cache []cachedLight, visibility func(light int) float64) (color Color) {
	material := &rig.Materials[at.material]
	exponent := material.Exponent * at.surface.Shininess
	together := IncomingLight{Ambient: rig.Ambient, Emissive: 1}
	for i := range rig.Lights {
		light, t, r := &rig.Lights[i], &cache[i], &at.rays[i]
		if !t.known || t.falloff != light.Falloff {
			if t.falloff, t.attenuation = light.Falloff, 1; light.positional {
				t.attenuation = m.engine.Attenuation(light.Falloff, r.distance, r.cos)
			}
		}
		if !t.known || t.exponent != exponent {
			t.exponent, t.lobes, t.known = exponent, m.engine.Lobes(exponent, r.Angles), true
		}
		attenuation := t.attenuation
		if visibility != nil && light.Light.Shadows {
			attenuation *= visibility(light.Index)
		}
		if light.Light.Shadows && m.ShadowsAddAsShown {
			var alone IncomingLight
			alone.add(light, attenuation, t.lobes)
			color = color.Add(m.show(m.engine.Shade(material, &at.surface, &alone)))
		} else if attenuation > 0 {
			together.add(light, attenuation, t.lobes)
		}
	}
	return color.Add(m.show(m.engine.Shade(material, &at.surface, &together)))
}

func (a *IncomingLight) add(light *Light, attenuation float64, lobes Lobes) {
	for c := range a.Diffuse {
		diffuse, specular := light.Diffuse[c]*attenuation*lobes.Diffuse, light.Specular[c]*attenuation*lobes.Specular
		a.Diffuse[c], a.FresnelDiffuse[c] = a.Diffuse[c]+diffuse, a.FresnelDiffuse[c]+diffuse*lobes.Fresnel
		a.Specular[c], a.FresnelSpecular[c] = a.Specular[c]+specular, a.FresnelSpecular[c]+specular*lobes.Fresnel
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

// shader predicts the engine's picture. All of the engines blend what they show.
func (m *model) shader(s *scene.Scene, rig *Rig) render.Shader {
	worldFromEye := s.View().WorldFromEye()
	return render.Shader{Space: presets.Direct, Shade: func(r *render.Renderer, p *render.Interaction) Color {
		at := m.sampleAt(p, worldFromEye)
		return m.shade(rig, &at, make([]cachedLight, len(rig.Lights)), func(light int) float64 { return r.Visibility(light, p) })
	}}
}
