package render

import (
	"context"
	"image"
	"image/color"
	"math"

	"phonglab/internal/parallel"
	"phonglab/presets"
	"phonglab/presets/scene"
)

// Shader replaces the renderer's last step. Its zero value is PhongLab's own equation.
type Shader struct {
	Shade func(*Renderer, *Interaction) presets.Color // called from several goroutines
	Space presets.ColorSpace                          // of Shade's colours, in which layers are also blended
}

// Draw takes one sample a pixel from the scene's camera. The mask is opaque where the mesh is.
func Draw(ctx context.Context, s *scene.Scene, shader Shader, width, height int) (*image.RGBA, *image.Alpha, error) {
	if shader.Shade == nil {
		shader = Shader{Space: s.Preset.ColorSpace, Shade: func(r *Renderer, at *Interaction) presets.Color { return r.Shade(at).lit }}
	}
	r := New(s).Prefiltered()
	r.shadowMaps = map[int][]shadowMap{}
	for _, light := range r.lights {
		if light.CastsShadows() && ctx.Err() == nil {
			r.shadowMaps[light.Index] = r.drawShadowMaps(&light)
		}
	}
	hits, shade := r.rasterize(r.view, cameraRay, width, height), func(at *Interaction) presets.Color { return shader.Shade(r, at) }
	picture, mask := image.NewRGBA(image.Rect(0, 0, width, height)), image.NewAlpha(image.Rect(0, 0, width, height))
	parallel.For(height, func(y int) {
		for x := 0; x < width && ctx.Err() == nil; x++ {
			c := r.composite(pixelRay(r.view, x, y, width, height), hits[y*width+x], shader.Space, shade).Scale(255)
			picture.SetRGBA(x, y, color.RGBA{R: uint8(c[0] + 0.5), G: uint8(c[1] + 0.5), B: uint8(c[2] + 0.5), A: 255})
			mask.Pix[y*width+x] = uint8(255 * min(1, len(hits[y*width+x])))
		}
	})
	return picture, mask, ctx.Err()
}

// Levels is the mean, over the mask's pixels, of each pixel's worst 8-bit channel difference.
func Levels(a, b *image.RGBA, mask *image.Alpha) float64 {
	total, pixels := 0.0, 0.0
	for i, covered := range mask.Pix {
		if covered != 0 {
			off := func(channel int) float64 { return math.Abs(float64(a.Pix[4*i+channel]) - float64(b.Pix[4*i+channel])) }
			total, pixels = total+max(off(0), off(1), off(2)), pixels+1
		}
	}
	return total / max(pixels, 1)
}
