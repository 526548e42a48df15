package fit

import (
	"math"

	"phonglab/internal/geom"
	"phonglab/internal/panorama"
)

// A physically based engine filters each mipmap of its environment map for one roughness, as in the split-sum
// approximation (Karis, 2013). GGX has far longer tails than a Phong lobe of the same width. The spacing of the mipmaps, and
// the bending of a rough reflection towards the normal, are Godot's.

const prefilteredMipmaps = 6

// sharpening allows for Godot's few samples, which miss the lobe's tails. It was found by comparing pictures.
const sharpening = 0.8

func (e *Environment) ggxMipmaps() []panorama.Grid {
	grids := []panorama.Grid{e.Picture(Color{1, 1, 1}, panorama.Finest)}
	for i := 1; i < prefilteredMipmaps; i++ {
		roughness := math.Pow(float64(i)/(prefilteredMipmaps-1), 2)
		roughness *= sharpening + (1-sharpening)*roughness
		grids = append(grids, paint(int(geom.Clamp(24/roughness, 64, 256))&^1, func(axis geom.Vec) Color { return e.meanUnderGGX(axis, roughness) }))
	}
	return grids
}

// meanUnderGGX treats the GGX lobe as a mixture of cosine lobes, whose exponents are distributed exponentially.
func (e *Environment) meanUnderGGX(axis geom.Vec, roughness float64) Color {
	const lobes = 6
	alphaSquared := math.Pow(roughness, 4)
	var sum Color
	total := 0.0
	for i := range lobes {
		exponent := -math.Log(1-(float64(i)+0.5)/lobes) * (1 - alphaSquared) / (2 * alphaSquared)
		weight := (exponent + 1) / (exponent + 2) // the engines weight each direction by its cosine
		sum, total = sum.Add(e.Mean(axis, exponent+1).Scale(weight)), total+weight
	}
	return sum.Scale(1 / total)
}

// radiance is the environment as the engine reflects it at a sample, for a Blinn exponent.
func (m *model) radiance(at *sample, exponent float64) Color {
	if cosinePower := m.Environment.Exponent; cosinePower != nil {
		return m.environment.Mean(at.mirrored, cosinePower(exponent))
	}
	roughness := Roughness(exponent)
	axis := at.mirrored.Lerp(at.normal, roughness*roughness).UnitOr(at.normal)
	level, grids := math.Sqrt(roughness)*(prefilteredMipmaps-1), m.mipmaps()
	sharper := min(int(level), prefilteredMipmaps-2)
	share := level - float64(sharper)
	return Color(grids[sharper].At(axis)).Scale(1 - share).Add(Color(grids[sharper+1].At(axis)).Scale(share))
}
