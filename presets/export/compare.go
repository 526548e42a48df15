package export

import (
	"cmp"
	"context"
	"fmt"
	"image"

	"phonglab/presets/export/internal/raster"
)

// Compare draws the preset by its own equation and as the target is predicted to, and gives the error in levels: the
// mean, over the object's pixels, of each pixel's worst 8-bit channel difference. It draws on the CPU, so keep it small.
func (r *Result) Compare(ctx context.Context, width, height int) (ours, theirs *image.RGBA, levels float64, err error) {
	const largest = 4096
	if min(width, height) < 1 || max(width, height) > largest {
		return nil, nil, 0, fmt.Errorf("cannot compare pictures of %d × %d pixels: each side takes 1 to %d", width, height, largest)
	}
	b := r.bundle
	ours, object, err := raster.Draw(ctx, b.Scene, raster.Ours(b.Scene), width, height)
	if err != nil {
		return nil, nil, 0, err
	}
	like, look := cmp.Or(b.Simplified, b.Scene), b.Shader
	if look.Shade == nil {
		look = raster.Ours(like)
	}
	if theirs, _, err = raster.Draw(ctx, like, look, width, height); err != nil {
		return nil, nil, 0, err
	}
	return ours, theirs, raster.Levels(ours, theirs, object), nil
}
