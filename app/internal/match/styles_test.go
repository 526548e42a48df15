package match

import (
	"math"
	"testing"

	"phonglab/internal/geom"
	"phonglab/presets"
)

func TestARimComesBackAsARim(t *testing.T) {
	plain, rim := orangeUnderWhite(), presets.Color{0.1, 0.3, 0.8}
	picture := matcapOf(96, func(n geom.Vec) presets.Color { return byFormula(plain, n).Add(rim.Scale((1 - n.Z) * (1 - n.Z))) })
	result := solved(t, picture, Options{})
	m := result.Preset.Materials[0]
	if len(result.Preset.Lights) != 1 || difference(m.Rim, rim).Max() > 0.03 || math.Abs(m.RimPower-2) > 0.1 || result.Levels > 1 {
		t.Errorf("%s %s", result.Summary(), result.Preset.JSON())
	}
	if m := solved(t, presetMatcap(plain, 64), Options{}).Preset.Materials[0]; m.Rim != (presets.Color{}) || m.Ramp != (presets.Ramp{}) {
		t.Errorf("plain Phong shading came back as %+v", m)
	}
}

func TestToonShadingComesBackAsARamp(t *testing.T) {
	toLight, teal := geom.V(-1, 1, 1).Unit(), presets.Color{0.3, 0.8, 0.7}
	band := func(cosine float64) presets.Color { return teal.Scale(0.2 + 0.35*math.Floor(max(0, 2.9*cosine))) }
	result := solved(t, matcapOf(128, func(n geom.Vec) presets.Color {
		if n.Dot(toLight.Add(geom.Z).Unit()) > 0.99 {
			return white
		}
		return band(n.Dot(toLight))
	}), Options{})
	p := result.Preset
	m := p.Materials[0]
	for _, cosine := range []float64{-0.4, 0.3, 0.4, 0.65, 0.75, 0.95} {
		if got := m.Diffuse.Mul(m.Ramp.At(cosine)); difference(got, band(cosine)).Max() > 0.01 {
			t.Errorf("where n·l is %v the colour is %v, not %v", cosine, got, band(cosine))
		}
	}
	halfAt := math.Pow(0.5, 1/m.Shininess) // the cosine at the highlight's edge
	angle := degreesBetween(p.Lights[0].Direction, toLight.Neg().Array())
	if angle > 1 || math.Abs(halfAt-0.99) > 0.002 || m.Sharpness < 0.9 || result.Poor {
		t.Errorf("%s %s", result.Summary(), p.JSON())
	}
}
