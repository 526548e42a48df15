package preview

import (
	"image"
	"testing"

	"phonglab/presets/scene"
)

func TestOverlaysMarkEdgesAndNothingElse(t *testing.T) {
	const size = 200
	for _, opacity := range []string{"1", "0.9"} {
		s := sceneOf(t, `"lights": [], "materials": [{"opacity": `+opacity+`}], "stage": {"fit": false, "camera": {"position": [0, 0, 5]}, "mesh": `+sampleFile(t, "sheets.obj", []byte(sheets))+`}`)
		plain := draw(t, s, Options{Width: size, Height: size, Samples: 1})
		changedNear := func(drawn *image.RGBA, x, y, z float64) bool {
			column, row, _ := s.View().Project(scene.Vec{X: x, Y: y, Z: z}, size, size)
			for i := range 25 {
				if px, py := int(column)-2+i%5, int(row)-2+i/5; drawn.RGBAAt(px, py) != plain.RGBAAt(px, py) {
					return true
				}
			}
			return false
		}
		outlined := draw(t, s, Options{Width: size, Height: size, Samples: 1, Outline: &Selection{Parts: []int{1}}})
		if !changedNear(outlined, 0.5, 0, 1) || changedNear(outlined, 0, 0, 1) || changedNear(outlined, 1, 0, 0) {
			t.Errorf("opacity %s: the outline should follow the near square's border, and not its diagonal or the far square", opacity)
		}
		wired := draw(t, s, Options{Width: size, Height: size, Samples: 1, Wireframe: true})
		if !changedNear(wired, 0.85, 0.85, 0) || changedNear(wired, 0.8, 0, 0) || changedNear(wired, 0.2, 0.2, 0) {
			t.Errorf("opacity %s: the far square's diagonal should show only where the near square does not hide it", opacity)
		}
	}
}
