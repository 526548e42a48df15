package gltf

import (
	"math"

	"github.com/lucasb-eyer/go-colorful"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/export/internal/fit"
)

// isMetal guesses what a Phong material stands for, since the model has no word for it. A coloured metal has a
// highlight of its own hue, where plastic has a white one. A grey metal is far brighter in the highlight than elsewhere,
// but not black, as lacquer is, unless it is a mirror.
func isMetal(guess fit.InitialGuess) bool {
	const mirrorExponent = 2000
	hsv := func(linear fit.Color) (hue, saturation, value float64) {
		c := linear.Convert(presets.Linear, presets.Direct)
		return colorful.Color{R: c[0], G: c[1], B: c[2]}.Hsv()
	}
	diffuseHue, diffuseSaturation, diffuse := hsv(guess.Diffuse)
	specularHue, specularSaturation, specular := hsv(guess.Specular)
	black := diffuse < 0.1
	if tinted := specularSaturation*min(specular, 1) >= 0.15; tinted {
		return black || (math.Abs(math.Remainder(specularHue-diffuseHue, 360)) < 30 && specularSaturation < diffuseSaturation+0.1)
	}
	if black {
		return specular >= 0.6 && guess.Exponent >= mirrorExponent
	}
	return specular >= 0.6 && diffuse <= 0.65*specular && diffuseSaturation < 0.25
}

// makeMetallicHighlight is for a preset with lights of its own and nothing to reflect. Just enough of the surface is
// metal to give the highlight its colour, since more would make that far too bright.
func makeMetallicHighlight(m *fit.Material, k *fit.Parameters, guess fit.InitialGuess) {
	const leastMetallic = 0.1
	f0, grey := guess.F0().Max(), min(m.Specular[0], m.Specular[1], m.Specular[2])
	m.Specular = fit.Color{grey, grey, grey}
	if guess.Diffuse.Max() < 0.02*guess.Specular.Max() { // a black base colour has no hue to give
		m.Diffuse = m.Diffuse.Add(guess.Specular.Scale(0.002))
	}
	m.Metallic = k.Between(leastMetallic, f0/(f0+guess.Diffuse.Max()), max(0, 1-m.Diffuse.Max()))
	m.Diffuse = m.Diffuse.Scale(1 / (1 - m.Metallic))
}

// makeMetal is for a material that may be seen in an environment, as most glTF is. It turns a fitted diffuse colour into a base colour and a metallic factor.
// The share that is not metal gives the diffuse colour, and the base colour is about as bright as the highlight,
// so that reflections are as a metal's.
func makeMetal(m *fit.Material, k *fit.Parameters, guess fit.InitialGuess) {
	const leastMetallic = 0.55
	brightness := k.Near(min(max(guess.Specular.Max(), guess.Diffuse.Max()/(1-leastMetallic)), 0.95), 1.6, 1)
	m.Metallic = geom.Clamp(1-m.Diffuse.Max()/brightness, leastMetallic, 1)
	hue := func(c fit.Color) geom.Vec { return geom.From(c).Scale(1 / max(c.Max(), 1e-9)) }
	m.Diffuse = hue(m.Diffuse).Lerp(hue(guess.Specular), math.Pow(m.Metallic, 8)).Scale(brightness).Array()
}
