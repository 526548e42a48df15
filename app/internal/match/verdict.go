package match

import (
	"fmt"
	"math"

	"phonglab/internal/plain"
	"phonglab/presets"
	"phonglab/presets/lighting"
)

// Result is a match, and how near it came.
type Result struct {
	Preset *presets.Preset
	// Levels is the mean, over the ball's pixels, of each pixel's worst 8-bit channel difference.
	Levels float64
	// Mean and Worst are fractions of the ball's brightness: the same error, and that of the worst region.
	Mean, Worst float64
	// Poor says that the Phong model cannot explain the picture.
	Poor bool
}

// Summary says how near the match came, in plain sentences.
func (r Result) Summary() string {
	return fmt.Sprintf("The match has %s and differs from the picture by %.1f levels out of 255, on average."+
		" That is %.0f%% of the ball's brightness, and the worst region is %.0f%% off.",
		plain.Count(len(r.Preset.Lights), "light"), r.Levels, 100*r.Mean, 100*r.Worst)
}

// PoorMatch is what to tell the user of a Poor result.
const PoorMatch = "This is a poor match: Phong shading cannot explain the picture." +
	" That happens with mirrors and patterns, with too few lights, or when the circle is not on the ball."

// isPoor goes by the samples, which have the noise averaged out. A dark picture must come nearer than a bright one.
func (t *target) isPoor(m model) bool {
	const poorMean, poorRegion, mostLevels = 0.046, 0.3, 7
	return m.levels > min(mostLevels, max(invisible, poorMean*255*t.brightness)) || t.worstRegion(m) > poorRegion
}

// worstRegion is the largest error of a square a twelfth as wide as the ball, as a fraction of the ball's brightness or of
// the square's own, if that is more. Errors keep their sign within a square, so noise cancels and a missing highlight does not.
func (t *target) worstRegion(m model) (worst float64) {
	const cells = 24 // a square is two by two of them, so the squares overlap
	type square struct{ picture, match presets.Color }
	var squares [cells + 1][cells + 1]square
	for i := range t.pixels {
		p := &t.pixels[i]
		shown := lighting.Clamp(m.residual(p, nil, nil).Add(p.color))
		for corner := range 4 {
			s := &squares[int((p.normal.X+1)/2*cells)+corner%2][int((p.normal.Y+1)/2*cells)+corner/2]
			s.picture, s.match = s.picture.Add(p.color), s.match.Add(shown)
		}
	}
	pixelsPerSquare := max(4, float64(len(t.pixels))*16/(math.Pi*cells*cells))
	for _, row := range squares {
		for _, s := range row {
			worst = max(worst, difference(s.picture, s.match).Max()/max(t.brightness*pixelsPerSquare, s.picture.Max()))
		}
	}
	return worst
}
