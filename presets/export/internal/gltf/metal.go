package gltf

import (
	"math"

	"phonglab/internal/geom"
	"phonglab/presets/export/internal/fit"
)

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
