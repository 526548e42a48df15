package export

import (
	"cmp"
	"context"
	"fmt"
	"image"

	"phonglab/presets/internal/render"
)

// Compare draws the preset by its own equation and as the target is predicted to, and gives the error in levels: the
// mean, over the object's pixels, of each pixel's worst 8-bit channel difference. It draws on the CPU, so keep it small.
func (r *Result) Compare(ctx context.Context, width, height int) (ours, theirs *image.RGBA, levels float64, err error) {
	const largest = 4096
	if min(width, height) < 1 || max(width, height) > largest {
		return nil, nil, 0, fmt.Errorf("cannot compare pictures of %d × %d pixels: each side must be from 1 to %d", width, height, largest)
	}
	b := r.bundle
	ours, object, err := render.Draw(ctx, b.Original, render.Shader{}, width, height)
	if err != nil {
		return nil, nil, 0, err
	}
	if theirs, _, err = render.Draw(ctx, cmp.Or(b.Simplified, b.Scene), b.Shader, width, height); err != nil {
		return nil, nil, 0, err
	}
	return ours, theirs, render.Levels(ours, theirs, object), nil
}
