package match

import (
	"image"
	"image/color"
	"math"
	"slices"

	"phonglab/internal/geom"
	"phonglab/presets"
)

// pixelAt is a pixel's colour as shown, at full depth and not premultiplied. Outside the picture it is transparent.
func pixelAt(picture image.Image, x, y int) (presets.Color, float64) {
	bounds := picture.Bounds()
	at := bounds.Min.Add(image.Pt(x, y))
	if !at.In(bounds) {
		return presets.Color{}, 0
	}
	c := color.NRGBA64Model.Convert(picture.At(at.X, at.Y)).(color.NRGBA64)
	return presets.Color{float64(c.R), float64(c.G), float64(c.B)}.Scale(1.0 / 0xffff), float64(c.A) / 0xffff
}

// blockAt is the mean of a square of pixels, from its top left corner. In a large square it skips some.
func blockAt(picture image.Image, left, top, size int) (mean presets.Color, alpha float64) {
	taps := min(size, 4)
	for i := range taps * taps {
		c, a := pixelAt(picture, left+(2*(i%taps)+1)*size/(2*taps), top+(2*(i/taps)+1)*size/(2*taps))
		mean, alpha = mean.Add(c), alpha+a
	}
	return mean.Scale(1 / float64(taps*taps)), alpha / float64(taps*taps)
}

// sample is a patch of the ball.
type sample struct {
	normal  geom.Vec
	color   presets.Color // as shown
	clipped [3]bool       // the true colour is at least this bright
	weight  float64       // its area; the mean weight is 1
}

// clipLevel is a little under 1, since noise and JPEG compression pull clipped pixels down.
const clipLevel = 0.985

// ballPixels lists the ball at up to 256 pixels across. It leaves out the very edge, which is mixed with the background.
func ballPixels(picture image.Image, ball Circle) (pixels []sample) {
	step := int(math.Ceil(ball.Radius / 128))
	inner := 1 - (0.75+float64(step)/2)/ball.Radius
	for y := int(ball.Y - ball.Radius); y < int(ball.Y+ball.Radius); y += step {
		for x := int(ball.X - ball.Radius); x < int(ball.X+ball.Radius); x += step {
			if normal, on := ball.normal(float64(x)+float64(step)/2, float64(y)+float64(step)/2, inner); on {
				if c, alpha := blockAt(picture, x, y, step); alpha > 0.9 {
					pixels = append(pixels, sample{normal: normal, color: c})
				}
			}
		}
	}
	return pixels
}

// target is the picture as the solver sees it.
type target struct {
	pixels              []sample
	rough, coarse, fine []sample // for trying a start, for the search, and for the last refinement
	brightness          float64  // of the ball's lit side, as shown
}

// newTarget splits the ball as a quadtree, most finely where its colour changes fastest. So a tiny highlight is seen
// at full resolution, while noise is averaged out of the smooth parts.
func newTarget(pixels []sample) *target {
	const rough, coarse, fine = 250, 600, 2500
	brightest := make([]float64, len(pixels))
	for i, p := range pixels {
		brightest[i] = p.color.Max()
	}
	slices.Sort(brightest)
	t := &target{pixels: pixels, brightness: max(brightest[len(brightest)*9/10], brightest[len(brightest)-1]/20)}
	flat := 1e-4 * t.brightness * t.brightness // a variance that every cell is given, so that none stays very large
	cells := []cell{newCell(pixels, flat)}
	splitUntil := func(count int) (samples []sample) {
		for len(cells) < count {
			worst := 0
			for i := range cells {
				if cells[i].priority > cells[worst].priority {
					worst = i
				}
			}
			if cells[worst].priority == 0 {
				break
			}
			cells = slices.Replace(cells, worst, worst+1, cells[worst].split(flat)...)
		}
		for _, c := range cells {
			c.mean.weight = float64(len(c.pixels)*len(cells)) / float64(len(pixels))
			samples = append(samples, c.mean)
		}
		return samples
	}
	t.rough = splitUntil(rough)
	t.coarse = splitUntil(coarse)
	t.fine = splitUntil(fine)
	return t
}

type cell struct {
	pixels   []sample
	mean     sample
	middle   geom.Vec
	priority float64 // for splitting
}

func newCell(pixels []sample, flat float64) cell {
	c, count := cell{pixels: pixels}, float64(len(pixels))
	var clipped [3]float64
	for _, p := range pixels {
		c.middle, c.mean.color = c.middle.Add(p.normal.Scale(1/count)), c.mean.color.Add(p.color.Scale(1/count))
		for channel, value := range p.color {
			if value >= clipLevel {
				clipped[channel]++
			}
		}
	}
	c.mean.normal = c.middle.Unit()
	for channel := range clipped {
		c.mean.clipped[channel] = clipped[channel] > count/3
	}
	if len(pixels) > 1 {
		for _, p := range pixels {
			off := geom.From(p.color).Sub(geom.From(c.mean.color))
			c.priority += off.Dot(off) + flat
		}
	}
	return c
}

func (c cell) split(flat float64) (quarters []cell) {
	var parts [2][2][]sample
	side := func(x, middle float64) int {
		if x > middle+1e-9 {
			return 1
		}
		return 0
	}
	for _, p := range c.pixels {
		part := &parts[side(p.normal.X, c.middle.X)][side(p.normal.Y, c.middle.Y)]
		*part = append(*part, p)
	}
	for _, part := range [][]sample{parts[0][0], parts[0][1], parts[1][0], parts[1][1]} {
		if len(part) > 0 {
			quarters = append(quarters, newCell(part, flat))
		}
	}
	return quarters
}
