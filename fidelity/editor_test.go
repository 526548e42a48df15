//go:build fidelity

package fidelity

import (
	"math"
	"path/filepath"
	"testing"

	"phonglab/internal/windowtest"
)

// linkTo links the open document to a folder, with the export that the editor proposes.
func linkTo(s *windowtest.Screen, folder string) {
	s.Menu("File", "Link to Project…")
	s.Enter(folder)
	s.Click("dialog/Link")
	s.Says("Linked. Every edit")
	s.Click("notice/Close")
}

func TestASliderInTheEditorChangesARunningThreePage(t *testing.T) {
	dir, s := newLiveGame(t), windowtest.NewScreen(t)
	// The middle of the ball faces the light, so its red is 0.8 × kd.
	s.Write("ball.json", `{"version": 1, "shading": {"globalAmbient": [0, 0, 0]}, "materials": [{"diffuse": [0.8, 0, 0]}], "lights": [{"type": "directional"}]}`)
	s.Open("ball.json")
	look, err := filepath.Abs(filepath.Join(dir, "look"))
	must(t, err)
	linkTo(s, look)
	g := startGame(t, dir, "static")
	shows := func(what string, kd float64) {
		t.Helper()
		s.Until("the page shows "+what, func() bool { return math.Abs(float64(callGame[[3]int](t, g, "pixel()")[0])-255*0.8*kd) <= 3 })
	}
	shows("the saved look", 1)

	slider := s.Find("kd/slider")
	s.Point(slider.At(0.9, 0.5))
	s.Input("mousedown", windowtest.Left)
	s.Point(slider.At(0.7, 0.5))
	s.Point(slider.Center())
	shows("the drag, while the button is still down", 0.5)
	s.Input("mouseup", windowtest.Left)
	s.Press("ctrl+z")
	shows("the undo", 1)
	s.Press("ctrl+y")
	shows("the redo", 0.5)
	s.Press("ctrl+q")
	s.Click("dialog/Don't Save")
	s.Closed()
	shows("the saved look again", 1)
}
