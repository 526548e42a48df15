package stage

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/scene"
)

// load gives a preset's scene, with model as model.obj beside it.
func load(t testing.TB, sections, model string) *scene.Scene {
	t.Helper()
	p, _, err := presets.Parse("p.json", []byte(`{"version": 1, `+sections+`}`))
	if err != nil {
		t.Fatal(err)
	}
	p.Dir = t.TempDir()
	if err := os.WriteFile(filepath.Join(p.Dir, "model.obj"), []byte(model), 0o666); err != nil {
		t.Fatal(err)
	}
	s, err := scene.Load(t.Context(), p, nil, scene.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

const corners = "v 0 0 0\nv 1 0 0\nv 0 1 0\n"

func TestSubmeshesFollowObjectsAndPartRules(t *testing.T) {
	s := load(t, `"materials": [{"name": "wood"}, {"name": "brass"}, {"name": "blue"}], "stage": {"mesh": "model.obj", "ground": true},
		"parts": [{"object": "Back", "slot": "wood", "material": "blue"}, {"object": "Roof", "hidden": true}]`,
		corners+"o Front\nusemtl wood\nf 1 2 3\nusemtl brass\nf 1 2 3\no Roof\nf 1 2 3\no Back\nusemtl wood\nf 1 2 3\no Front\nusemtl unknown\nf 1 2 3\n")
	st := New(bundle.New(s), s, Options{})
	var got []string
	for _, submesh := range st.Submeshes {
		got = append(got, fmt.Sprint(submesh.Name, " ", st.Materials[submesh.Material].Name, " ", len(submesh.Indices)/3))
	}
	if want := []string{"Front-wood wood 2", "Front-brass brass 1", "Back blue 1", "ground ground 816"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if objects := st.Objects(); len(objects) != 2 || objects[0].Name != "Front" || len(objects[0].Submeshes) != 2 {
		t.Errorf("the objects are %+v", objects)
	}
}

func TestSidesAndVertexColorsComeFromThePreset(t *testing.T) {
	for _, shape := range []string{"sphere", "plane"} {
		s := load(t, `"materials": [{"vertexColors": true}, {"name": "b", "cull": "back"}], "stage": {"detail": 4, "mesh": "`+shape+`"}`, "")
		st := New(bundle.New(s), s, Options{})
		if !st.Materials[0].BothSides || st.Materials[1].BothSides {
			t.Errorf("%s: the sides are %v and %v", shape, st.Materials[0].BothSides, st.Materials[1].BothSides)
		}
		if g := st.Submeshes[0]; len(g.Colors) != len(g.Positions) || g.Colors[0] != [4]float32{1, 1, 1, 1} {
			t.Errorf("%s: the colours are %v", shape, g.Colors)
		}
	}
}

func TestABareStageHasAModelButNoBuiltinShapeOrGround(t *testing.T) {
	for shape, want := range map[string]int{"sphere": 0, "model.obj": 1} {
		s := load(t, `"stage": {"ground": true, "mesh": "`+shape+`"}`, corners+"f 1 2 3\n")
		if st := New(bundle.Start(s, bundle.Settings{Bare: true}, &bundle.Cache{}), s, Options{}); len(st.Submeshes) != want {
			t.Errorf("%s gives %d submeshes", shape, len(st.Submeshes))
		}
	}
}

func TestGeometryIsBuiltAgainOnlyWhenItChanges(t *testing.T) {
	s, cache := load(t, `"materials": [{"maps": {"normal": "checker"}}], "stage": {"detail": 4}`, ""), &bundle.Cache{}
	after := func(edit func(*presets.Preset)) *Geometry {
		p := s.Preset.Clone()
		edit(p)
		defer cache.Sweep()
		return New(bundle.Start(s.With(p), bundle.Settings{}, cache), s.With(p), Options{WithBackFaces: true}).Submeshes[0].Geometry
	}
	for name, c := range map[string]struct {
		edit func(*presets.Preset)
		same bool
	}{
		"shininess": {func(p *presets.Preset) { p.Materials[0].Shininess = 5 }, true},
		"tiling":    {func(p *presets.Preset) { p.Materials[0].UVScale[0] = 5 }, true},
		"rotation":  {func(p *presets.Preset) { p.Stage.Rotation[1] = 5 }, true},
		"flipping":  {func(p *presets.Preset) { p.Materials[0].UVScale[0] = -1 }, false},
		"opacity":   {func(p *presets.Preset) { p.Materials[0].Opacity = 0.5 }, false},
		"colours":   {func(p *presets.Preset) { p.Materials[0].VertexColors = true }, false},
		"stretch":   {func(p *presets.Preset) { p.Stage.Scale[0] = 2 }, false},
		"flat":      {func(p *presets.Preset) { p.Shading.Interpolation = presets.Flat }, false},
	} {
		if same := after(func(*presets.Preset) {}) == after(c.edit); same != c.same {
			t.Errorf("after a change of %s, the geometry is the same: %v", name, same)
		}
	}
}

func BenchmarkFiveThousandParts(b *testing.B) {
	var model, rules strings.Builder
	for i := range 5000 {
		fmt.Fprintf(&model, "o part%d\n%sf -3 -2 -1\n", i, corners)
		fmt.Fprintf(&rules, `{"object": "part%d", "material": "b"},`, i)
	}
	s := load(b, `"materials": [{"name": "a"}, {"name": "b"}], "stage": {"mesh": "model.obj"}, "parts": [`+strings.TrimSuffix(rules.String(), ",")+`]`, model.String())
	for b.Loop() {
		New(bundle.New(s), s, Options{})
	}
}
