package importer_test

import (
	"image"
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"phonglab/internal/geom"
	"phonglab/internal/picture"
	"phonglab/presets"
	"phonglab/presets/export"
	"phonglab/presets/lighting"
	"phonglab/presets/scene"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// blender.glb is Blender 3.4's starting scene, exported with its light and camera. The wanted places are those that
// Blender shows, with Y up.
func TestBlendersGLBOpens(t *testing.T) {
	s, err := scene.Open(t.Context(), "testdata/blender.glb", scene.Options{})
	must(t, err)
	if geom.From(s.Preset.Lights[0].Position).Sub(geom.V(4.0762, 5.9039, -1.0055)).Len() > 1e-3 ||
		geom.From(s.Preset.Stage.Camera.Position).Sub(geom.V(7.3589, 4.9583, 6.9258)).Len() > 1e-3 {
		t.Errorf("light: %v, camera: %v", s.Preset.Lights[0].Position, s.Preset.Stage.Camera.Position)
	}
	top := lighting.New(s).Probe(50, 28, 100, 100)
	if s.Mesh.Triangles() != 12 || !s.Mesh.Closed || top.Normal != (presets.Vec3{0, 1, 0}) || top.Color[0] < 0.5 || top.Color[0] > 0.99 {
		t.Errorf("%d triangles; the cube's top is %+v", s.Mesh.Triangles(), top)
	}
}

func TestOurOwnGLBOpensAndLooksAlike(t *testing.T) {
	p, _, err := presets.Parse("bricks", []byte(`{"version": 1, "colorSpace": "linear",
		"materials": [{"specular": [0.3, 0.3, 0.3], "maps": {"diffuse": "bricks"}, "uvScale": [2, 1]}],
		"lights": [{"type": "directional", "direction": [1, -1, -2]}],
		"stage": {"detail": 24, "scale": [1, 0.7, 1], "rotation": [20, 30, 0], "camera": {"position": [1, 1, 3]}}}`))
	must(t, err)
	original, err := scene.Load(t.Context(), p, nil, scene.Options{})
	must(t, err)
	result, err := export.Prepare(t.Context(), original, export.Options{Target: "gltf"})
	must(t, err)
	dir := t.TempDir()
	must(t, result.Write(dir, nil))
	reopened, err := scene.Open(t.Context(), filepath.Join(dir, "scene.glb"), scene.Options{})
	must(t, err)

	const side = 24
	before, after, levels, hits := lighting.New(original), lighting.New(reopened), 0.0, 0.0
	for pixel := range side * side {
		want, got := before.Probe(pixel%side, pixel/side, side, side), after.Probe(pixel%side, pixel/side, side, side)
		if got.Hit != want.Hit || geom.From(got.Position).Sub(geom.From(want.Position)).Len() > 0.01 {
			t.Fatalf("pixel %d shows %v, want %v", pixel, got.Position, want.Position)
		}
		if difference := got.Color.Add(want.Color.Scale(-1)); want.Hit {
			levels, hits = levels+255*math.Max(difference.Max(), difference.Scale(-1).Max()), hits+1
		}
	}
	if t.Logf("%.1f levels", levels/hits); !(levels/hits < 2) {
		t.Error("the export and the import no longer agree")
	}
}

func TestAConvertedMapFollowsItsPicture(t *testing.T) {
	dir := t.TempDir()
	must(t, os.CopyFS(dir, os.DirFS("testdata/inputs/map-d-alpha-dark")))
	s, err := scene.Open(t.Context(), filepath.Join(dir, "a.obj"), scene.Options{})
	must(t, err)
	file := s.Preset.Path("m.png")
	repainted, err := picture.EncodePNG(&image.NRGBA{Pix: []uint8{0, 0, 0, 51}, Stride: 4, Rect: image.Rect(0, 0, 1, 1)})
	must(t, err)
	must(t, os.WriteFile(file, repainted, 0o666))
	reloaded, err := scene.Load(t.Context(), s.Preset, s, scene.Options{})
	must(t, err)
	if opacity := lighting.New(reloaded).Probe(50, 50, 100, 100).Opacity; math.Abs(opacity-0.2) > 1e-9 || !slices.Contains(s.Files(), file) {
		t.Errorf("opacity %v; the scene's files are %q", opacity, s.Files())
	}
}
