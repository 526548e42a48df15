package lit

import (
	"encoding/json"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/scene"
)

func dataOf(t *testing.T, change func(*presets.Preset)) *Data {
	t.Helper()
	p := presets.New()
	p.Stage.Detail = 8
	change(p)
	s, err := scene.Load(t.Context(), p, nil, scene.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return New(bundle.New(s))
}

func TestKindsAndFalloffsAreThoseOfTheShader(t *testing.T) {
	constants := map[string]int{}
	for _, match := range regexp.MustCompile(`const int (\w+) = (\d);`).FindAllStringSubmatch(Code(), -1) {
		constants[match[1]] = int(match[2][0] - '0')
	}
	for i, kind := range kinds {
		if got, found := constants[strings.ToUpper(string(kind))+"_LIGHT"]; !found || got != i {
			t.Errorf("%s is %d here, and %d in the shader", kind, i, got)
		}
	}
	for i, model := range falloffs {
		if got, found := constants[strings.ToUpper(strings.ReplaceAll(string(model), "-", "_"))]; !found || got != i {
			t.Errorf("%s is %d here, and %d in the shader", model, i, got)
		}
	}
}

func TestAmbientGoesToTheSceneUnlessItFades(t *testing.T) {
	for attenuate, want := range map[bool][2]float64{false: {0.2 + 2*0.125, 0}, true: {0.2, 0.125}} {
		rig := dataOf(t, func(p *presets.Preset) {
			p.Lights, p.Shading.AttenuateAmbient = []presets.Light{presets.NewLight(presets.Point)}, attenuate
			p.Lights[0].Ambient, p.Lights[0].Intensity = presets.Color{0.125, 0.125, 0.125}, 2
		}).Rig
		if got := [2]float64{rig.Ambient[0], rig.Lights[0].Ambient[0]}; math.Abs(got[0]-want[0]) > 1e-9 || got[1] != want[1] {
			t.Errorf("with attenuateAmbient %v the scene's and the light's ambient are %v, want %v", attenuate, got, want)
		}
	}
}

func TestStandInOfAnInverseSquareLightIsThatLight(t *testing.T) {
	s := dataOf(t, func(p *presets.Preset) {
		p.Lights = []presets.Light{presets.NewLight(presets.Point)}
		p.Lights[0].Intensity, p.Lights[0].Attenuation.Constant, p.Lights[0].Attenuation.Quadratic = 9, 0, 1
	}).Rig.Lights[0].StandIn
	if s.Decay != 2 || math.Abs(s.Intensity*s.Distance*s.Distance-9) > 1e-6 {
		t.Errorf("the stand-in is %+v", s)
	}
}

func TestLightsInOnePlaceCanBeToldApart(t *testing.T) {
	lights := dataOf(t, func(p *presets.Preset) {
		p.Lights = slices.Repeat([]presets.Light{presets.NewLight(presets.Spot)}, 3)
		for i := range p.Lights {
			p.Lights[i].Diffuse = presets.Color{} // an engine would cull a light that is black
		}
	}).Rig.Lights
	for i, light := range lights {
		for _, other := range lights[:i] {
			if ratio := light.StandIn.Intensity / other.StandIn.Intensity; light.Name == other.Name || !(math.Abs(ratio-1) > 0.001) {
				t.Errorf("%q and %q have the intensities %v and %v", light.Name, other.Name, light.StandIn.Intensity, other.StandIn.Intensity)
			}
		}
	}
}

func TestExtremeLightsStillEncode(t *testing.T) {
	for _, model := range falloffs {
		data := dataOf(t, func(p *presets.Preset) {
			p.Lights = []presets.Light{presets.NewLight(presets.Spot), presets.NewLight(presets.Area)}
			for i := range p.Lights {
				l := &p.Lights[i]
				l.Position, l.Cutoff, l.Size, l.Intensity, l.Attenuation.Model, l.Attenuation.Radius = presets.Vec3{}, 0, [2]float64{}, 1e9, model, 1e-6
			}
		})
		if _, err := json.Marshal(data); err != nil {
			t.Errorf("%s: %v", model, err)
		}
	}
}
