package export_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"phonglab/presets"
	"phonglab/presets/export"
	"phonglab/presets/scene"
	"phonglab/presets/testdata/seeded"
)

var fittedTargets = []string{"threejs", "babylon", "gltf", "godot", "unity-urp"}

func fitTo(tb testing.TB, p *presets.Preset, target string) *export.Result {
	tb.Helper()
	s, err := scene.Load(tb.Context(), p, nil, scene.Options{})
	if err != nil {
		tb.Fatal(err)
	}
	result, err := export.Prepare(tb.Context(), s, export.Options{Target: target})
	if err != nil {
		tb.Fatal(err)
	}
	return result
}

func coarsePreset(t *testing.T, sections string) *presets.Preset {
	t.Helper()
	p, _, err := presets.Parse("test", []byte(`{"version": 1, `+sections+`}`))
	if err != nil {
		t.Fatal(err)
	}
	p.Stage.Detail = 8
	return p
}

func BenchmarkStock(b *testing.B) {
	for _, target := range fittedTargets {
		b.Run(target, func(b *testing.B) {
			for seed := uint64(0); b.Loop(); seed++ {
				fitTo(b, seeded.Everyday(seed%12+1), target)
			}
		})
	}
}

// Here the usual conversion is far too bright, and a first step can overshoot to a point that is hardly better.
func TestFitGoesOnAfterAPoorStep(t *testing.T) {
	p, _, err := presets.Load("../../preview/testdata/cases/everyday-14.json")
	if err != nil {
		t.Fatal(err)
	}
	p.Stage.Detail = 32
	if _, _, levels, err := fitTo(t, p, "babylon").Compare(t.Context(), 40, 30); err != nil || levels > 5 {
		t.Errorf("the error is %.1f levels; %v", levels, err)
	}
}

// A tinted light on a grey material could be matched as well by a white light on a tinted one, and ambient light by glow.
func TestHuesStayAndNothingGlows(t *testing.T) {
	dir := t.TempDir()
	p := coarsePreset(t, `"materials": [{"ambient": [0.9, 0.9, 0.9], "diffuse": [0.3, 0.3, 0.3], "specular": [0.5, 0.5, 0.5]}],
		"lights": [{"type": "directional", "diffuse": [1, 0.5, 0.2], "specular": [0.2, 0.5, 1], "ambient": [0.3, 0.3, 0.3]}]`)
	if err := fitTo(t, p, "threejs").Write(dir, nil); err != nil {
		t.Fatal(err)
	}
	text, err := os.ReadFile(filepath.Join(dir, "scene.json"))
	if err != nil {
		t.Fatal(err)
	}
	var file struct {
		Materials [1]struct{ Color, Specular, Emissive int }
		Object    struct{ Children [4]struct{ Color int } } // the camera, the mesh, the ambient light and the sun
	}
	if err := json.Unmarshal(text, &file); err != nil {
		t.Fatal(err)
	}
	m, ambient, sun := file.Materials[0], file.Object.Children[2].Color, file.Object.Children[3].Color
	if m.Emissive != 0 || m.Color%0x010101 != 0 || m.Specular%0x010101 != 0 || ambient != 0xffffff {
		t.Errorf("the material is %06x and the ambient light %06x; want greys, and no glow", m, ambient)
	}
	if red, green, blue := sun>>16, sun>>8&255, sun&255; red <= green || green <= blue {
		t.Errorf("the orange light became %06x", sun)
	}
	for target, glow := range map[string]string{"babylon": "emissive", "gltf": "emissive", "godot": "emission"} {
		if snippet := fitTo(t, p, target).Snippet; strings.Contains(snippet, glow) {
			t.Errorf("%s glows:\n%s", target, snippet)
		}
	}
}

func TestFitSurvivesExtremes(t *testing.T) {
	for name, sections := range map[string]string{
		"no light":  `"lights": [], "shading": {"globalAmbient": [0, 0, 0]}`,
		"black":     `"materials": [{"ambient": [0, 0, 0], "diffuse": [0, 0, 0], "specular": [1, 0.5, 0], "shininess": 0}]`,
		"blinding":  `"materials": [{"diffuse": [1e6, 0, 1], "specular": [1e6, 1, 1], "emissive": [50, 0, 0], "shininess": 10000}], "lights": [{"type": "point", "intensity": 1e6}]`,
		"looks off": `"stage": {"ground": true, "camera": {"target": [0, 0, 9], "fov": 0.01}}`,
		"tiny":      `"stage": {"scale": [1e-6, 1e-6, 1e-6]}, "lights": [{"type": "point", "position": [0, 0, 0], "attenuation": {"constant": 0, "quadratic": 1}}]`,
		"odd lights": `"lights": [{"type": "spot", "cutoff": 0}, {"type": "spot", "cutoff": 90, "exponent": 10000, "softness": 1},
			{"type": "point", "attenuation": {"model": "fade-smooth", "radius": 1e-9}}, {"type": "area", "size": [0, 0], "diffuse": [0, 0, 0]},
			{"type": "environment", "image": "missing.hdr"}]`,
	} {
		for _, target := range fittedTargets {
			t.Run(fmt.Sprint(name, "/", target), func(t *testing.T) {
				// JSON refuses such numbers, so the other files need no search.
				if snippet := fitTo(t, coarsePreset(t, sections), target).Snippet; strings.Contains(snippet, "NaN") || strings.Contains(snippet, "Inf") {
					t.Errorf("not all are numbers:\n%s", snippet)
				}
			})
		}
	}
}

func TestStockLossesAreNamed(t *testing.T) {
	p := coarsePreset(t, `"materials": [{"name": "m", "ambient": [1, 0, 0], "specular": [0, 0, 1], "maps": {"specular": "wood", "shininess": "checker"}}],
		"lights": [{"name": "panel", "type": "area", "orbit": 5, "shadows": true}, {"name": "cone", "type": "spot", "softness": 0.5, "specular": [1, 0, 0]}],
		"shading": {"localViewer": false}, "stage": {"mesh": "plane"}`)
	for target, own := range map[string][]string{
		"threejs": {"no ambient colour", "shininess map is dropped", "not its colours", `"cone": its specular colour is dropped`, "back faces", "become hard-edged"},
		"babylon": {"soft edge of its cone", "become hard-edged"},
		"gltf":    {"no ambient light", "shadows are dropped", "square of the distance", "no background", "back faces"},
		"godot":   {"no ambient colour", "specular map is dropped", "takes the light's colour", "Forward+", "back faces"},
	} {
		losses := strings.Join(fitTo(t, p, target).Losses, "\n")
		for _, want := range append(own, `"panel": the area light`, "orbiting", "local viewer") {
			if !strings.Contains(losses, want) {
				t.Errorf("%s does not name %q among:\n%s", target, want, losses)
			}
		}
	}
}
