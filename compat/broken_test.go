//go:build compat

package compat

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// TestEveryCheckCanFail breaks a copy of the release in each way that the promises forbid.
func TestEveryCheckCanFail(t *testing.T) {
	t.Parallel()
	source := t.TempDir()
	if err := os.CopyFS(source, os.DirFS(latest.source)); err != nil {
		t.Fatal(err)
	}
	for _, edit := range []struct{ file, old, new string }{
		{"preview/preview.go", "func New(context *offscreen.Context)", "func New(context *offscreen.Context, _ ...int)"},
		{"app/render.go", "Time     seconds      `", "Time     seconds      `name:\"seconds\" "},
		{"app/app.go", "List      listCommand ", "Catalog listCommand "},
		{"presets/library/builtin/classics/brass.json", `"shininess": 2`, `"shininess": 3`},
		{"shaders/equation.glsl", "return max(0.0, dot(s.normal, l));", "return 0.97 * max(0.0, dot(s.normal, l));"},
		{"presets/export/internal/mtl/mtl.go", `b.Add("scene.obj"`, `b.Add("model.obj"`},
		{"presets/export/internal/threejs/js/api.js", "{ materials, addLights, watch }", "{ materials, addLights }"},
		{"presets/export/internal/threejs/js/preset.d.ts", "camera?: THREE.Camera", "camera: THREE.Camera"},
		{"presets/export/internal/threejs/js/preset.d.ts", "  updateShadows(): void;", ""},
		{"presets/export/internal/godot/support/live_link.gd", "func look()", "func look(again: bool)"},
		{"presets/export/internal/godot/support/live_link.gd", "signal updated", "signal changed"},
		{"internal/mesh/mesh.go", "Mesh) Bounds()", "Mesh) Bounds(...int)"},
	} {
		path := filepath.Join(source, edit.file)
		text, err := os.ReadFile(path)
		if err != nil || !strings.Contains(string(text), edit.old) {
			t.Fatalf("%s does not hold %q (%v)", edit.file, edit.old, err)
		}
		if err := os.WriteFile(path, []byte(strings.Replace(string(text), edit.old, edit.new, 1)), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	if err := os.Remove(filepath.Join(source, "presets/library/builtin/classics/jade.json")); err != nil {
		t.Fatal(err)
	}
	broken, err := build(source, filepath.Join(t.TempDir(), "broken"))
	if err != nil {
		t.Fatal(err)
	}

	breaks := slices.Concat(apiBreaks(t, latest, broken), commandBreaks(t, latest, broken))
	for _, target := range []string{"mtl", "threejs --lit", "godot --lit"} {
		breaks = append(breaks, exportBreaks(t, latest, broken, t.TempDir(), exportArgs("brass", target))...)
	}
	for _, name := range []string{"brass", "jade", "chalk"} {
		breaks = append(breaks, presetBreaks(t, []version{latest}, broken, name)...)
	}
	found := strings.Join(breaks, "\n")
	for _, want := range []string{
		"preview.New: changed", "mesh.(*Mesh).Bounds: changed", "the command list is gone", "render no longer has --time",
		"brass: .materials[0].shininess was", "the preset jade no longer opens", "the picture of chalk has moved", "no longer writes scene.obj",
		"preset.js no longer has watch", "preset.d.ts: addLights took", "preset.d.ts no longer has updateShadows",
		"live_link.gd: look took", "live_link.gd no longer has updated",
	} {
		if !strings.Contains(found, want) {
			t.Errorf("nothing reports %q; the checks found:\n%s", want, found)
		}
	}
}
