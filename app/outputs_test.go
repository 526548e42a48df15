package app

import (
	"image"
	"image/color"
	"os"
	"strings"
	"testing"
)

func TestNoCommandWritesOverItsInput(t *testing.T) {
	h := newHome(t)
	h.run(exitOK, "render", "gold", "-o", "brick.png", "--size", "64x64", "--set", "stage.detail=16")
	h.Check(os.Symlink("brick.png", h.Path("link.png")))
	h.Check(os.Link(h.Path("brick.png"), h.Path("frame-0001.png")))
	h.Check(os.Link(h.Path("brick.png"), h.Path("photo.json")))
	h.Write("brick.obj", "mtllib brick.mtl\nv -1 -1 0\nv 1 -1 0\nv 0 1 0\nusemtl brick\nf 1 2 3\n")
	h.Write("brick.mtl", "newmtl brick\nmap_Kd brick.png\n")
	h.Write("a.json", redBall)
	texture := h.Read("brick.png")
	for _, command := range []string{
		"render brick.obj --size 8x8 -o brick.png", "render brick.obj --size 8x8 -o link.png", "turntable brick.obj -o .",
		"render gold --size 8x8 --sweep materials.0.maps.diffuse=bricks,brick.png -o brick.png",
		"import a.json -o a.json", "match brick.png --lights 1 -o photo.json",
	} {
		if _, stderr := h.run(failed, strings.Fields(command)...); !strings.Contains(stderr, "must not be replaced") {
			t.Errorf("%s said %q", command, stderr)
		}
	}
	if h.Read("brick.png") != texture || h.Read("a.json") != redBall {
		t.Error("an input has changed")
	}
}

func TestImportKeepsACopyOfADifferentFile(t *testing.T) {
	h := newHome(t)
	h.Write("b.mtl", "newmtl b\nKd 0 1 0\n")
	for _, step := range []struct{ before, copy string }{{"tuned", "a.json.bak"}, {"", ""},
		{"tuned again", "a.json.bak2"}, {"tuned", "a.json.bak"}} {
		if step.before != "" {
			h.Write("a.json", step.before)
		}
		_, stderr := h.run(exitOK, "import", "b.mtl", "-o", "a.json")
		if strings.Contains(stderr, "kept as "+step.copy) != (step.copy != "") || h.Read(step.copy) != step.before {
			t.Errorf("over %q it said %q", step.before, stderr)
		}
	}
}

func TestSetChangesOneField(t *testing.T) {
	h := newHome(t)
	h.Write("a.json", `{"version": 1, "materials": [{"name": "Oak"}, {"name": "Oak.001"}]}`)
	stdout, _ := h.run(exitOK, "show", "a.json", "--set", "materials.Oak.001.diffuse=#ff0000", "--set", "materials.0.specular.1=0.25",
		"--set", "shading.specular=blinn", "--set", "lights.key.direction=[1, 2, 3]")
	first, second, _ := strings.Cut(stdout, "Oak.001")
	if !strings.Contains(first, `"specular": [0, 0.25, 0]`) || !strings.Contains(second, `"diffuse": [1, 0, 0]`) ||
		!strings.Contains(second, `"blinn"`) || !strings.Contains(second, "[1, 2, 3]") {
		t.Error(stdout)
	}
	for setting, cause := range map[string]string{
		"materials.0.shinyness=3": "shinyness", "materials.2.kd=1": "list of 2", "materials.0.opacity=7": "opacity", "version.x=1": "no field",
	} {
		if _, stderr := h.run(failed, "check", "a.json", "--set", setting); !strings.Contains(stderr, cause) {
			t.Errorf("%s: %s", setting, stderr)
		}
	}
	for _, flags := range []string{"--set kd", "--sweep term=shiny", "--sweep a=[1,2", "--sweep a=1 --sweep b=1 --sweep c=1"} {
		h.run(wrongUsage, append([]string{"render", "a.json", "-o", "a.png"}, strings.Fields(flags)...)...)
	}
	h.run(wrongUsage, "turntable", "a.json", "-o", "spin.mp4")
}

func TestTwoSweepsMakeATransparentGrid(t *testing.T) {
	h := newHome(t)
	h.Write("a.json", redBall)
	h.run(exitOK, "render", "a.json", "-o", "a.png", "--size", "80x60", "--transparent", "--set", "materials.0.emissive=[0,0,0.4]",
		"--set", "materials.0.cull=back", "--sweep", "materials.0.opacity=1,0.5", "--sweep", "term=diffuse,emissive,all")
	sheet := h.picture("a.png")
	cell := image.Pt(80, sheet.Bounds().Dy()/3)
	for i, want := range []color.NRGBA{{204, 0, 0, 255}, {204, 0, 0, 128}, {0, 0, 102, 255},
		{0, 0, 102, 128}, {204, 0, 102, 255}, {204, 0, 102, 128}} {
		x, y := i%2*cell.X, i/2*cell.Y
		got := color.NRGBAModel.Convert(sheet.At(x+40, y+30)).(color.NRGBA)
		for channel, level := range []uint8{got.R - want.R, got.G - want.G, got.B - want.B, got.A - want.A} {
			if off := int8(level); off < -2 || off > 2 {
				t.Errorf("picture %d is %v in channel %d, not %v", i, got, channel, want)
			}
		}
		if _, _, _, alpha := sheet.At(x+1, y+1).RGBA(); alpha != 0 || levels(sheet, x+1, y+61) != [3]int{255, 255, 255} {
			t.Errorf("picture %d lacks its clear background or its strip", i)
		}
	}
}
