package match

import (
	"image"
	"image/color"
	"math"

	"phonglab/internal/geom"
	"phonglab/internal/parallel"
	"phonglab/presets"
	"phonglab/presets/lighting"
	"phonglab/presets/scene"
)

// ballShader shades a matched preset on a far-away ball, by the same renderer as the probe. A lighting.Surface has no rim,
// ramp or sharpness, so those are added here. A match with the last two has one light.
func ballShader(p *presets.Preset) func(normal geom.Vec) presets.Color {
	equation, material := lighting.New(&scene.Scene{Preset: p, Mesh: &scene.Mesh{}}), &p.Materials[0]
	reflectance := lighting.Reflectance(material)
	toon := model{
		specular: p.Shading.Specular, diffuse: reflectance.Diffuse, gloss: reflectance.Specular, shininess: material.Shininess,
		ramp: material.Ramp, sharpness: material.Sharpness, lights: []light{{toLight: geom.From(p.Lights[0].Direction).Unit().Neg()}},
	}
	return func(normal geom.Vec) presets.Color {
		surface := lighting.Surface{Position: normal, Normal: normal, ToViewer: geom.Z, Reflectance: reflectance, Shininess: toon.shininess}
		sum := equation.Shade(surface).Sum().Add(material.Rim.Scale(math.Pow(1-normal.Z, material.RimPower)))
		if len(material.Ramp.Stops()) > 0 {
			sum = toon.toonShade(normal)
		}
		return lighting.Clamp(sum).Convert(p.ColorSpace, presets.Direct)
	}
}

func difference(a, b presets.Color) presets.Color {
	return presets.Color{math.Abs(a[0] - b[0]), math.Abs(a[1] - b[1]), math.Abs(a[2] - b[2])}
}

// levels measures a preset against the picture's own pixels, of which a large ball gives an even selection.
func levels(picture image.Image, ball Circle, p *presets.Preset) float64 {
	shade, step := ballShader(p), int(math.Ceil(ball.Radius/128))
	total, count := 0.0, 0.0
	for y := int(ball.Y - ball.Radius); y <= int(ball.Y+ball.Radius); y += step {
		for x := int(ball.X - ball.Radius); x <= int(ball.X+ball.Radius); x += step {
			normal, on := ball.normal(float64(x)+0.5, float64(y)+0.5, 1-1/ball.Radius)
			if want, alpha := pixelAt(picture, x, y); on && alpha > 0.9 {
				total, count = total+difference(shade(normal), want).Max(), count+1
			}
		}
	}
	return 255 * total / max(count, 1)
}

// Crop is the ball cut out of the picture, as a square that is transparent around it.
func Crop(picture image.Image, ball Circle, size int) *image.NRGBA {
	block := max(1, int(2*ball.Radius/float64(size)))
	return drawBall(size, func(n geom.Vec) (presets.Color, float64) {
		left, top := ball.X+n.X*ball.Radius-float64(block)/2, ball.Y-n.Y*ball.Radius-float64(block)/2
		return blockAt(picture, int(math.Round(left)), int(math.Round(top)), block)
	})
}

// DifferenceGain is how many times Compare magnifies the difference.
const DifferenceGain = 4

// Compare draws a matched preset like a cropped ball, and the difference between the two.
func Compare(cropped *image.NRGBA, matched *presets.Preset) (drawn, off *image.NRGBA) {
	shade, size := ballShader(matched), cropped.Rect.Dx()
	drawn = drawBall(size, func(n geom.Vec) (presets.Color, float64) { return shade(n), 1 })
	off = drawBall(size, func(n geom.Vec) (presets.Color, float64) {
		x, y := int((1+n.X)/2*float64(size)), int((1-n.Y)/2*float64(size))
		want, alpha := pixelAt(cropped, x, y)
		got, _ := pixelAt(drawn, x, y)
		return lighting.Clamp(difference(got, want).Scale(DifferenceGain)), alpha
	})
	return drawn, off
}

func drawBall(size int, shade func(normal geom.Vec) (presets.Color, float64)) *image.NRGBA {
	out, ball := image.NewNRGBA(image.Rect(0, 0, size, size)), Inscribed(image.Pt(size, size))
	parallel.For(size, func(y int) {
		for x := range size {
			if normal, on := ball.normal(float64(x)+0.5, float64(y)+0.5, 1); on {
				c, alpha := shade(normal)
				alpha *= min(1, (1-math.Hypot(normal.X, normal.Y))*ball.Radius) // an anti-aliased edge
				out.SetNRGBA(x, y, toBytes(c, alpha))
			}
		}
	})
	return out
}

// Thumbnail is the whole picture, shrunk by a whole factor to less than twice a size. A dark one is brightened, so that
// the ball's outline can be seen.
func Thumbnail(picture image.Image, size int) *image.NRGBA {
	whole := picture.Bounds().Size()
	factor := max(1, max(whole.X, whole.Y)/size)
	width, height := max(1, whole.X/factor), max(1, whole.Y/factor)
	colors, alphas := make([]presets.Color, width*height), make([]float64, width*height)
	parallel.For(height, func(y int) {
		for x := range width {
			colors[y*width+x], alphas[y*width+x] = blockAt(picture, x*factor, y*factor, factor)
		}
	})
	out, gain := image.NewNRGBA(image.Rect(0, 0, width, height)), geom.Clamp(0.5/quantile(colors, 0.998, presets.Color.Max), 1, 50)
	for i, c := range colors {
		out.SetNRGBA(i%width, i/width, toBytes(lighting.Clamp(c.Scale(gain)), alphas[i]))
	}
	return out
}

func toBytes(c presets.Color, alpha float64) color.NRGBA {
	return color.NRGBA{R: uint8(255*c[0] + 0.5), G: uint8(255*c[1] + 0.5), B: uint8(255*c[2] + 0.5), A: uint8(255*alpha + 0.5)}
}
