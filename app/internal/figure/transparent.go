package figure

import (
	"context"
	"image"

	"phonglab/presets"
	"phonglab/presets/scene"
	"phonglab/preview"
)

// Transparent leaves the background and the sky clear, by triangulation matting (Smith and Blinn, 1996): the picture
// over black is the premultiplied colour, and its difference from the one over white is what shows through.
func Transparent(drawer Drawer) Drawer {
	return func(ctx context.Context, s *scene.Scene, options preview.Options) (*image.RGBA, error) {
		over := func(grey float64) (*image.RGBA, error) {
			p := s.Preset.Clone()
			p.Stage.Background, p.Stage.Sky = presets.Color{grey, grey, grey}, false
			return drawer(ctx, s.With(p), options)
		}
		black, err := over(0)
		if err != nil {
			return nil, err
		}
		white, err := over(1)
		if err != nil {
			return nil, err
		}
		for i := 0; i < len(black.Pix); i += 4 {
			b, w := black.Pix[i:i+4], white.Pix[i:i+4]
			b[3] = 255 - min(w[0]-min(w[0], b[0]), w[1]-min(w[1], b[1]), w[2]-min(w[2], b[2]))
		}
		return black, nil
	}
}
