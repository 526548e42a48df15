//go:build fidelity

package fidelity

import (
	"encoding/json"
	"fmt"
	"os"
	"testing"

	"phonglab/presets"
	"phonglab/presets/lighting"
)

var stockTargets = []struct {
	name  string
	limit float64
}{{"threejs", 4}, {"babylon", 4}, {"gltf", 5}, {"godot", 6}}

const stockPresets = 12

func TestStock(t *testing.T) {
	subjects := everyday(t, stockPresets)
	for _, target := range stockTargets {
		t.Run(target.name, func(t *testing.T) {
			t.Parallel()
			own, other := inEngine(t, subjects, target.name)
			record(t, row{target: target.name, presets: "everyday", limit: target.limit, own: own, other: other})
		})
	}
}

// This is what the fit is measured against, and it shows that a wrong export does not pass.
func TestCopiedNumbersLookWrong(t *testing.T) {
	subjects := everyday(t, 4)
	var jobs []job
	for _, s := range subjects {
		j := s.job(t, "threejs")
		j.Eye, j.Pictures[0], j.Snippet = nil, s.dir+"/copied.png", copiedIntoThree(t, s.preset)
		jobs = append(jobs, j)
	}
	draw(t, jobs...)
	var errors []float64
	for i, s := range subjects {
		errors = append(errors, s.levels(t, jobs[i].Pictures[0]))
	}
	if mean(errors) < 20 {
		t.Errorf("copied numbers are only %.2f levels off", mean(errors))
	}
	hold(t, figureKey{"threejs", "everyday, numbers copied"}, errors)
}

// copiedIntoThree puts each number of a preset into the three.js parameter of the same name, and leaves the rest at their defaults.
func copiedIntoThree(t *testing.T, p *presets.Preset) string {
	t.Helper()
	numbers, err := json.Marshal(struct {
		lighting.Terms
		Shininess float64
		Lights    []presets.Light
		Ambient   presets.Color
	}{lighting.Reflectance(&p.Materials[0]), p.Materials[0].Shininess, p.Lights, p.Shading.GlobalAmbient})
	must(t, err)
	script, err := os.ReadFile("testdata/copied.js")
	must(t, err)
	return fmt.Sprintf("const preset = %s;\n%s", numbers, script)
}
