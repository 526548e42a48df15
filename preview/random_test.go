package preview

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"phonglab/internal/geom"
	"phonglab/presets"
)

type dice struct{ *rand.Rand }

func (d dice) between(low, high float64) float64 { return low + (high-low)*d.Float64() }
func (d dice) flip() bool                        { return d.IntN(2) == 0 }

func (d dice) triple(low, high float64) [3]float64 {
	return [3]float64{d.between(low, high), d.between(low, high), d.between(low, high)}
}

func pick[T any](d dice, choices ...T) T { return choices[d.IntN(len(choices))] }

func (d dice) light(kind presets.LightType) presets.Light {
	l := presets.NewLight(kind)
	l.Ambient, l.Diffuse, l.Specular, l.Intensity = d.triple(0, 0.15), d.triple(0.1, 1), d.triple(0.1, 1), d.between(0.4, 1.2)
	at := geom.From(d.triple(-1, 1)).Add(geom.V(0, 0.3, 0.6)).Unit().Scale(d.between(2, 5))
	l.Position, l.Direction = at.Array(), geom.From(d.triple(-0.4, 0.4)).Sub(at).Array()
	l.Cutoff, l.Exponent, l.Softness = d.between(15, 50), pick(d, 0, d.between(0, 20)), d.between(0.05, 1)
	l.Size, l.Rotation = [2]float64{d.between(0.2, 4), d.between(0.2, 4)}, d.between(-180, 180)
	l.Image = pick(d, "studio", "overcast", "sunset", "night")
	l.Attenuation = presets.Attenuation{
		Model:    pick(d, presets.Polynomial, presets.FadeLinear, presets.FadeQuadratic, presets.FadeSmooth, presets.FadeGaussian),
		Constant: d.between(0.5, 1), Linear: d.between(0, 0.1), Quadratic: d.between(0, 0.05), Radius: d.between(4, 12),
	}
	return l
}

func (d dice) preset() *presets.Preset {
	p := presets.New()
	p.ColorSpace = pick(d, presets.Direct, presets.Linear)
	m := &p.Materials[0]
	m.Ambient, m.Diffuse, m.Specular, m.Emissive = d.triple(0, 0.5), d.triple(0, 0.9), d.triple(0, 1), d.triple(0, 0.1)
	m.Ka, m.Kd, m.Ks, m.Shininess = d.between(0.5, 1), d.between(0.5, 1), d.between(0.5, 1), math.Exp(d.between(0.5, 5.5))
	p.Lights = nil
	for range 1 + d.IntN(4) {
		p.Lights = append(p.Lights, d.light(pick(d, presets.Point, presets.Directional, presets.Spot)))
	}
	p.Shading = presets.Shading{
		Specular: pick(d, presets.Phong, presets.Blinn), GlobalAmbient: d.triple(0, 0.3),
		Interpolation: pick(d, presets.PerPixel, presets.PerPixel, presets.Gouraud, presets.Flat),
		LocalViewer:   d.flip(), TwoSided: d.flip(), AttenuateAmbient: d.flip(),
	}
	p.Stage.Mesh, p.Stage.Detail = pick(d, "sphere", "cube", "cylinder", "cone", "torus"), 14
	p.Stage.Scale, p.Stage.Rotation = d.triple(0.8, 1.3), d.triple(-40, 40)
	p.Stage.Scale[0] *= pick(d, 1.0, 1, -1)
	p.Stage.Camera.Position = presets.Vec3{d.between(-1.5, 1.5), d.between(0, 1.5), 3.5}
	return p
}

var randomKinds = []struct {
	name   string
	count  int
	limit  float64
	change func(dice, *presets.Preset)
}{
	{"lights", 16, 1, func(dice, *presets.Preset) {}},
	{"many lights", 2, 1, func(d dice, p *presets.Preset) {
		for len(p.Lights) < 64 {
			l := d.light(pick(d, presets.Point, presets.Directional, presets.Spot))
			l.Intensity /= 30
			p.Lights = append(p.Lights, l)
		}
	}},
	{"open meshes", 6, 1, func(d dice, p *presets.Preset) {
		p.Stage.Mesh, p.Stage.Rotation[1] = "plane", d.between(160, 200)
	}},
	{"anchors", 6, 1, func(d dice, p *presets.Preset) {
		for i := range p.Lights {
			p.Lights[i].Anchor, p.Lights[i].Orbit = pick(d, presets.CameraAnchor, presets.ObjectAnchor), d.between(-30, 30)
		}
	}},
	{"opacity", 5, 1, func(d dice, p *presets.Preset) {
		p.Stage.Mesh, p.Stage.Rotation[0], p.Materials[0].Opacity = "torus", d.between(0, 90), d.between(0.2, 0.8)
	}},
	{"maps", 8, 1.5, func(d dice, p *presets.Preset) {
		m := &p.Materials[0]
		const folder = "testdata/cases/"
		m.Maps = presets.Maps{
			Diffuse: folder + "map-diffuse.png", Specular: folder + "map-specular.png", Emissive: folder + "map-emissive.png",
			Normal: folder + "map-normal.png", Shininess: pick(d, "", folder+"map-diffuse.png"), Opacity: pick(d, "", folder+"map-diffuse.png"),
		}
		// The equation in Go has no mipmaps, so the maps are magnified.
		m.UVScale = [2]float64{d.between(0.2, 0.4) * pick(d, 1.0, -1), d.between(0.2, 0.4)}
		m.NormalStrength, m.NormalGreen = d.between(0.3, 1.5), pick(d, presets.GreenUp, presets.GreenDown)
	}},
	{"area", 6, 2, func(d dice, p *presets.Preset) { p.Lights = []presets.Light{d.light(presets.Area)} }},
	{"environment", 5, 3, func(d dice, p *presets.Preset) {
		p.Lights = []presets.Light{d.light(presets.Environment)}
		p.Lights[0].Anchor, p.Shading.Interpolation = pick(d, presets.WorldAnchor, presets.CameraAnchor), presets.PerPixel
	}},
	{"shadows", 8, 2, func(d dice, p *presets.Preset) {
		p.Stage.Ground, p.Stage.Mesh, p.Stage.Detail = true, pick(d, "torus", "cube"), 24
		for i := range p.Lights {
			p.Lights[i].Shadows = true
		}
	}},
	{"hemisphere and windowed", 3, 1, func(d dice, p *presets.Preset) {
		p.Lights = []presets.Light{d.light(presets.Hemisphere), d.light(presets.Point)}
		p.Lights[0].GroundColor, p.Lights[1].Attenuation.Model = d.triple(0, 0.5), presets.Windowed
	}},
	{"fresnel, rim, ramp and glass", 8, 1, func(d dice, p *presets.Preset) {
		m := &p.Materials[0]
		m.Fresnel, m.Rim, m.RimPower, m.Sharpness = d.between(0, 1), d.triple(0, 0.6), d.between(1, 6), d.between(0, 0.9)
		stops := make([]presets.RampStop, d.IntN(9))
		for i := range stops {
			stops[i] = presets.RampStop{At: d.between(-1, 1), Color: d.triple(0, 1)}
		}
		m.Ramp, m.Opacity, m.PreserveSpecular = presets.NewRamp(stops...), pick(d, 1, 0.4), true
	}},
	{"ramp and shadows", 2, 2, func(d dice, p *presets.Preset) {
		p.Materials[0].Ramp = presets.NewRamp(presets.RampStop{At: -1, Color: d.triple(0, 0.5)}, presets.RampStop{At: 1, Color: d.triple(0.5, 1)})
		p.Stage.Mesh, p.Stage.Detail, p.Shading.Interpolation, p.Lights[0].Shadows = "cube", 24, presets.PerPixel, true
	}},
	{"box mapping", 4, 1.5, func(d dice, p *presets.Preset) {
		m := &p.Materials[0]
		m.Maps = presets.Maps{Diffuse: "testdata/cases/map-diffuse.png", Normal: "testdata/cases/map-normal.png"}
		m.Mapping, m.UVScale, m.UVOffset = presets.BoxMapping, [2]float64{d.between(0.1, 0.2), d.between(0.1, 0.2)}, [2]float64{0.3, 0.6}
		p.Shading.Interpolation = presets.PerPixel
	}},
	{"fog and tone mapping", 10, 1, func(d dice, p *presets.Preset) {
		p.Stage.ToneMapping = pick[presets.ToneMapping](d, "none", "linear", "reinhard", "aces", "agx", "neutral")
		p.Stage.Exposure, p.Stage.Ground, p.Materials[0].Opacity = d.between(0.5, 3), true, pick(d, 1, 0.6)
		p.Stage.Fog = presets.Fog{Kind: pick(d, presets.LinearFog, presets.ExponentialFog), Color: d.triple(0, 1), Near: 2, Far: 7, Density: 0.2}
	}},
}

func TestRandomPresetsAgreeWithTheEquationInGo(t *testing.T) {
	for index, kind := range randomKinds {
		for seed := range kind.count {
			t.Run(fmt.Sprint(kind.name, " ", seed), func(t *testing.T) {
				d := dice{rand.New(rand.NewPCG(uint64(index), uint64(seed)))}
				p := d.preset()
				kind.change(d, p)
				s := load(t, p).At(1.5)
				const width, height = 64, 48
				compare(t, draw(t, s, Options{Width: width, Height: height, Samples: 1}), byEquation(s, width, height)).within(t, kind.limit)
			})
		}
	}
}
