package script

import (
	"encoding/json"
	"maps"
	"slices"
	"testing"

	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/scene"
)

func TestNamesThatDifferInCaseAreKeysOfTheirOwn(t *testing.T) {
	p := presets.New()
	p.Materials = []presets.Material{presets.NewMaterial(), presets.NewMaterial()}
	p.Materials[0].Name, p.Materials[1].Name = "Gold", "gold"
	loaded, err := scene.Load(t.Context(), p, nil, scene.Options{})
	if err != nil {
		t.Fatal(err)
	}
	b := bundle.New(loaded)
	var model modelData
	if err := json.Unmarshal(encodeModel(b), &model); err != nil {
		t.Fatal(err)
	}
	if names := MaterialNames(b); !slices.Equal(names, []string{"Gold", "gold"}) {
		t.Errorf("the keys are %q", names)
	}
	if !maps.Equal(model.Aliases, map[string]string{"gold-2": "gold"}) {
		t.Errorf("a game that uses the numbered key finds %v", model.Aliases)
	}
}
