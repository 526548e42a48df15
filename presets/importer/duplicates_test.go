package importer_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"phonglab/presets/export"
	"phonglab/presets/scene"
)

// users counts the parts that use each material, by its name.
func (o opened) users() string {
	counts := map[string]int{}
	for _, assigned := range o.Assignments() {
		counts[o.Preset.Materials[assigned.Material].Name]++
	}
	return fmt.Sprint(counts)
}

func TestMaterialsOfOneNameAreMergedOrToldApart(t *testing.T) {
	equal, unequal := twin(t, "same-named-materials/a.glb"), twin(t, "same-named-materials/green-has-the-name-too.glb")
	equal.want(len(equal.Preset.Materials) == 2 && equal.users() == "map[grass:1 paint:20]" && equal.Preset.Parts == nil, equal.users())
	unequal.want(len(unequal.Preset.Materials) == 2 && unequal.users() == "map[paint:20 paint (piece0):1]", unequal.users())
	unequal.want(!slices.ContainsFunc(unequal.Mesh.Parts, func(p scene.Part) bool { return p.Material != "paint" }), unequal.Mesh.Parts)
	unequal.warned("different materials have this name")
	unequal.wantLike(equal, 0)

	// One object has both the red and the blue Paint.
	for _, name := range []string{"level.glb", "level.fbx"} {
		level := faceOn(t, filepath.Join("../../fidelity/testdata", name), scene.Options{})
		var paints []string
		for i, assigned := range level.Assignments() {
			if part := level.Mesh.Parts[i]; strings.HasPrefix(part.Material, "Paint") {
				paints = append(paints, part.Object+" "+hue(level.Preset.Materials[assigned.Material].Diffuse))
			}
		}
		slices.Sort(paints)
		level.want(strings.Join(paints, ", ") == "Bench b, Bench r, Post r, Tür b", paints)
		level.want(len(level.Preset.Materials) == 6, level.users())
	}
}

// The preset is as the release before merging saved it, with fewer materials and an edit to two of them.
func TestAPresetWithNumberedNamesOpensAsItDid(t *testing.T) {
	model, err := filepath.Abs("testdata/twins/same-named-materials/a.glb")
	must(t, err)
	o := faceOn(t, saved(t, t.TempDir(), "old.json", fmt.Sprintf(`{"version": 1, "stage": {"mesh": %q},
		"materials": [{"name": "grass"}, {"name": "red"}, {"name": "paint (3)", "maps": {"diffuse": "%s#1"}},
			{"name": "paint (4)", "maps": {"diffuse": "%[2]s#2"}}],
		"parts": [{"slot": "paint", "material": "red"}]}`, filepath.ToSlash(model), filepath.ToSlash(model))), scene.Options{})
	o.want(o.users() == "map[grass:18 paint (3):1 paint (4):1 red:1]" && len(o.Warnings) == 0, o.users(), o.Warnings)

	result, err := export.Prepare(t.Context(), o.Scene, export.Options{Target: "mtl"})
	must(t, err)
	dir := t.TempDir()
	must(t, result.Write(dir, nil))
	pictures, err := filepath.Glob(filepath.Join(dir, "maps", "*"))
	o.want(err == nil && len(pictures) == 1, pictures)
}
