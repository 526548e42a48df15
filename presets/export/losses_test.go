package export

import (
	"slices"
	"strings"
	"testing"

	"phonglab/presets"
)

func TestLossesAreNamed(t *testing.T) {
	const exact = "glsl unity threejs! babylon! godot!"
	light := func(kind presets.LightType) func(*presets.Preset) {
		return func(p *presets.Preset) { p.Lights = append(p.Lights, presets.NewLight(kind)) }
	}
	for _, c := range []struct {
		targets, says string // ! stands for --exact
		change        func(*presets.Preset)
	}{
		{exact + " opengl", "casts no shadows", func(p *presets.Preset) { p.Lights[0].Shadows = true }},
		{"povray", "casts shadows too", func(p *presets.Preset) { p.Lights[0].Shadows = true }},
		{exact + " opengl povray", "orbit", func(p *presets.Preset) { p.Lights[0].Orbit = 5 }},
		{exact + " opengl povray", "does not turn", func(p *presets.Preset) { p.Lights[0].Anchor = presets.ObjectAnchor }},
		{exact + " opengl povray mtl", "gone.png", func(p *presets.Preset) { p.Materials[0].Maps.Diffuse = "gone.png" }},
		{"glsl unity opengl", "ground", func(p *presets.Preset) { p.Stage.Ground = true }},
		{"opengl povray", "map", func(p *presets.Preset) { p.Materials[0].Maps.Shininess = "checker" }},
		{"opengl povray", "environment", light(presets.Environment)},
		{"opengl", "area light", light(presets.Area)},
		{"opengl", "8 lights", func(p *presets.Preset) { p.Lights = slices.Repeat(p.Lights, 3) }},
		{"opengl mtl", "shininess", func(p *presets.Preset) { p.Materials[0].Shininess = 2000 }},
		{"povray", "one colour", func(p *presets.Preset) { p.Lights[0].Specular = presets.Color{1, 0, 0} }},
		{"mtl opengl povray", "its sharpness setting is dropped", func(p *presets.Preset) { p.Materials[0].Sharpness = 0.5 }},
		{"mtl povray", "its cull setting is dropped", func(p *presets.Preset) { p.Materials[0].Cull = presets.CullBack }},
		{"gltf", "its rim becomes sheen", func(p *presets.Preset) { p.Materials[0].Rim[0] = 0.5 }},
		{"gltf", "glass by transmission", func(p *presets.Preset) { p.Materials[0].Opacity, p.Materials[0].PreserveSpecular = 0.2, true }},
		{"glsl povray", "The fog and the tone mapping are left out", func(p *presets.Preset) { p.Stage.Fog.Kind = presets.LinearFog }},
		{"mtl", "renamed", func(p *presets.Preset) { p.Materials[0].Name = "no. #1" }},
	} {
		for target := range strings.FieldsSeq(c.targets) {
			name, exactly := strings.CutSuffix(target, "!")
			p, options := small(), Options{Target: name, Exact: exactly}
			if losses := strings.Join(prepare(t, p, options).Losses, "\n"); strings.Contains(losses, c.says) {
				t.Errorf("%s says %q with no cause:\n%s", target, c.says, losses)
			}
			c.change(p)
			result := prepare(t, p, options)
			if !strings.Contains(strings.Join(result.Losses, "\n"), c.says) || !strings.Contains(string(result.readme(true)), c.says) {
				t.Errorf("%s does not say %q: %q", target, c.says, result.Losses)
			}
		}
	}
}

func TestOpenGLTakesTheNumbersAsTheyAre(t *testing.T) {
	p, _, err := presets.Parse("p", []byte(`{"version": 1, "stage": {"detail": 4},
		"materials": [{"diffuse": [0.8, 0.4, 0.2], "kd": 0.5, "opacity": 0.75, "shininess": 20}],
		"lights": [{"type": "directional", "direction": [1, -2, -3], "specular": [1, 0.5, 0], "intensity": 2}]}`))
	must(t, err)
	snippet := prepare(t, p, Options{Target: "opengl"}).Snippet
	for _, want := range []string{
		"diffuse[] = {0.4f, 0.2f, 0.1f, 0.75f}", "GL_SHININESS, 20.0f", "specular[] = {2.0f, 1.0f, 0.0f, 1.0f}", "position[] = {-1.0f, 2.0f, 3.0f, 0.0f}",
	} {
		if !strings.Contains(snippet, want) {
			t.Errorf("no %s in:\n%s", want, snippet)
		}
	}
}
