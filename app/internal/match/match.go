// Package match finds the material and lights that explain a picture of a ball, and prepares the opposite: a matcap
// of a material under its lights. docs/match.md says what it can and cannot find.
package match

import (
	"context"
	"errors"
	"fmt"
	"image"
	"math"

	"phonglab/presets"
)

// MaxLights is the most lights that a match has.
const MaxLights = 6

// Options steer a match. The zero value lets the solver choose everything.
type Options struct {
	Lights     int                // exactly this many; 0 is the fewest that explain the picture
	ColorSpace presets.ColorSpace // "" is whichever fits better
	Specular   presets.Highlight  // likewise
	// Progress is given the best preset so far, and the fraction of the search that is done.
	Progress func(best *presets.Preset, done float64)
}

// Result is a match, and how near it came.
type Result struct {
	Preset *presets.Preset
	// Levels is the mean, over the ball's pixels, of each pixel's worst 8-bit channel difference.
	Levels float64
	// Poor says that the Phong model cannot explain the picture.
	Poor bool
}

// Summary says how near the match came, in plain sentences.
func (r Result) Summary() string {
	lights := fmt.Sprintf("%d lights", len(r.Preset.Lights))
	if len(r.Preset.Lights) == 1 {
		lights = "1 light"
	}
	return fmt.Sprintf("The match has %s and differs from the picture by %.1f levels out of 255, on average.", lights, r.Levels)
}

// PoorMatch is what to tell the user of a Poor result.
const PoorMatch = "This is a poor match: Phong shading cannot explain the picture." +
	" That happens with toon shading, mirrors and patterns, with too few lights, or when the circle is not on the ball."

// Solve matches the ball within a circle of the picture. The same input always gives the same preset.
func Solve(ctx context.Context, picture image.Image, ball Circle, options Options) (Result, error) {
	if options.Lights < 0 || options.Lights > MaxLights {
		return Result{}, fmt.Errorf("a match has from 1 to %d lights, not %d", MaxLights, options.Lights)
	}
	if err := ball.Check(picture.Bounds().Size()); err != nil {
		return Result{}, err
	}
	pixels := ballPixels(picture, ball)
	if len(pixels) < 20 {
		return Result{}, errors.New("the picture is transparent inside the circle")
	}
	t := newTarget(pixels)
	if t.brightness == 0 {
		return Result{}, errors.New("the picture is black inside the circle, so there is nothing to match")
	}
	best := t.search(ctx, options)
	if ctx.Err() != nil {
		return Result{}, ctx.Err()
	}
	p := best.preset()
	// Noise is averaged out of the samples, so it does not make a match poor.
	const poorLevels, usualBrightness = 7, 0.6
	return Result{Preset: p, Levels: levels(picture, ball, p), Poor: best.levels > poorLevels*math.Min(1, max(0.15, t.brightness/usualBrightness))}, nil
}
