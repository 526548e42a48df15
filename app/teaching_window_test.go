package app

import (
	"image"
	"math"
	"strings"
	"testing"

	"phonglab/internal/windowtest"
)

func TestAPinnedProbeKeepsItsPointAndGoesIntoAFigure(t *testing.T) {
	s := openRedBall(t)
	s.Press("p")
	s.ClickAt(s.ball())
	s.Says("Drag to walk round")
	readout := func() (lines string) {
		for _, c := range s.Controls() {
			if c.Path[0] == "probe" {
				lines += c.Path[len(c.Path)-1] + "\n"
			}
		}
		return lines
	}
	s.Until("the point is explained", func() bool { return strings.Contains(readout(), "n·l = 0.99") })
	s.Says("v, towards you")
	before := readout()
	s.Drag(windowtest.Left, s.middle().Add(image.Pt(300, 0)), s.middle().Add(image.Pt(150, 0)))
	if s.Find("viewport/v"); readout() != before || s.Find("probe").Bounds.Overlaps(s.Find("viewport").Bounds) {
		t.Errorf("the readout covers the viewport, or has changed from\n%sto\n%s", before, readout())
	}

	s.Press("ctrl+p")
	s.Click("dialog/Plots below", "dialog/Save…", "dialog/Save")
	s.Says("Saved")
	figure, greenPixels := (&home{s.Home}).picture("a.png"), 0
	view := s.Find("viewport").Bounds.Size()
	for i := range view.X * view.Y {
		if levels(figure, i%view.X, i/view.X) == [3]int{120, 230, 130} {
			greenPixels++
		}
	}
	if greenPixels < 100 || figure.Bounds().Dy() < view.Y+100 {
		t.Errorf("a figure of %v has %d pixels of the normal's arrow", figure.Bounds(), greenPixels)
	}
}

func TestTheWindowSparesInputsAndOtherExports(t *testing.T) {
	s := newScreen(t)
	s.Write("Downloads/b.obj", "v -1 -1 0\nv 1 -1 0\nv 0 1 0\nf 1 2 3\n")
	s.Output("convert", "-size", "4x4", "xc:red", "PNG24:brick.png")
	const preset = `{"version": 1, /* mine */ "stage": {"mesh": "Downloads/b.obj"}, "materials": [{"maps": {"diffuse": "brick.png"}}]}`
	s.Write("a.json", preset)
	s.Open("a.json")
	s.Press("ctrl+p", "Return")
	s.Find("dialog/Save")
	s.Enter("brick.png")
	s.Says("must not be replaced")
	s.Press("Escape", "ctrl+s")
	if s.Find("dialog/Save without the comments?"); s.Read("a.json") != preset {
		t.Error("it was saved before the question was answered")
	}
	s.Click("dialog/Save Anyway")
	s.Says("depends on b.obj in your Downloads folder")

	s.Press("ctrl+e")
	s.Click("dialog/Wavefront MTL", "dialog/Export…")
	s.Enter("game")
	s.Says("Exported to")
	s.Slide("kd/slider", 0.5)
	s.Press("ctrl+shift+s")
	s.Find("dialog/Save")
	s.Enter("b.json")
	s.Titled("b.json")
	exported := s.Read("game/preset.mtl")
	s.Press("ctrl+shift+e")
	if s.Says("holds the export of a"); s.Read("game/preset.mtl") != exported {
		t.Error("a's export was replaced before the question was answered")
	}
	s.Click("dialog/Replace")
	s.Until("b is exported", func() bool { return s.Read("game/preset.mtl") != exported })
}

func TestARampsEdgeIsDraggedAsOneStep(t *testing.T) {
	s := openRedBall(t)
	s.Click("ramp/Two tones")
	s.Shows("the light tone, 0.85 of the red", s.ball(), [3]int{173, 0, 0})
	edge, bar := s.Find("gradient/stop 1").Center(), s.Find("ramp/gradient").Bounds
	s.Drag(windowtest.Left, edge, edge.Add(image.Pt((bar.Dx()-20)/4, 0)))
	s.Click("gradient/stop 2", "stopColor/field")
	s.Enter("0.5, 0.5, 0.5")
	s.Shows("the new tone", s.ball(), halfRed)
	if stops := s.saved().Materials[0].Ramp.Stops(); len(stops) != 2 || stops[0].At != stops[1].At || math.Abs(stops[0].At-0.8) > 0.015 {
		t.Errorf("the stops are %v", stops)
	}
	s.Press("ctrl+z", "ctrl+z")
	s.ClickAt(s.Find("ramp/gradient").At(0.2, 0.3))
	if stops := s.saved().Materials[0].Ramp.Stops(); len(stops) != 3 || stops[0].Color != stops[1].Color || stops[2].At != 0.3 {
		t.Errorf("after undoing and adding one, the stops are %v", stops)
	}
}

func TestTheLessonsLeadToAShaderOfOnesOwn(t *testing.T) {
	s := newScreen(t)
	s.Open()
	s.Click("toolbar/Library", "library/Lessons", "library/The terms add up")
	s.Says("Lesson 1 of")
	s.Click("notice/Next")
	s.Titled("A red ball under green light")
	s.Click("library/Normal mapping")
	s.Titled("Normal mapping")
	s.Click("notice/Next", "notice/Save a copy to edit…", "dialog/Save")
	s.Until("the starter is written", func() bool { return strings.Contains(s.Read("phong.frag"), "void main") })
}
