package app

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	"phonglab/internal/usershader"
)

// patient keeps a busy machine from looking like an endless loop.
const patient = "PHONGLAB_SHADER_SECONDS=120"

// writeStarter writes name.vert and name.frag, with some text of the second replaced.
func writeStarter(h *home, name string, oldAndNew ...string) {
	h.Write(name+".vert", usershader.Starter().Vertex.Text)
	h.Write(name+".frag", strings.NewReplacer(oldAndNew...).Replace(usershader.Starter().Fragment.Text))
}

func TestAFolderOfShadersIsDiagnosedWhateverIsInIt(t *testing.T) {
	h := newHome(t)
	h.Env = append(h.Env, patient)
	writeStarter(h, "class/ann/a")
	writeStarter(h, "class/<img src=x>/a", "normalize(worldNormal);", "worldNormal; // </li><script>alert(1)</script>")
	writeStarter(h, "class/cy/a", "vec3 n =", "vec3 n = =")
	h.Write("class/di/a.frag", "void main() {}")
	printed, _ := h.run(1, "diagnose", "class", "--json", "-o", "class.html")
	var all []struct {
		Fragment string
		Findings []struct{ ID, Severity string }
	}
	h.Check(json.Unmarshal([]byte(printed), &all))
	got := ""
	for _, d := range all {
		got += d.Fragment + ":"
		for _, f := range d.Findings {
			got += " " + f.Severity + " " + f.ID
		}
		got += "\n"
	}
	want := "class/<img src=x>/a.frag: error normal-not-normalized\nclass/ann/a.frag:\n" +
		"class/cy/a.frag: error compile\nclass/di/a.frag: error compile\n"
	if got != want {
		t.Errorf("got\n%s", got)
	}
	page := h.Read("class.html")
	if strings.Contains(page, "<script") || strings.Contains(page, "<img src=x") || strings.Count(page, `<img src="data:image/`) != 6 {
		t.Error("the page runs a submission's text, or lacks pictures")
	}
	h.run(0, "diagnose", "class/ann/a.vert", "class/ann/a.frag")
	h.run(2, "diagnose", "class/ann/a.vert", "class/ann/a.frag", "--bind", "view=shininess")
	_, said := h.run(1, "render", "gold", "--shader", "class/cy/a.vert,class/cy/a.frag", "-o", "a.png")
	if !strings.Contains(said, "a.frag:17: ") {
		t.Error(said)
	}
}

func TestTheWindowDrawsChecksAndReloadsAShader(t *testing.T) {
	s := newScreen(t)
	s.Env = append(s.Env, patient)
	h := &home{s.Home}
	const swapped, output = "vec4(color.bgr, 1.0)", "vec4(color, 1.0)"
	writeStarter(h, "a", output, swapped)
	s.Write("a.json", `{"version": 1, "materials": [{"ambient": [0, 0, 0], "diffuse": [0.8, 0, 0]}], "lights": [{"type": "directional"}],
		"shader": {"vertex": "a.vert", "fragment": "a.frag"}}`)
	s.Open("a.json")
	s.Shows("the shader's swapped channels", s.ball(), [3]int{0, 0, 203})
	s.Says("swapped or mixed")
	s.Click("shader/PhongLab")
	s.Shows("PhongLab's own picture", s.ball(), [3]int{203, 0, 0})
	s.Click("shader/Yours")
	s.Press("p")
	s.ClickAt(s.ball())
	s.Says("Your shader: 0.00 0.00 0.8")
	s.Press("p")

	writeStarter(h, "a", output, "vec4(colour, 1.0)")
	s.Says("a.frag:27: ")
	s.Shows("the last good picture", s.ball(), [3]int{0, 0, 203})

	writeStarter(h, "a", "normalize(worldNormal)", "worldNormal")
	s.Shows("the mended shader", s.ball(), [3]int{203, 0, 0})
	s.Until("the finding has its scene", func() bool { return s.Has("Load normal-not-normalized") })
	s.Click("Load normal-not-normalized")
	s.Click("Role of view", "view-projection")
	if p := s.saved(); p.Stage.Detail != 10 || p.Shader.Bindings["view"] != "view-projection" {
		t.Errorf("the preset has detail %d and %+v", p.Stage.Detail, p.Shader)
	}
	h.Check(os.Remove(s.Path("a.frag")))
	s.Says("no such file")
}
