package app

import (
	"fmt"
	"image"
	"testing"

	"phonglab/internal/windowtest"
)

// With no GPU, drafts are copied into the window, and the finished picture is painted by Fyne. Here a slider changes
// nothing that shows, and the picture has no edges, so the two must look alike: in place, upright and under the overlays.
func TestTheViewportLooksTheSameInMidDragAsAtRest(t *testing.T) {
	for _, scale := range []string{"1", "1.1"} {
		t.Run(scale, func(t *testing.T) {
			s := newScreen(t)
			s.Env = append(s.Env, "FYNE_SCALE="+scale)
			s.Write("a.json", `{"version": 1, "stage": {"mesh": "plane", "detail": 1, "scale": [9, 9, 9]}, "shading": {"globalAmbient": [0.5, 0.5, 0.5]},
				"materials": [{"ambient": [1, 0, 0], "diffuse": [0, 0.9, 0.4], "maps": {"specular": "missing.png"}}],
				"lights": [{"name": "key", "type": "point", "position": [-0.8, 0.3, 0.7]}]}`)
			s.Open("a.json")
			s.Says("missing.png")
			viewport, slider := s.Find("viewport").Bounds, s.Find("ks/slider")
			s.Shows("the light's marker", s.Find("viewport/key").Center(), [3]int{255, 255, 255})
			s.Point(slider.At(0.5, 0.5))
			s.Input("mousedown", windowtest.Left)
			// The margin would show a picture that is a pixel out of place.
			watched := viewport.Inset(-2).Intersect(s.Shot().Bounds())
			var atRest image.Image
			s.Until("the picture is at rest", func() bool {
				before := atRest
				atRest = s.Shot()
				return before != nil && windowtest.Levels(atRest, s.middle())[0] > 100 && firstUnlike(before, atRest, watched, 0) == ""
			})

			var moves []string
			for i := range 5000 {
				at := slider.At(0.2+float64(i%60)/100, 0.5)
				moves = append(moves, "mousemove", "--window", s.Window, fmt.Sprint(at.X), fmt.Sprint(at.Y), "sleep", "0.01")
			}
			s.Start(s.Command("xdotool", moves...))
			for range 5 {
				if unlike := firstUnlike(s.Shot(), atRest, watched, 4); unlike != "" {
					t.Fatal("in mid-drag, ", unlike)
				}
			}
		})
	}
}

// firstUnlike describes the first pixel that differs by more than some levels, if there is one.
func firstUnlike(got, want image.Image, area image.Rectangle, levels int) string {
	for i := range area.Dx() * area.Dy() {
		at := area.Min.Add(image.Pt(i%area.Dx(), i/area.Dx()))
		a, b := windowtest.Levels(got, at), windowtest.Levels(want, at)
		if max(a[0]-b[0], b[0]-a[0], a[1]-b[1], b[1]-a[1], a[2]-b[2], b[2]-a[2]) > levels {
			return fmt.Sprintf("pixel %v is %v, not %v", at, a, b)
		}
	}
	return ""
}
