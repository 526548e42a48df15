package standin

import (
	"math"
	"testing"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/scene"
)

func lit(t *testing.T, light presets.Light) (*scene.Scene, *scene.Light) {
	t.Helper()
	p := presets.New()
	p.Lights = []presets.Light{light}
	s, err := scene.Load(t.Context(), p, nil, scene.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return s, new(s.Light(0))
}

func TestFitFindsAFalloffThatItsCurveCanBe(t *testing.T) {
	light := presets.NewLight(presets.Point)
	light.Attenuation.Constant, light.Attenuation.Quadratic = 0, 0.25
	s, placed := lit(t, light)
	fit := FitFalloff(s, placed, func(a, _, x float64) float64 { return math.Pow(x, -5*a) })
	if power, strength := 5*fit.A, fit.Gain*fit.Unit*fit.Unit; math.Abs(power-2) > 1e-3 || math.Abs(strength-4) > 1e-2 {
		t.Errorf("4 / d² was fitted as %v / d^%v", strength, power)
	}
}

func TestSunsGiveTheEnvironmentsDiffuseLight(t *testing.T) {
	light := presets.NewLight(presets.Environment)
	light.Rotation = 70
	_, placed := lit(t, light)
	suns := Suns(placed, 48, presets.Color{})
	for _, normal := range []geom.Vec{geom.X, geom.Y, geom.Z, geom.X.Neg(), geom.Y.Neg(), geom.Z.Neg()} {
		got, want := 0.0, placed.Environment.Mean(placed.PictureFromWorld().Direction(normal), 1)[1]
		for _, sun := range suns {
			got += sun.Color[1] * max(0, -normal.Dot(sun.Toward))
		}
		if math.Abs(got-want) > 0.02 {
			t.Errorf("a surface that faces %v gets %.3f, not %.3f", normal, got, want)
		}
	}
}
