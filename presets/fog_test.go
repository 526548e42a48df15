package presets

import (
	"strings"
	"testing"
)

func TestTheKeysOfAFogSayWhichKindItIs(t *testing.T) {
	for text, want := range map[string]Fog{
		`{"color": [1, 0, 0]}`:  {Kind: LinearFog, Color: Color{1, 0, 0}, Near: 1, Far: 100, Density: 0.02},
		`{"near": 2, "far": 9}`: {Kind: LinearFog, Color: Color{0.5, 0.5, 0.5}, Near: 2, Far: 9, Density: 0.02},
		`{"density": 0.02}`:     {Kind: ExponentialFog, Color: Color{0.5, 0.5, 0.5}, Near: 1, Far: 100, Density: 0.02},
	} {
		p, _, err := Parse("a.json", []byte(`{"version": 1, "stage": {"fog": `+text+`}}`))
		if err != nil || p.Stage.Fog != want {
			t.Errorf("%s gives %+v, %v", text, p, err)
		}
	}
	for text, want := range map[string]string{`{"near": 5, "far": 2}`: "far must be more than near", `{"kind": "linear"}`: "unknown key"} {
		_, _, err := Parse("a.json", []byte(`{"version": 1, "stage": {"fog": `+text+`}}`))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives the error %v", text, err)
		}
	}
}

func TestAHemisphereLightShinesDownUnlessItIsAimed(t *testing.T) {
	p, _, err := Parse("a.json", []byte(`{"version": 1, "lights": [{"type": "hemisphere"}, {"direction": [0, 0, -1], "type": "hemisphere"}]}`))
	if err != nil || p.Lights[0].Direction != (Vec3{0, -1, 0}) || p.Lights[1].Direction != (Vec3{0, 0, -1}) {
		t.Errorf("%+v, %v", p, err)
	}
}
