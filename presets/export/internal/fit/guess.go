package fit

import (
	"math"

	"github.com/lucasb-eyer/go-colorful"

	"phonglab/presets"
	"phonglab/presets/lighting"
)

// InitialGuess is a material by the usual rules of conversion, from which the fit starts.
type InitialGuess struct {
	Diffuse, Specular, Emissive Color
	Ambient                     Color   // what to multiply the rig's ambient light by
	Shadowed                    Color   // what ambient light adds to the emissive colour
	Exponent                    float64 // Blinn's
	HighlightGain               float64 // how much brighter the lights' highlights are than their diffuse light, where the engine's cannot be
	Opacity                     float64
	MaterialOnly                bool // the material is exported without lights, so no rig can make up for it
	SameSpace                   bool // the engine adds light up in the preset's colour space
	Plain                       bool // it has no diffuse map, no vertex colours and no emissive colour
	Surrounded                  bool // the preset has an environment light, whether or not the engine can take it as a map
	Reflects                    bool // the material is fitted under an environment map
	Grazing
}

// IsMetal guesses what a Phong material stands for, since the model has no word for it. A coloured metal has a
// highlight of its own hue, where plastic has a white one. A grey metal is far brighter in the highlight than elsewhere,
// but not black, as lacquer is, unless it is a mirror.
func (g InitialGuess) IsMetal() bool {
	const mirrorExponent = 2000
	hsv := func(linear Color) (hue, saturation, value float64) {
		c := linear.Convert(presets.Linear, presets.Direct)
		return colorful.Color{R: c[0], G: c[1], B: c[2]}.Hsv()
	}
	diffuseHue, diffuseSaturation, diffuse := hsv(g.Diffuse)
	specularHue, specularSaturation, specular := hsv(g.Specular)
	black := diffuse < 0.1
	if tinted := specularSaturation*min(specular, 1) >= 0.15; tinted {
		return black || (math.Abs(math.Remainder(specularHue-diffuseHue, 360)) < 30 && specularSaturation < diffuseSaturation+0.1)
	}
	if black {
		return specular >= 0.6 && g.Exponent >= mirrorExponent
	}
	return specular >= 0.6 && diffuse <= 0.65*specular && diffuseSaturation < 0.25
}

// F0 is the reflectance with which a highlight that conserves energy peaks at the specular colour.
func (g InitialGuess) F0() Color { return g.Specular.Scale(g.HighlightGain * 8 / (g.Exponent + 2)) }

// TunedDiffuse may move little: it is what a material is known by in another scene.
func (g InitialGuess) TunedDiffuse(k *Parameters, ceiling float64) Color {
	if g.needsNoFit() && g.Diffuse.Max() <= ceiling {
		return g.Diffuse
	}
	return k.Color(g.Diffuse, 1.6, ceiling)
}

// TunedAmbient is for a lone material, in an engine that gets an ambient colour only from the export's script.
func (g InitialGuess) TunedAmbient(k *Parameters) Color {
	if g.needsNoFit() {
		return g.Ambient
	}
	return k.Color(g.Ambient, 4, NoCeiling)
}

// needsNoFit tells whether the ambient and diffuse colours are right as they are, under whatever lights.
func (g InitialGuess) needsNoFit() bool { return g.MaterialOnly && g.SameSpace && g.Opacity == 1 }

// TunedExponent matters only where there is a highlight.
func (g InitialGuess) TunedExponent(k *Parameters) float64 {
	if g.Specular.Max() == 0 {
		return g.Exponent
	}
	return k.Near(g.Exponent, 3, NoCeiling)
}

// TunedGGXExponent may rise further, since GGX's long tails blur a bright environment more than its width suggests.
func (g InitialGuess) TunedGGXExponent(k *Parameters) float64 {
	if !g.Reflects || g.Specular.Max() == 0 {
		return g.TunedExponent(k)
	}
	return k.Near(2*g.Exponent, 8, NoCeiling)
}

// uniformLight is the light that comes from all sides alike, in the preset's space.
type uniformLight struct {
	ambient           Color // La, and the global ambient
	diffuse, specular Color // the even part of the environments
}

func (s uniformLight) total() Color { return s.ambient.Add(s.diffuse) }

// opacityOf allows for a cut-out, which is opaque wherever it is drawn.
func opacityOf(m *presets.Material) float64 {
	if m.AlphaCutoff > 0 {
		return 1
	}
	return m.Opacity
}

func guessMaterial(m *presets.Material, p *presets.Preset, uniform uniformLight, space presets.ColorSpace) InitialGuess {
	convert := func(c Color) Color { return c.Convert(p.ColorSpace, space) }
	r := lighting.Reflectance(m)
	shadowed := r.Ambient.Mul(uniform.ambient).Add(r.Diffuse.Mul(uniform.diffuse)).Add(r.Specular.Mul(uniform.specular))
	g := InitialGuess{Diffuse: convert(r.Diffuse), Specular: convert(r.Specular), Emissive: convert(r.Emissive), Exponent: m.Shininess, HighlightGain: 1, Opacity: opacityOf(m), SameSpace: space == p.ColorSpace}
	g.RimPower = m.RimPower
	if m.Maps.Emissive == "" {
		g.Rim = convert(m.Rim)
	}
	if m.Maps.Specular == "" && m.Maps.Shininess == "" {
		g.Fresnel = m.Fresnel
	}
	g.Plain = m.Maps.Diffuse == "" && !m.VertexColors && m.Emissive.Max() == 0
	for c, light := range uniform.total() {
		g.Shadowed[c] = max(0, convert(shadowed.Add(r.Emissive))[c]-g.Emissive[c])
		if uniform.diffuse[c] > 0 {
			r.Ambient[c] = shadowed[c] / light
		}
	}
	g.Ambient = convert(r.Ambient)
	if p.Shading.Specular == presets.Phong {
		g.Exponent *= 4
	}
	g.Exponent = max(g.Exponent, 1)
	return g
}
