package fit

import (
	"slices"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/export/internal/standin"
	"phonglab/presets/scene"
)

// sunsFor stands in for an environment with an even light, and a few directional lights for what is brighter than that.
func sunsFor(environment scene.Light) (suns []scene.Light, even Color) {
	const directions, count = 1024, 4
	if environment.Environment == nil {
		return nil, Color{}
	}
	picture := environment.Environment.Picture.Resized(64, 32)
	for c := range even {
		levels := make([]float64, directions)
		for i := range levels {
			levels[i] = picture.At(geom.FibonacciSphere(i, directions))[c]
		}
		slices.Sort(levels)
		even[c] = levels[directions/4]
	}
	found, total := standin.Suns(&environment, count, even), 0.0
	for _, each := range found {
		total += each.Color.Max()
	}
	for _, each := range found {
		if share := each.Color.Max() / total; share > 0.01 {
			sun := environment
			sun.Type, sun.Toward, sun.Intensity = presets.Directional, each.Toward, share
			sun.Diffuse, sun.Specular = sun.Diffuse.Mul(each.Color).Scale(1/share), sun.Specular.Mul(each.Color).Scale(1/share)
			suns = append(suns, sun)
		}
	}
	return suns, even
}
