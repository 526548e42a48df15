package parts

import (
	"math"
	"testing"

	"phonglab/presets"
	"phonglab/presets/scene"
)

func TestBoxMappingIsChosenWhereUVsCannotCarryAMap(t *testing.T) {
	for name, c := range map[string]struct {
		uvs [][2]float32
		box bool
	}{
		"unwrapped":         {uvs: [][2]float32{{0, 0}, {1, 0}, {1, 1}, {0, 1}}},
		"tiled":             {uvs: [][2]float32{{0, 0}, {10, 0}, {10, 4}, {0, 4}}},
		"none":              {box: true},
		"a palette's dot":   {uvs: [][2]float32{{0.3, 0.3}, {0.3, 0.3}, {0.3, 0.3}, {0.3, 0.3}}, box: true},
		"a gradient's line": {uvs: [][2]float32{{0.3, 0}, {0.33, 0}, {0.33, 1}, {0.3, 1}}, box: true},
		"a small swatch":    {uvs: [][2]float32{{0, 0}, {0.1, 0}, {0.1, 0.04}, {0, 0.04}}, box: true},
	} {
		wall := &scene.Mesh{
			Positions: [][3]float32{{0, 0, 0}, {10, 0, 0}, {10, 4, 0}, {0, 4, 0}}, UVs: c.uvs,
			Indices: []uint32{0, 1, 2, 0, 2, 3}, Parts: []scene.Part{{Count: 6}},
		}
		bricks := presets.Material{Maps: presets.Maps{Diffuse: "bricks"}, UVScale: [2]float64{2 * math.Pi, math.Pi}} // two across the ball
		if boxed := SuitMapping(&bricks, wall, []int{0}); boxed != c.box || (boxed && bricks.UVScale != [2]float64{0.5, 0.5}) {
			t.Errorf("%s: the mapping is %q, with a tiling of %v", name, bricks.Mapping, bricks.UVScale)
		}
	}
}
