package app

import (
	"encoding/json"
	"image/gif"
	"math"
	"os"
	"strings"
	"testing"
)

// The plane faces the light and the camera, so its centre shows ambient + diffuse.
const litPlane = `{"version": 1, "stage": {"mesh": "plane"}, "shading": {"globalAmbient": [1, 1, 1]},
	"materials": [{"ambient": [0.2, 0, 0], "diffuse": [0, 0.4, 0.6]}], "lights": [{"type": "directional", "orbit": 60}]}`

func TestRenderNeedsNoDisplayAndPrintsNothing(t *testing.T) {
	h := newHome(t)
	h.Write("a.json", litPlane)
	for flags, want := range map[string][3]int{
		"": {51, 102, 153}, "--term ambient": {51, 0, 0}, "--time -1 --samples 1": {51, 51, 77}, "--term normals --mesh cube": {128, 128, 255},
	} {
		stdout, stderr := h.run(0, append([]string{"render", "a.json", "-o", "a.png", "--size", "41x31"}, strings.Fields(flags)...)...)
		picture := h.picture("a.png")
		got := levels(picture, 20, 15)
		if stdout+stderr != "" || picture.Bounds().Dx() != 41 || got[0] != want[0] || got[1] != want[1] || math.Abs(float64(got[2]-want[2])) > 1 {
			t.Errorf("%q: got %v, not %v; it printed %q", flags, got, want, stdout+stderr)
		}
	}
}

func TestWrongUsageIs2(t *testing.T) {
	h := newHome(t)
	for _, line := range []string{
		"render gold", "render gold -o a.jpg", "render gold -o a.png --size 0x5", "render gold -o a.png --size 99999x5",
		"render gold -o a.png --samples 0", "render gold -o a.png --term shine", "render gold -o a.png --time NaN", "probe gold --at 800,0",
		"probe gold --at 3", "turntable gold -o a.gif --frames 0", "export gold --to maya -o out",
		"export gold --to mtl --exact -o out", "check", "--nonsense",
	} {
		if _, stderr := h.run(2, strings.Fields(line)...); stderr == "" {
			t.Errorf("%s: no cause is given", line)
		}
	}
	if left, _ := os.ReadDir(h.Dir); len(left) > 0 {
		t.Errorf("%s was written", left[0].Name())
	}
}

func TestBadInputIs1AndTouchesNoFile(t *testing.T) {
	h := newHome(t)
	h.Write("bad.json", "{\"version\": 1,\n\"stage\": {\"mash\": \"cube\"}}")
	for _, line := range []string{"render bad.json -o old.png", "turntable bad.json -o old.gif",
		"import bad.json -o old.json", "export bad.json --to mtl -o old"} {
		args := strings.Fields(line)
		output := args[len(args)-1]
		h.Write(output, "precious")
		if _, stderr := h.run(1, args...); !strings.Contains(stderr, `bad.json:2: stage.mash: unknown key; did you mean "mesh"?`) ||
			h.Read(output) != "precious" {
			t.Errorf("%s: %s", line, stderr)
		}
	}
	if _, stderr := h.run(1, "check", "gold", "bad.json", "missing.json"); !strings.Contains(stderr, "bad.json:2") ||
		!strings.Contains(stderr, "missing.json") {
		t.Errorf("check must report every file: %s", stderr)
	}
}

func TestWhatIsLackingIsSaidPlainly(t *testing.T) {
	h := newHome(t)
	if _, stderr := h.run(1); !strings.Contains(stderr, "needs a display") || strings.Count(stderr, "\n") > 2 {
		t.Errorf("with no display: %s", stderr)
	}
	h.Env = append(h.Env, "MESA_GL_VERSION_OVERRIDE=2.1")
	if _, stderr := h.run(1, "render", "gold", "-o", "a.png"); !strings.Contains(stderr, "needs OpenGL 3.3") {
		t.Errorf("with OpenGL 2.1: %s", stderr)
	}
}

func TestShowFillsInDefaultsAndImportKeepsNumbers(t *testing.T) {
	h := newHome(t)
	h.Write("m/a.obj", "mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl red\nf 1 2 3\n")
	h.Write("m/a.mtl", "newmtl red\nKd 0.64 0.125 0\nNs 96.078431\n")
	h.run(0, "import", "m/a.obj", "-o", "a.json", "--color-space", "linear")
	shown, _ := h.run(0, "show", "a.json")
	for _, want := range []string{`"diffuse": [0.64, 0.125, 0]`, `"shininess": 96.078431`,
		`"mesh": "m/a.obj"`, `"colorSpace": "linear"`, `"fov": 35`, `"lights": [`} {
		if !strings.Contains(shown, want) {
			t.Errorf("no %s in\n%s", want, shown)
		}
	}
}

func TestProbePrintsTheTerms(t *testing.T) {
	h := newHome(t)
	h.Write("a.json", litPlane)
	text, _ := h.run(0, "probe", "a.json", "--at", "20,15", "--size", "41x31")
	var got struct {
		Hit                             bool
		Normal, Ambient, Diffuse, Color [3]float64
		Lights                          []struct{ Diffuse [3]float64 }
	}
	h.Check(json.Unmarshal([]byte(text), &got))
	if !got.Hit || got.Normal != [3]float64{0, 0, 1} || got.Ambient != [3]float64{0.2, 0, 0} ||
		got.Color != [3]float64{0.2, 0.4, 0.6} || got.Lights[0].Diffuse != got.Diffuse {
		t.Error(text)
	}
}

func TestTurntableFollowsAnOrbitOrTurnsTheObject(t *testing.T) {
	h := newHome(t)
	h.Write("orbit.json", litPlane)
	h.Write("still.json", strings.Replace(litPlane, `"orbit": 60`, `"orbit": 0`, 1))
	for _, name := range []string{"orbit", "still"} {
		h.run(0, "turntable", name+".json", "-o", name, "--frames", "6", "--size", "41x31")
		picture := h.picture(name + "/frame-0001.png") // 60° on, where n·l is a half
		if green, turned := levels(picture, 20, 15)[1], levels(picture, 9, 15)[0] != 51; green != 51 || turned != (name == "still") {
			t.Errorf("%s: green is %d, and the object has turned: %t", name, green, turned)
		}
	}
	h.run(0, "turntable", "still.json", "-o", "a.gif", "--frames", "5", "--size", "41x31")
	if animation, err := gif.DecodeAll(strings.NewReader(h.Read("a.gif"))); err != nil || len(animation.Image) != 5 {
		t.Errorf("the GIF: %v", err)
	}
}

func TestListAndVersion(t *testing.T) {
	h := newHome(t)
	h.Write(".config/phonglab/presets/mine.json", `{"version": 1, "name": "Two\nlines"}`)
	list, _ := h.run(0, "list")
	if !strings.Contains(list, "\ngold ") || !strings.HasSuffix(list, "Two lines\n") {
		t.Error(list)
	}
	version, _ := h.run(0, "--version")
	if metadata, _ := os.ReadFile("../FyneApp.toml"); !strings.Contains(string(metadata), `Version = "`+strings.Fields(version)[1]+`"`) {
		t.Error(version)
	}
}

func TestATurntableThatCannotWriteOneFrameChangesNone(t *testing.T) {
	h := newHome(t)
	h.Write("out/frame-0000.png", "precious")
	h.Write("out/frame-0002.png/mine.txt", "a folder in the frame's place")
	_, stderr := h.run(1, "turntable", "gold", "-o", "out", "--frames", "3", "--size", "8x8")
	if left, _ := os.ReadDir(h.Path("out")); len(left) != 2 || h.Read("out/frame-0000.png") != "precious" ||
		!strings.Contains(stderr, "frame-0002.png: is a folder") {
		t.Errorf("the folder holds %v\n%s", left, stderr)
	}
}
