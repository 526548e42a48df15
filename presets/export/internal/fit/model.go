package fit

import (
	"math"
	"slices"
	"sync"

	"phonglab/internal/panorama"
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
	environment *Environment
	mipmaps     func() []panorama.Grid // of the environment, if the engine filters it for GGX
	uniform     uniformLight
	materials   []*presets.Material // the preset's, and then the ground's
	ground      bool
	guesses     []InitialGuess // one for each material
	ambient     Color
	background  Color     // in the preset's space
	curve       []float64 // Show at the squares of even steps: it is the slowest part of shading
}

const curveSteps, curveEnd = 2048, 2.0

func newModel(s *scene.Scene, engine Engine) *model {
	m := &model{Traits: engine.Traits(), engine: engine, presetSpace: s.Preset.ColorSpace, background: render.Clamp(s.Preset.Stage.Background)}
	m.environment = environmentMap(s, m.Traits)
	m.mipmaps = sync.OnceValue(m.environment.ggxMipmaps)
	m.sources, m.uniform = sources(s, m.Traits, m.environment)
	m.ambient = m.uniform.total().Convert(m.presetSpace, m.Space)
	for i := range s.Preset.Materials {
		m.materials = append(m.materials, &s.Preset.Materials[i])
	}
	m.ground = s.Preset.Stage.Ground
	if m.ground {
		m.materials = append(m.materials, new(s.Ground().Material))
	}
	for _, material := range m.materials {
		guess := guessMaterial(material, s.Preset, m.uniform, m.Space)
		guess.Reflects, guess.HighlightGain = m.environment != nil, m.highlightGain()
		guess.Surrounded = slices.ContainsFunc(s.Lights(), func(light scene.Light) bool { return light.Type.HasImage() })
		m.guesses = append(m.guesses, guess)
	}
	for i := range curveSteps + 2 {
		m.curve = append(m.curve, m.Show(math.Pow(float64(i)*curveEnd/curveSteps, 2)))
	}
	return m
}

// highlightGain is how much of the lights' highlights the materials have to supply.
func (m *model) highlightGain() float64 {
	diffuse, specular := 0.0, 0.0
	for _, source := range m.sources {
		strength := func(c Color) float64 { return c.Convert(m.presetSpace, m.Space).Max() * source.Light.Intensity }
		diffuse, specular = diffuse+strength(source.Light.Diffuse), specular+strength(source.Light.Specular)
	}
	if m.Highlights != SameHighlights || diffuse == 0 {
		return 1
	}
	return max(1, specular/diffuse)
}

// buildLights makes a rig without materials from the parameters.
func (m *model) buildLights(k *Parameters) *Rig {
	rig := &Rig{Ambient: k.Color(m.ambient, 12, NoCeiling), Lights: make([]Light, len(m.sources))}
	for i, source := range m.sources {
		original, light := &source.Light, Light{Source: source}
		attenuation, strength := 1.0, original.Intensity
		if source.positional {
			light.Falloff = m.engine.Falloff(k, source)
			attenuation = lighting.Attenuation(original.Attenuation, source.Distance)
			strength /= m.engine.Attenuation(light.Falloff, source.Distance+light.Setback, 1)
		}
		guess := func(c Color) Color { return c.Scale(attenuation).Convert(m.presetSpace, m.Space).Scale(strength) }
		light.Diffuse = k.Color(guess(original.Diffuse), 8, NoCeiling)
		light.Specular = m.Highlights.build(k, light.Diffuse, guess(original.Specular))
		rig.Lights[i] = light
	}
	rig.Environment = m.buildEnvironment(k)
	return rig
}

// build gives a light's specular colour, once its diffuse colour is known.
func (h LightHighlights) build(k *Parameters, diffuse, specularGuess Color) Color {
	switch {
	case h == ColoredHighlights:
		return k.Color(specularGuess, 4, NoCeiling)
	case h == ScaledHighlights && diffuse.Max() > 0:
		return diffuse.Scale(k.Near(specularGuess.Max()/diffuse.Max(), 6, 64))
	}
	return diffuse
}

// cachedLight is the slow part of one light's contribution at one sample, kept for as long as what it came from stays the same.
type cachedLight struct {
	falloff               Falloff
	angles                Angles
	exponent, attenuation float64
	lobes                 Lobes
	radiance              Color // of the environment map
	known                 bool
}

// cacheSize is a place for each light, and a last one for the environment map.
func cacheSize(rig *Rig) int { return len(rig.Lights) + 1 }

// shade gives a sample's colour as shown, but not clamped. Visibility may be nil, for no shadows.
func (m *model) shade(rig *Rig, material *Material, at *sample, cache []cachedLight, visibility func(light int) float64) (color Color) {
	exponent := material.Exponent * at.surface.Shininess
	together := IncomingLight{Ambient: rig.Ambient, Emissive: 1, NV: at.nv}
	if e, t := rig.Environment, &cache[len(rig.Lights)]; e != nil {
		if !t.known || t.exponent != exponent {
			t.exponent, t.radiance, t.known = exponent, m.radiance(at, exponent), true
		}
		together.Irradiance, together.Radiance = at.irradiance.Mul(e.Diffuse), t.radiance.Mul(e.Specular)
	}
	for i := range rig.Lights {
		light, t := &rig.Lights[i], &cache[i]
		if !t.known || t.falloff != light.Falloff {
			r := at.rays[i]
			if light.Setback > 0 {
				r, t.known = at.rayTo(r.from.Add(r.back.Scale(light.Setback)), r.toward, true), false
			}
			if t.falloff, t.angles, t.attenuation = light.Falloff, r.Angles, 1; light.positional {
				t.attenuation = m.engine.Attenuation(light.Falloff, r.distance, r.cos)
			}
		}
		if !t.known || t.exponent != exponent {
			t.exponent, t.lobes, t.known = exponent, m.engine.Lobes(exponent, t.angles), true
		}
		attenuation := t.attenuation
		if visibility != nil && light.Light.Shadows {
			attenuation *= visibility(light.Index)
		}
		if light.Light.Shadows && m.ShadowsAddAsShown {
			alone := IncomingLight{NV: at.nv}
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

// shader predicts the engine's picture.
func (m *model) shader(rig *Rig) render.Shader {
	return render.Shader{Space: m.blending(), Shade: func(r *render.Renderer, p *render.Interaction) Color {
		at, visibility := m.sampleAt(r, p), func(light int) float64 { return r.Visibility(light, p) }
		return m.shade(rig, &rig.Materials[m.materialAt(p)], &at, make([]cachedLight, cacheSize(rig)), visibility).Convert(presets.Direct, m.blending())
	}}
}
