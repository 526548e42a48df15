package presets

import (
	"path/filepath"
	"reflect"
	"strings"
	"testing"
)

func TestAShaderIsSavedWithItsBindingsAndFollowsAMove(t *testing.T) {
	text := `{"version": 1, "shader": {"vertex": "a.vert", "fragment": "glsl\\b.frag",
		"bindings": {"l[0].\"x": "light-position", "k": "0.5"}}}`
	p, _, err := Parse("a.json", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	want := Shader{Vertex: "a.vert", Fragment: "glsl/b.frag", Bindings: map[string]string{`l[0]."x`: "light-position", "k": "0.5"}}
	again, _, err := Parse("a.json", p.JSON())
	if err != nil || !reflect.DeepEqual(again.Shader, want) {
		t.Fatalf("%+v, %v", again, err)
	}
	p.Dir = t.TempDir()
	moved := p.Clone()
	moved.Shader.Bindings["k"] = "shininess"
	moved.MoveTo(filepath.Dir(p.Dir))
	if moved.Shader.Vertex != filepath.Base(p.Dir)+"/a.vert" || !reflect.DeepEqual(p.Shader, want) {
		t.Errorf("the copy has %+v, and the original %+v", moved.Shader, p.Shader)
	}
	if strings.Contains(string(New().FullJSON()), "shader") {
		t.Error("a preset without a shader mentions one, so an older PhongLab would refuse it")
	}
}

func TestABrokenShaderFieldIsExplained(t *testing.T) {
	for shader, want := range map[string]string{
		`{"vertex": "a.vert"}`: `a.json:1: shader: needs the paths of both`,
		`{"vertex": "a.vert", "fragment": "b.frag", "bindings": []}`:       `shader.bindings: must be an object`,
		`{"vertex": "a.vert", "fragment": "b.frag", "bindings": {"k": 1}}`: `shader.bindings.k: must be text`,
	} {
		_, _, err := Parse("a.json", []byte(`{"version": 1, "shader": `+shader+`}`))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", shader, err)
		}
	}
}
