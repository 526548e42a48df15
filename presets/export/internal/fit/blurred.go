package fit

import (
	"image"
	"math"
	"slices"

	"phonglab/internal/geom"
	"phonglab/internal/panorama"
	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
)

// BlurredPicture is an environment as a surface of one shininess reflects it, divided by Peak and encoded for the screen.
// It has +X in its centre and +Z to the right of that, as three.js and Babylon.js expect.
type BlurredPicture struct {
	Pixels *image.NRGBA
	Peak   float64
}

// Blurred filters the tinted map by a cosine lobe. It clips values above the ceiling, since 8 bits would show bands over a wider range.
func (e *Environment) Blurred(b *bundle.Bundle, tint Color, exponent, ceiling float64) BlurredPicture {
	type key struct {
		EnvironmentKey
		tint              Color
		exponent, ceiling float64
	}
	ceiling = math.Exp2(math.Ceil(math.Log2(ceiling)))
	return bundle.Cached(b, key{e.Key, tint, exponent, ceiling}, func() BlurredPicture {
		grid := paint(int(geom.Clamp(16*math.Sqrt(exponent), 64, 512))&^1, func(v geom.Vec) Color {
			return tint.Mul(e.Mean(geom.V(-v.Z, v.Y, v.X), exponent))
		})
		peak := geom.Clamp(float64(slices.Max(grid.Pix)), 1e-6, ceiling)
		return BlurredPicture{Pixels: Shown(grid, 1/peak, e.Key.space), Peak: peak}
	})
}

// Shown is a 360° picture times a gain, encoded for the screen.
func Shown(grid panorama.Grid, gain float64, space presets.ColorSpace) *image.NRGBA {
	pixels := image.NewNRGBA(image.Rect(0, 0, grid.Width, grid.Height))
	for i := range grid.Width * grid.Height {
		c := Color(geom.From([3]float32(grid.Pix[3*i:])).Array()).Scale(gain).Convert(space, presets.Direct)
		for channel, value := range [4]float64{c[0], c[1], c[2], 1} {
			pixels.Pix[4*i+channel] = uint8(math.Round(255 * geom.Clamp(value, 0, 1)))
		}
	}
	return pixels
}
