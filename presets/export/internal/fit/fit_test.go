package fit

import (
	"math"
	"reflect"
	"runtime"
	"testing"

	"github.com/lucasb-eyer/go-colorful"
	"pgregory.net/rapid"

	"phonglab/internal/geom"
	"phonglab/internal/solver"
	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/scene"
	"phonglab/presets/testdata/seeded"
)

// dim is an engine with Blinn's equation, but whose lights are half as strong and whose exponent counts double.
// The usual conversion is wrong for it, and the right numbers are known.
type dim struct{}

func (dim) Traits() Traits {
	return Traits{Name: "dim", Space: presets.Direct, Show: func(x float64) float64 { return x }}
}

func (dim) Material(k *Parameters, u InitialGuess) Material {
	return Material{Diffuse: u.TunedDiffuse(k, 1), Specular: k.Color(u.Specular, 3, 1), Exponent: u.TunedExponent(k)}
}
func (dim) Falloff(*Parameters, *Source) Falloff          { return Falloff{} }
func (dim) Attenuation(Falloff, float64, float64) float64 { return 1 }

func (dim) Lobes(exponent float64, a Angles) Lobes {
	return Lobes{Diffuse: a.NL / 2, Specular: math.Ceil(a.NL) * math.Pow(a.NH, 2*exponent) / 2}
}

func (dim) Shade(m *Material, _ *Surface, light *IncomingLight) Color {
	return light.Diffuse.Mul(m.Diffuse).Add(light.Specular.Mul(m.Specular))
}

func fitted(t *testing.T, p *presets.Preset) (*Rig, *scene.Scene) {
	t.Helper()
	p.Stage.Detail = 16
	s, err := scene.Load(t.Context(), p, nil, scene.Options{})
	if err != nil {
		t.Fatal(err)
	}
	rig, err := Run(t.Context(), bundle.New(s), dim{})
	if err != nil {
		t.Fatal(err)
	}
	return rig, s
}

func TestFitFindsKnownNumbers(t *testing.T) {
	p, _, err := presets.Parse("test", []byte(`{"version": 1, "shading": {"specular": "blinn", "globalAmbient": [0, 0, 0]},
		"materials": [{"diffuse": [0.5, 0.3, 0.1], "specular": [0.4, 0.4, 0.4], "shininess": 40},
			{"name": "on no part", "diffuse": [0.1, 0.2, 0.4], "specular": [0.3, 0.2, 0.1], "shininess": 16}],
		"lights": [{"type": "directional", "direction": [1, -1, -1], "anchor": "camera"}]}`))
	if err != nil {
		t.Fatal(err)
	}
	rig, _ := fitted(t, p)
	for i, m := range rig.Materials {
		want, light := p.Materials[i], rig.Lights[0].Diffuse.Scale(0.5)
		for name, pair := range map[string][2]Color{"diffuse": {m.Diffuse, want.Diffuse}, "specular": {m.Specular, want.Specular}} {
			if got := pair[0].Mul(light); geom.From(got).Sub(geom.From(pair[1])).Len() > 0.01 {
				t.Errorf("material %d: %s times the light is %.3f, want %v", i, name, got, pair[1])
			}
		}
		if math.Abs(m.Exponent/(want.Shininess/2)-1) > 0.03 {
			t.Errorf("material %d: the exponent is %.2f, want %v", i, m.Exponent, want.Shininess/2)
		}
	}
}

func TestFitIsTheSameOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	one, _ := fitted(t, seeded.Everyday(1))
	runtime.GOMAXPROCS(5)
	if five, _ := fitted(t, seeded.Everyday(1)); !reflect.DeepEqual(one, five) {
		t.Errorf("one core gives %v, and five give %v", one.Materials, five.Materials)
	}
}

func TestTheOtherEyeIsFarFromEveryCamera(t *testing.T) {
	_, s := fitted(t, seeded.Everyday(1))
	for _, camera := range cameras(s) {
		if angle := geom.Degrees(math.Acos(geom.From(camera.Position).Unit().Dot(geom.From(seeded.OtherEye).Unit()))); angle < 20 {
			t.Errorf("the camera at %.2f is only %.0f° away", camera.Position, angle)
		}
	}
}

func TestNoSettingTakesAColourFromItsHue(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var usual Color
		for c := range usual {
			usual[c] = rapid.SampledFrom([]float64{0, 0.1, 0.3, 0.5, 0.6, 0.9}).Draw(t, "channel")
		}
		// The solver pushes the colour as far as it can towards another.
		target := rapid.SliceOfN(rapid.Float64Range(-3, 3), 3, 3).Draw(t, "target")
		got, _ := solver.Problem[Color]{
			Build:   func(p *solver.Parameters) Color { return (&Parameters{p}).Color(usual, 2, 1) },
			Samples: 3, LossScale: 10, Regularization: 1e-4, Iterations: 15,
			Residuals: func(color Color, stepped []Color, first, end int, sum *solver.Sum) {
				for c := first; c < end; c++ {
					row := make([]float64, len(stepped))
					for i := range row {
						row[i] = (stepped[i][c] - color[c]) / solver.Step
					}
					sum.Add([]float64{color[c] - target[c]}, [][]float64{row})
				}
			},
		}.Solve(t.Context())
		if got.Max() > min(1, 2*usual.Max())+1e-9 || got.Max() < usual.Max()/2-1e-9 {
			t.Fatalf("%v became %v, beyond its bounds", usual, got)
		}
		before, wasSaturated, _ := colorful.Color{R: usual[0], G: usual[1], B: usual[2]}.Hsv()
		after, isSaturated, _ := colorful.Color{R: got[0], G: got[1], B: got[2]}.Hsv()
		if (wasSaturated == 0) != (isSaturated == 0) || math.Abs(math.Remainder(after-before, 360)) > 20 {
			t.Fatalf("%v became %v: its hue went from %.0f° to %.0f°", usual, got, before, after)
		}
	})
}
