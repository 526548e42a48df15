package export

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"phonglab/presets"
	"phonglab/presets/scene"
)

func TestLossesNameHiddenPartsButNoCorrectionAndNoFolder(t *testing.T) {
	dir := t.TempDir()
	for name, text := range map[string]string{
		"a.obj": "mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nusemtl m\no Wall\nf 1 2 3\no Roof\nf 1 2 4\n",
		"a.mtl": "newmtl m\nKs 1 1 1\nNs 0\nmap_Kd gone.png\n",
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	s, err := scene.Open(t.Context(), filepath.Join(dir, "a.obj"), scene.Options{Lenient: true})
	if err != nil || len(s.Corrections()) == 0 {
		t.Fatal("the model must need a correction:", err)
	}
	p := s.Preset.Clone()
	p.Parts = []presets.PartRule{{Object: presets.Some("Roof"), Hidden: presets.Some(true)}}
	result, err := Prepare(t.Context(), s.With(p), Options{Target: "threejs", Exact: true})
	if err != nil {
		t.Fatal(err)
	}
	losses := strings.Join(result.Losses, "\n")
	if !strings.Contains(losses, "without its 1 hidden part.") || !strings.Contains(losses, "gone.png") || strings.Contains(losses, "--as-written") || strings.Contains(losses, dir) {
		t.Error(losses)
	}
}
