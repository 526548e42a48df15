package stage

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/scene"
)

func describe(t *testing.T, file string, rules ...presets.PartRule) (Model, *bundle.Bundle) {
	t.Helper()
	s, err := scene.Open(t.Context(), file, scene.Options{})
	if err != nil {
		t.Fatal(err)
	}
	s.Preset.Parts, s.Warnings = append(s.Preset.Parts, rules...), nil
	b := bundle.New(s)
	return GameModel(b), b
}

// The expected values are those in level.py.
func TestTheLevelIsDescribedAsItsFileHasIt(t *testing.T) {
	moved := func(scale, angle float64) geom.Affine {
		sin, cos := math.Sincos(angle)
		return geom.Affine{scale * cos, -scale * sin, 0.25, scale * sin, scale * cos, 0.1}
	}
	for extension, want := range map[string]struct {
		format  string
		stored  geom.Affine // Blender's coordinates from the file's
		floor   geom.Affine // Blender writes the inverse scale and rotation into an FBX
		signSet int         // Blender's FBX does not say which set a map uses
		units   float64
	}{
		"glb": {"gltf", geom.FlipV, moved(1.5, 0.6), 1, 1},
		"fbx": {"fbx", geom.IdentityAffine, moved(1/1.5, -0.6), 0, 0.01},
	} {
		hide := presets.PartRule{Object: presets.Some("Crate.002"), Hidden: presets.Some(true)}
		model, b := describe(t, "../../../../fidelity/testdata/level."+extension, hide)
		find := func(object, slot string) Part {
			at := slices.IndexFunc(model.Parts, func(p Part) bool { return p.Object == object && p.Slot == slot })
			if at < 0 {
				t.Fatalf("%s has no part %s, %s: %+v", extension, object, slot, model.Parts)
			}
			return model.Parts[at]
		}
		if model.Format != want.format || len(model.Parts) != 15 || math.Abs(model.FromFile.Stretch()-want.units) > 1e-9 {
			t.Errorf("%s: %+v", extension, model)
		}
		trim := find("Door Frame.002", "Trim.001")
		if !slices.Equal(trim.Primitives, []int{1}) || trim.Triangles != 4 || trim.Mesh != "Door Frame.002 mesh" {
			t.Errorf("%s: the door's trim is %+v", extension, trim)
		}
		shown, hidden := find("Crate.001", "Old Wood"), find("Crate.002", "Old Wood")
		if shown.Hidden || !hidden.Hidden || shown.Node == hidden.Node || !slices.Equal(shown.Parents, []string{"Props [loose]"}) {
			t.Errorf("%s: the crates are %+v and %+v", extension, shown, hidden)
		}
		if red, blue := find("Post", "Paint"), find("Tür", "Paint"); red.SlotIndex == blue.SlotIndex || red.Material == blue.Material {
			t.Errorf("%s: the paints are %+v and %+v", extension, red, blue)
		}
		if sign := find("Sign", "Poster"); sign.UVSet != want.signSet || sign.UV != want.stored {
			t.Errorf("%s: the sign is %+v", extension, sign)
		}
		floor := find("Floor", "Tiles")
		tiles := b.Scene.Preset.Materials[floor.Material]
		got, right := geom.Tiling(tiles.UVScale, tiles.UVOffset).Mul(floor.UV), want.floor.Mul(want.stored)
		if !slices.EqualFunc(got[:], right[:], func(a, b float64) bool { return math.Abs(a-b) < 1e-5 }) {
			t.Errorf("%s: the floor's maps are read at %v, want %v", extension, got, right)
		}
	}
}

func TestRepairsThatAGameLacksAreLosses(t *testing.T) {
	const corners, up = "v 0 0 0\nv 1 0 0\nv 0 1 0\n", "vn 0 0 1\n"
	for want, text := range map[string]string{
		"":         corners + up + "f 1//1 2//1 3//1\n",
		"computed": corners + "f 1 2 3\n",
		"reversed": corners + up + "f 2//1 1//1 3//1\n",
		"left out": corners + up + "v nan 0 0\nf 1//1 2//1 3//1\nf 1//1 2//1 4//1\n",
		"concave":  corners + up + "v .2 .2 0\nf 2//1 4//1 3//1 1//1\n",
		"by 255":   "v 0 0 0 255 0 0\nv 1 0 0 255 0 0\nv 0 1 0 255 0 0\n" + up + "f 1//1 2//1 3//1\n",
	} {
		file := filepath.Join(t.TempDir(), "a.obj")
		if err := os.WriteFile(file, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
		_, b := describe(t, file)
		if losses := b.Losses(); len(losses) != min(1, len(want)) || !strings.Contains(strings.Join(losses, ""), want) {
			t.Errorf("got %q, want a loss with %q", losses, want)
		}
	}
}
