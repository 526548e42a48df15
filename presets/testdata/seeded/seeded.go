// Package seeded makes presets from seeds, for tests and benchmarks. The same seed always gives the same preset.
package seeded

import (
	"math"
	"math/rand/v2"

	"phonglab/internal/geom"
	"phonglab/presets"
)

// OtherEye is a place for a camera that is far from Everyday's own, and from each that the export fit uses.
var OtherEye = presets.Vec3{-2.9, 1.7, 2.2}

type dice struct{ *rand.Rand }

func (d dice) between(low, high float64) float64 { return geom.Round(low+d.Float64()*(high-low), 3) }

func (d dice) three(low, high float64) [3]float64 {
	return [3]float64{d.between(low, high), d.between(low, high), d.between(low, high)}
}

// Everyday is a sphere of one glossy colour under a tinted point light, sun and spot. Each four seeds in a row have
// both colour spaces with both highlights.
func Everyday(seed uint64) *presets.Preset {
	d := dice{rand.New(rand.NewPCG(seed, 1))}
	p := presets.New()
	p.Sections = presets.AllSections
	p.ColorSpace = []presets.ColorSpace{presets.Direct, presets.Linear}[seed/2%2]
	p.Shading.Specular = []presets.Highlight{presets.Phong, presets.Blinn}[seed%2]
	p.Stage.Detail, p.Stage.Background = 128, presets.Color{}
	m := &p.Materials[0]
	m.Diffuse, m.Specular, m.Emissive = d.three(0.1, 0.9), d.three(0.2, 0.9), d.three(0, 0.08)
	m.Ambient, m.Ka, m.Kd, m.Ks = m.Diffuse, d.between(0.5, 1), d.between(0.5, 1), d.between(0.5, 1)
	m.Shininess = max(12, geom.Round(math.Exp(d.between(math.Log(4), math.Log(120))), 1))
	p.Lights = []presets.Light{d.light(presets.Point), d.light(presets.Directional), d.light(presets.Spot)}
	return p
}

func (d dice) light(kind presets.LightType) presets.Light {
	l := presets.NewLight(kind)
	l.Diffuse, l.Intensity = d.three(0.3, 0.9), d.between(0.6, 1.1)
	l.Specular = l.Diffuse
	place := geom.V(d.between(-1, 1), d.between(-0.5, 1), d.between(0.6, 1.6)).Unit().Scale(d.between(1.8, 4.6))
	if l.Uses("position") {
		l.Position, l.Attenuation = place.Array(), d.attenuation(place.Len())
	}
	if l.Uses("direction") {
		l.Direction = geom.From(d.three(-0.4, 0.4)).Sub(place).Array()
	}
	if kind == presets.Spot {
		l.Cutoff, l.Exponent, l.Softness = d.between(10, 25), d.between(0, 30), d.between(0.3, 0.75)
	}
	return l
}

func (d dice) attenuation(distance float64) presets.Attenuation {
	a := presets.NewLight(presets.Point).Attenuation
	fades := []presets.AttenuationModel{presets.FadeLinear, presets.FadeQuadratic, presets.FadeSmooth, presets.FadeGaussian}
	if d.IntN(2) == 0 {
		a.Constant, a.Linear, a.Quadratic = d.between(0.3, 1), d.between(0, 0.15), d.between(0, 0.04)
	} else {
		a.Model, a.Radius = fades[d.IntN(len(fades))], geom.Round(distance*d.between(1.1, 2), 3)
	}
	return a
}

// Lights is Everyday with what stock materials lack: ambient and highlight colours of their own, a distant viewer and
// fading ambient. The sphere is stretched and turned, and the camera is off its axis.
func Lights(seed uint64) *presets.Preset {
	d, p := dice{rand.New(rand.NewPCG(seed, 2))}, Everyday(seed+100)
	p.Materials[0].Ambient = d.three(0.05, 0.5)
	for i := range p.Lights {
		p.Lights[i].Ambient, p.Lights[i].Specular = d.three(0, 0.1), d.three(0.3, 0.95)
	}
	p.Shading.GlobalAmbient, p.Shading.LocalViewer, p.Shading.AttenuateAmbient = d.three(0.04, 0.3), seed%3 != 1, seed%3 != 0
	p.Stage.Scale, p.Stage.Rotation = d.three(0.6, 1.2), d.three(-50, 50)
	p.Stage.Camera.Position, p.Stage.Camera.FOV = presets.Vec3{d.between(-1.5, 1.5), d.between(-1, 1), 3.7}, d.between(32, 42)
	return p
}

// Area is Lights with one rectangle for its only light.
func Area(seed uint64) *presets.Preset {
	d, p := dice{rand.New(rand.NewPCG(seed, 3))}, Lights(seed)
	p.Lights = []presets.Light{d.light(presets.Area)}
	p.Lights[0].Size = [2]float64{d.between(0.5, 2.2), d.between(0.5, 2.2)}
	return p
}

// Plane is Lights on a tilted square, which shows maps well.
func Plane(seed uint64) *presets.Preset {
	p := Lights(seed + 1)
	p.Stage.Mesh, p.Stage.Scale, p.Stage.Rotation = "plane", presets.Vec3{1, 1, 1}, presets.Vec3{-10, -25, 15}
	return p
}
