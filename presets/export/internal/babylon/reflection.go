package babylon

import (
	"fmt"
	"math"
	"slices"

	"phonglab/internal/geom"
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
	const equirectangularMode, brightest = 7, 4
	if e == nil {
		return []reflection{}
	}
	tint, level := stage.Split(e.Specular)
	tint = stage.Shorts(tint)
	for _, exponent := range reflectionExponents {
		made := e.Blurred(b, tint, exponent, brightest)
		p := newPicture(b, b.Picture(fmt.Sprint("reflection-", exponent), made.Pixels), &presets.Material{Wrap: [2]presets.Wrap{1: presets.WrapClamp}})
		// Mipmaps would show a seam where the picture wraps round.
		p.Properties.Level, p.Properties.CoordinatesMode, p.Properties.NoMipmap = stage.Short(level*made.Peak), equirectangularMode, true
		all = append(all, reflection{Exponent: exponent, Picture: p})
	}
	return all
}
