package panorama

import (
	"math"

	"phonglab/internal/geom"
	"phonglab/internal/parallel"
)

// Grid is an equirectangular picture: its centre lies towards −Z, right of centre towards +X, its top row at +Y.
type Grid struct {
	Width, Height int
	Pix           []float32 // red, green, blue
}

func newGrid(width, height int) Grid {
	return Grid{Width: width, Height: height, Pix: make([]float32, 3*width*height)}
}

// angles gives a unit direction's angle from the left edge, and from the top.
func angles(direction geom.Vec) (azimuth, polar float64) {
	return math.Atan2(direction.X, -direction.Z) + math.Pi, math.Acos(geom.Clamp(direction.Y, -1, 1))
}

// At is the picture's colour in a unit direction.
func (g Grid) At(direction geom.Vec) [3]float64 {
	azimuth, polar := angles(direction)
	return g.bilinear(azimuth/(2*math.Pi), polar/math.Pi)
}

func (g Grid) bilinear(u, v float64) (color [3]float64) {
	x, y := u*float64(g.Width)-0.5, v*float64(g.Height)-0.5
	left, top := math.Floor(x), math.Floor(y)
	for corner := range 4 {
		dx, dy := corner&1, corner>>1
		weight := math.Abs(float64(1-dx)-(x-left)) * math.Abs(float64(1-dy)-(y-top))
		at := 3 * (min(max(int(top)+dy, 0), g.Height-1)*g.Width + (int(left)+dx+g.Width)%g.Width)
		for c := range color {
			color[c] += weight * float64(g.Pix[at+c])
		}
	}
	return color
}

// Resized averages enough samples for each new pixel that a small bright sun keeps its energy.
func (g Grid) Resized(width, height int) Grid {
	if width == g.Width && height == g.Height {
		return g
	}
	out := newGrid(width, height)
	across, down := (g.Width+width-1)/width, (g.Height+height-1)/height
	parallel.For(height, func(y int) {
		for x := range width {
			var sum [3]float64
			for i := range across * down {
				u := (float64(x) + (float64(i%across)+0.5)/float64(across)) / float64(width)
				v := (float64(y) + (float64(i/across)+0.5)/float64(down)) / float64(height)
				color := g.bilinear(u, v)
				sum = [3]float64{sum[0] + color[0], sum[1] + color[1], sum[2] + color[2]}
			}
			for c := range sum {
				out.Pix[3*(y*width+x)+c] = float32(sum[c] / float64(across*down))
			}
		}
	})
	return out
}
