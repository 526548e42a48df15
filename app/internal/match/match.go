// Package match finds the material and lights that explain a picture of a ball, and prepares the opposite: a matcap
// of a material under its lights. docs/match.md says what it can and cannot find.
package match

import (
	"context"
	"errors"
	"fmt"
	"image"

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
	result := Result{Preset: best.preset(), Poor: t.isPoor(best)}
	result.Levels = levels(picture, ball, result.Preset)
	result.Mean = result.Levels / 255 / t.brightness
	result.Worst = max(result.Mean, t.worstRegion(best)) // in a fine pattern the errors of a region cancel
	return result, nil
}
