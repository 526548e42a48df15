package fit

import (
	"math"
	"testing"

	"phonglab/internal/geom"
)

// dimSky is dim with an environment map, which is half as strong too.
type dimSky struct{ dim }

func (dimSky) Traits() Traits {
	traits := dim{}.Traits()
	traits.Environment = &EnvironmentTraits{Diffuse: true, Exponent: func(blinn float64) float64 { return blinn / 2 }}
	return traits
}

func (e dimSky) Shade(m *Material, at *Surface, light *IncomingLight) Color {
	return e.dim.Shade(m, at, light).Add(light.Irradiance.Mul(m.Diffuse).Add(light.Radiance.Mul(m.Specular)).Scale(0.5))
}

func fitSections(t *testing.T, engine Engine, sections string) *Rig {
	t.Helper()
	rig, _ := fitPreset(t, engine, `{"version": 1, "shading": {"specular": "blinn", "globalAmbient": [0, 0, 0]}, "stage": {"detail": 16}, `+sections+`}`)
	return rig
}

func expectColor(t *testing.T, what string, got, want Color) {
	t.Helper()
	if !(geom.From(got).Sub(geom.From(want)).Len() <= 0.02*want.Max()) {
		t.Errorf("%s is %.3f, want %v", what, got, want)
	}
}

// The engine's lights are half as strong as ours. A joint fit would share the correction with the material.
func TestALoneRigTakesTheWholeCorrectionAndALoneMaterialNone(t *testing.T) {
	rig := fitSections(t, dim{}, `"lights": [{"type": "directional", "direction": [1, -1, -1], "diffuse": [0.9, 0.6, 0.3]}]`)
	expectColor(t, "the light", rig.Lights[0].Diffuse, Color{1.8, 1.2, 0.6})
	for _, engine := range []Engine{dim{}, dimSky{}} {
		m := fitSections(t, engine, `"materials": [{"diffuse": [0.5, 0.3, 0.1], "specular": [0.4, 0.4, 0.4], "shininess": 40}]`).Materials[0]
		expectColor(t, "the diffuse colour", m.Diffuse, Color{0.5, 0.3, 0.1})
		expectColor(t, "the specular colour", m.Specular, Color{0.4, 0.4, 0.4})
	}
}

func TestAnEngineWithAnEnvironmentMapGetsNoStandInLights(t *testing.T) {
	const sections = `"materials": [{"diffuse": [0.2, 0.1, 0.1], "specular": [0.3, 0.3, 0.3], "shininess": 200}],
		"lights": [{"type": "environment", "image": "studio", "rotation": 90, "intensity": 0.6}]`
	if rig := fitSections(t, dim{}, sections); rig.Environment != nil || len(rig.Lights) == 0 {
		t.Errorf("an engine with no map got %d lights and the map %v", len(rig.Lights), rig.Environment)
	}
	rig := fitSections(t, dimSky{}, sections)
	if len(rig.Lights) != 0 {
		t.Errorf("the map came with %d lights", len(rig.Lights))
	}
	m, e := rig.Materials[0], rig.Environment
	expectColor(t, "the reflection", m.Specular.Mul(e.Specular).Scale(0.5), Color{0.18, 0.18, 0.18})
	if math.Abs(m.Exponent/100-1) > 0.05 {
		t.Errorf("the exponent is %.1f, want 100", m.Exponent)
	}
	// A quarter turn about +Y carries the picture's −Z to −X.
	inPicture := geom.V(0, 0.5, -1).Unit()
	expectColor(t, "the turned picture", e.Picture(Color{2, 2, 2}, 1024).At(geom.V(-1, 0.5, 0).Unit()), Color(e.light.Environment.Picture.At(inPicture)).Scale(2))
}
