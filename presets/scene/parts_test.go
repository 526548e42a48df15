package scene

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"phonglab/presets"
)

// The rules are applied here one by one, as the format describes them.
func TestAssignmentsFollowTheRulesInOrder(t *testing.T) {
	random, names := rand.New(rand.NewPCG(1, 2)), []string{"", "a", "b", "c"}
	some := func() presets.Optional[string] {
		if random.IntN(2) == 0 {
			return presets.Optional[string]{}
		}
		return presets.Some(names[random.IntN(len(names))])
	}
	for range 500 {
		s := &Scene{Preset: &presets.Preset{Materials: []presets.Material{{Name: "b"}, {Name: "a"}, {Name: "a"}}}, Mesh: &Mesh{}}
		for range 6 {
			s.Mesh.Parts = append(s.Mesh.Parts, Part{Object: some().Value, Material: some().Value})
			hidden := presets.Optional[bool]{Value: random.IntN(2) == 0, IsSet: random.IntN(2) == 0}
			s.Preset.Parts = append(s.Preset.Parts, presets.PartRule{Object: some(), Slot: some(), Material: some(), Hidden: hidden})
		}
		for i, got := range s.Assignments() {
			part := s.Mesh.Parts[i]
			want := Assignment{Material: s.Preset.MaterialIndex(part.Material)}
			for _, rule := range s.Preset.Parts {
				if !rule.Matches(part.Object, part.Material) {
					continue
				}
				if named := slices.Index([]string{"b", "a"}, rule.Material.Value); named >= 0 {
					want.Material = named
				}
				if rule.Hidden.IsSet {
					want.Hidden = rule.Hidden.Value
				}
			}
			if got != want {
				t.Fatalf("%+v under %+v: got %+v, want %+v", part, s.Preset.Parts, got, want)
			}
		}
	}
}

func TestARuleThatMatchesNothingIsKeptWithAWarning(t *testing.T) {
	path := filepath.Join(t.TempDir(), "house.json")
	if err := os.WriteFile(path, []byte(`{"version": 1, "parts": [{"hidden": false}, {"object": "Porch", "hidden": true}]}`), 0o666); err != nil {
		t.Fatal(err)
	}
	s, err := Open(t.Context(), path, Options{})
	if err != nil {
		t.Fatal(err)
	}
	if len(s.Warnings) != 1 || !strings.Contains(s.Warnings[0], `house.json: parts[1]: the model has no part with the object "Porch"`) {
		t.Errorf("the warnings are %q", s.Warnings)
	}
	if saved := string(s.Preset.JSON()); !strings.Contains(saved, `{ "object": "Porch", "hidden": true }`) {
		t.Errorf("the rule is not in %s", saved)
	}
}
