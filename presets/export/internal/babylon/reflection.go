package babylon

import (
	"fmt"
	"image"
	"math"
	"slices"

	"phonglab/internal/geom"
	"phonglab/internal/parallel"
	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/fit"
	"phonglab/presets/export/internal/stage"
)

// StandardMaterial can blur a reflection only by a mipmap bias, which depends on the distance. So a rig brings its
// environment already blurred by cosine lobes of these exponents, and each material reflects the nearest.
var reflectionExponents = []float64{1, 4, 16, 64, 256, 1024, 4096}

type reflection struct {
	Exponent float64  `json:"exponent"`
	Picture  *picture `json:"picture"`
}

// nearestReflectionExponent chooses as js/reflections.js does.
func nearestReflectionExponent(blinn float64) float64 {
	index := geom.Clamp(math.Round(math.Log2(max(blinn, 1)/4)/2), 0, float64(len(reflectionExponents)-1))
	return reflectionExponents[int(index)]
}

func reflectionFor(all []reflection, blinn float64) *picture {
	if at := slices.IndexFunc(all, func(r reflection) bool { return r.Exponent == nearestReflectionExponent(blinn) }); at >= 0 {
		return all[at].Picture
	}
	return nil
}

func newReflections(b *bundle.Bundle, e *fit.Environment) (all []reflection) {
	const equirectangularMode = 7
	type key struct {
		fit.EnvironmentKey
		tint     fit.Color
		exponent float64
	}
	if e == nil {
		return []reflection{}
	}
	tint, level := stage.Split(e.Specular)
	tint = stage.Shorts(tint)
	for _, exponent := range reflectionExponents {
		made := bundle.Cached(b, key{e.Key, tint, exponent}, func() blurredPicture { return blurred(e, tint, exponent) })
		p := newPicture(b, b.Picture(fmt.Sprint("reflection-", exponent), made.pixels), &presets.Material{Wrap: [2]presets.Wrap{1: presets.WrapClamp}})
		// Mipmaps would show a seam where the picture wraps round.
		p.Properties.Level, p.Properties.CoordinatesMode, p.Properties.NoMipmap = stage.Short(level*made.peak), equirectangularMode, true
		all = append(all, reflection{Exponent: exponent, Picture: p})
	}
	return all
}

// blurredPicture holds an environment divided by its peak.
type blurredPicture struct {
	pixels *image.NRGBA
	peak   float64
}

// blurred is in Babylon.js's equirectangular layout, which has +X in the centre and +Z to the right of it.
func blurred(e *fit.Environment, tint fit.Color, exponent float64) blurredPicture {
	const brightest = 4 // scene.babylon can name only an 8-bit picture here, and a wider range would show bands
	width := int(geom.Clamp(16*math.Sqrt(exponent), 64, 512))
	colors := make([]fit.Color, width*width/2)
	parallel.For(width/2, func(y int) {
		sinDown, cosDown := math.Sincos((float64(y) + 0.5) * 2 * math.Pi / float64(width))
		for x := range width {
			sin, cos := math.Sincos((float64(x)+0.5)*2*math.Pi/float64(width) - math.Pi)
			colors[y*width+x] = tint.Mul(e.Mean(geom.V(sinDown*cos, cosDown, sinDown*sin), exponent))
		}
	})
	p := blurredPicture{pixels: image.NewNRGBA(image.Rect(0, 0, width, width/2)), peak: 1e-6}
	for _, c := range colors {
		p.peak = max(p.peak, min(c.Max(), brightest))
	}
	for i, c := range colors {
		for channel, value := range [4]float64{c[0], c[1], c[2], p.peak} {
			p.pixels.Pix[4*i+channel] = uint8(math.Round(255 * geom.Clamp(value/p.peak, 0, 1)))
		}
	}
	return p
}
