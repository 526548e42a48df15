package app

import (
	"image"
	"math"
	"os"
	"strings"
	"testing"

	"phonglab/internal/geom"
	"phonglab/internal/windowtest"
	"phonglab/presets"
)

// The second material is green, and the light comes from the upper right of a camera that stands on the X axis.
const ballToMatch = `{"version": 1, "shading": {"globalAmbient": [0, 0, 0]},
	"materials": [{"diffuse": [0.1, 0.3, 0.8], "specular": [0.3, 0.3, 0.3], "shininess": 20}, {"name": "leaf", "diffuse": [0, 0.6, 0]}],
	"lights": [{"type": "directional", "direction": [-2, -1, 2]}], "stage": {"camera": {"position": [5, 0, 0]}}}`

func expectLight(t *testing.T, p *presets.Preset) {
	t.Helper()
	if len(p.Lights) != 1 || geom.From(p.Lights[0].Direction).Unit().Dot(geom.V(-2, -1, -2).Unit()) < math.Cos(geom.Radians(1)) {
		t.Errorf("the lights are not one from (2, 1, 2):\n%s", p.JSON())
	}
}

func TestAMatcapIsWrittenAndMatchedAgain(t *testing.T) {
	h := newHome(t)
	h.Write("a.json", ballToMatch)
	h.run(0, "render", "a.json", "--matcap", "--material", "leaf", "-o", "leaf.png")
	leaf := h.picture("leaf.png")
	// In the middle n·l is 2/3. In the top right corner the rim's n·l is 1/√2, and under 0.8 two or three pixels inside it.
	if middle, corner := levels(leaf, 256, 256), levels(leaf, 511, 0); leaf.Bounds().Size() != image.Pt(512, 512) ||
		math.Abs(float64(middle[1])-102) > 1 || corner[1] < 108 || corner[1] > 122 || levels(leaf, 0, 511) != [3]int{} {
		t.Errorf("the matcap is %v, with %v in the middle and %v in the corner", leaf.Bounds().Size(), middle, corner)
	}
	h.run(0, "render", "a.json", "--matcap", "--size", "128x128", "-o", "ball.png")
	said, _ := h.run(0, "match", "ball.png", "-o", "b.json")
	p, _, err := presets.Load(h.Path("b.json"))
	h.Check(err)
	expectLight(t, p)
	if m := p.Materials[0]; !strings.Contains(said, "1 light and differs from the picture by 0.") ||
		math.Abs(m.Diffuse[2]-0.8) > 0.02 || math.Abs(m.Shininess-20) > 1 {
		t.Errorf("%s%s", said, p.JSON())
	}
}

func TestMatchExplainsBadInput(t *testing.T) {
	h := newHome(t)
	h.Write("text.png", "not a picture")
	h.Output("convert", "-size", "90x60", "gradient:", "sky.png")
	for _, c := range []struct {
		status     int
		args, want string
	}{
		{1, "match text.png -o out.json", "text.png: is not a PNG"},
		{1, "match missing.png -o out.json", "missing.png"},
		{1, "match sky.png -o out.json", "sky.png: no ball was found"},
		{1, "match sky.png -o out.json --circle 200,30,20", "outside the picture, which is 90 × 60"},
		{2, "match sky.png -o out.json --circle 20,30", "not a circle"},
		{2, "match sky.png -o out.json --lights 0", "from 1 to 6"},
		{2, "match sky.png -o sky.png", "writes a .json file"},
		{2, "render gold --matcap --size 64x32 -o out.png", "square"},
		{1, "render gold --matcap --material lead -o out.png", `no material is named "lead"`},
	} {
		if _, said := h.run(c.status, strings.Fields(c.args)...); !strings.Contains(said, c.want) {
			t.Errorf("%s: got %q, want %q", c.args, said, c.want)
		}
	}
	if _, err := os.Stat(h.Path("out.json")); err == nil {
		t.Error("a preset was written")
	}
}

func TestMatchAPictureInTheWindow(t *testing.T) {
	s := openRedBall(t)
	s.Write("blue.json", ballToMatch)
	s.Output(program, "render", "blue.json", "--matcap", "--size", "128x128", "-o", "ball.png")
	s.Output("convert", "-size", "256x256", "xc:white", "(", "ball.png", "(", "-size", "128x128",
		"xc:black", "-fill", "white", "-draw", "circle 63.5,63.5 63.5,0", ")",
		"-alpha", "off", "-compose", "CopyOpacity", "-composite", ")", "-compose", "Over", "-gravity", "center", "-composite", "photo.png")
	s.Menu("File", "Match a Picture…")
	s.Says("Choose a picture")
	s.Enter(s.Path("photo.png"))
	s.Says("The match has 1 light")

	// The picture is drawn 184 wide above its caption. A drag moves the circle off the picture, and another brings it back.
	center := s.Find("dialog/Drag the circle or its rim").Center().Sub(image.Pt(0, 110))
	aside := center.Add(image.Pt(-72, 0))
	s.Drag(windowtest.Left, center, aside)
	s.Says("lies outside the picture")
	s.Drag(windowtest.Left, aside, center)
	s.Says("The match has 1 light")
	s.Click("dialog/Apply Both")
	s.Find("reference")
	p := s.saved()
	if expectLight(t, p); math.Abs(p.Materials[0].Diffuse[2]-0.8) > 0.03 {
		t.Errorf("the material is %v", p.Materials[0])
	}
	s.Press("ctrl+z")
	s.Shows("the red ball, after one undo", s.ball(), red)

	s.Menu("File", "Save Matcap…")
	s.Says("Save the matcap")
	s.Enter(s.Path("red.png"))
	s.Says("red.png")
	s.Until("the matcap is written", func() bool { _, err := os.Stat(s.Path("red.png")); return err == nil })
	if got := levels((&home{s.Home}).picture("red.png"), 256, 256); got != red {
		t.Errorf("the matcap's middle is %v", got)
	}
}
