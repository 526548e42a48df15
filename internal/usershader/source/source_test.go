package source

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"phonglab/internal/usershader/sandbox"
)

func TestPairsAreFoundByNameOrByBeingAlone(t *testing.T) {
	root := t.TempDir()
	for _, name := range []string{
		"ann/phong.vert", "ann/phong.frag", "ann/sky.vs", "ann/sky.fs", "bo/vshader.glsl", "bo/fshader.glsl", "bo/notes.txt",
		"cy/a_vertex.glsl", "cy/a_fragment.glsl", "cy/b_vertex.glsl", "di/only.frag", ".git/x.vert", "__MACOSX/ann/phong.frag",
	} {
		path, text := filepath.Join(root, name), "void main() { /* gl_Position */ }"
		if strings.Contains(name, "vshader") || strings.Contains(name, "vertex") {
			text = "void main() { gl_Position = vec4(0); }"
		}
		if os.MkdirAll(filepath.Dir(path), 0o777) != nil || os.WriteFile(path, []byte(text), 0o666) != nil {
			t.Fatal(path)
		}
	}
	pairs, _ := FindPairs(root)
	var got []string
	for _, pair := range pairs {
		got = append(got, filepath.ToSlash(strings.ReplaceAll(pair.Vertex+"+"+pair.Fragment, root+string(filepath.Separator), "")))
	}
	want := []string{
		"ann/phong.vert+ann/phong.frag", "ann/sky.vs+ann/sky.fs", "bo/vshader.glsl+bo/fshader.glsl",
		"cy/a_vertex.glsl+cy/a_fragment.glsl", "cy/b_vertex.glsl+", "+di/only.frag",
	}
	if !slices.Equal(got, want) {
		t.Errorf("%q", got)
	}
}

func TestEachDriversLogGivesTheFileAndTheLine(t *testing.T) {
	pair := Pair{Fragment: File{Path: "a.frag"}}
	for _, log := range []string{
		"0:3(1): warning: unused\n0:12(5): error: `x' undeclared\n", "0(12) : error C1008: `x' undeclared", "ERROR: 0:12: `x' undeclared\n",
	} {
		if err := pair.Explain(sandbox.Logs{Fragment: log}); err.Error() != "a.frag:12: `x' undeclared" {
			t.Errorf("%q gives %q", log, err)
		}
	}
}

func TestEditorsEncodingsGiveTheSameCode(t *testing.T) {
	const text = "#version 330\n// é\nvoid main() {}\n"
	wide := []byte{0xff, 0xfe}
	for _, r := range text {
		wide = append(wide, byte(r), 0)
	}
	for _, data := range []string{"\ufeff" + text, strings.ReplaceAll(text, "\n", "\r\n"),
		strings.ReplaceAll(text, "é", "\xe9"), string(wide)} {
		if got := New("a", []byte(data), true).Text; got != text {
			t.Errorf("%q gives %q", data, got)
		}
	}
}
