package fit

import (
	"math"
	"testing"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/scene"
)

// glow is an engine that shows only the emissive colour, and blends what it shows.
type glow struct{ dim }

func (glow) Material(_ *Parameters, guess InitialGuess) Material {
	return Material{Emissive: guess.Emissive}
}
func (glow) Shade(m *Material, _ *Surface, _ *IncomingLight) Color { return m.Emissive }

func fitPreset(t *testing.T, engine Engine, text string) (*Rig, *bundle.Bundle) {
	t.Helper()
	p, _, err := presets.Parse("test", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	s, err := scene.Load(t.Context(), p, nil, scene.Options{})
	if err != nil {
		t.Fatal(err)
	}
	b := bundle.New(s)
	rig, err := Run(t.Context(), b, engine)
	if err != nil {
		t.Fatal(err)
	}
	return rig, b
}

// Half of white over black is 0.5 in linear light, which is shown as 0.735. Two such layers are 0.75, shown as 0.881.
func TestOpacityMakesUpForBlendingInAnotherSpace(t *testing.T) {
	for _, c := range []struct {
		space, mesh string
		want        float64
	}{{"linear", "plane", 0.735}, {"linear", "sphere", 1 - math.Sqrt(1-0.881)}, {"direct", "sphere", 0.5}} {
		_, b := fitPreset(t, glow{}, `{"version": 1, "colorSpace": "`+c.space+`", "lights": [], "shading": {"globalAmbient": [0, 0, 0]},
			"materials": [{"emissive": [1, 1, 1], "opacity": 0.5}], "stage": {"mesh": "`+c.mesh+`", "detail": 16, "background": [0, 0, 0]}}`)
		if got := b.Simplified.Preset.Materials[0].Opacity; math.Abs(got-c.want) > 0.005 || b.Scene.Preset.Materials[0].Opacity != 0.5 {
			t.Errorf("a %s %s gets an opacity of %v, want %.3f", c.space, c.mesh, got, c.want)
		}
	}
}

// inverseSquare is dim with lights that must weaken with the square of the distance.
type inverseSquare struct{ dim }

func (inverseSquare) Falloff(k *Parameters, s *Source) Falloff { return s.SetBack(k, Falloff{}) }
func (inverseSquare) Attenuation(_ Falloff, distance, _ float64) float64 {
	return 1 / (distance * distance)
}

func TestOnlyALightThatShouldNotWeakenIsSetBack(t *testing.T) {
	for light, moves := range map[string]bool{
		`"position": [0, 3, 4]`: true,
		`"position": [0, 3, 4], "intensity": 20, "attenuation": {"constant": 0, "quadratic": 1}`: false,
		`"position": [0, 0.75, 1]`: false, // it is almost within the object's bounds
	} {
		rig, b := fitPreset(t, inverseSquare{}, `{"version": 1, "materials": [{"diffuse": [0.5, 0.5, 0.5]}], "shading": {"globalAmbient": [0, 0, 0]},
			"lights": [{"type": "point", `+light+`}], "stage": {"detail": 16}}`)
		before, after := geom.From(b.Scene.Preset.Lights[0].Position), rig.Lights[0].At
		if after.Unit().Sub(before.Unit()).Len() > 1e-6 || (moves && after.Len() < 1.3*before.Len()) || (!moves && after != before) {
			t.Errorf("the light with %s ends at %v", light, after)
		}
	}
}
