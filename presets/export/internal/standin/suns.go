package standin

import (
	"cmp"
	"math"
	"slices"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/scene"
)

// Sun is a directional light that stands for a patch of an environment.
type Sun struct {
	Toward geom.Vec // in the world
	Color  presets.Color
}

// Suns gives up to count lights whose diffuse light is near to an environment's, less an even light that the caller
// supplies in another way. It keeps halving the patch whose light is the most spread out, much as the median cut does
// (Debevec, 2005).
func Suns(light *scene.Light, count int, even presets.Color) []Sun {
	if light.Environment == nil || count < 1 {
		return nil
	}
	patches := []patch{pixelsOf(light, even)}
	for len(patches) < count {
		widest := 0
		for i := range patches {
			if patches[i].spread() > patches[widest].spread() {
				widest = i
			}
		}
		if len(patches[widest]) < 2 {
			break
		}
		first, second := patches[widest].halves()
		patches = slices.Replace(patches, widest, widest+1, first, second)
	}
	var suns []Sun
	for _, p := range patches {
		if weightedDirection, color := p.sum(); color.Max() > 0 {
			suns = append(suns, Sun{Toward: weightedDirection.UnitOr(geom.Y.Neg()), Color: color})
		}
	}
	return suns
}

type patch []Sun

func pixelsOf(light *scene.Light, even presets.Color) (all patch) {
	const width, height = 64, 32
	grid, worldFromPicture := light.Environment.Picture.Resized(width, height), light.PictureFromWorld().Inverse()
	for i := range width * height {
		from := pixelDirection(i, width, height)
		share := math.Hypot(from.X, from.Z) * 2 * math.Pi / (width * height) // the pixel's solid angle, over π
		var color presets.Color
		for c := range color {
			color[c] = max(0, float64(grid.Pix[3*i+c])-even[c]) * share
		}
		all = append(all, Sun{Toward: worldFromPicture.Direction(from.Neg()), Color: color})
	}
	return all
}

func strength(c presets.Color) float64 { return c[0] + c[1] + c[2] }

func (p patch) sum() (weightedDirection geom.Vec, color presets.Color) {
	for _, sun := range p {
		weightedDirection, color = weightedDirection.Add(sun.Toward.Scale(strength(sun.Color))), color.Add(sun.Color)
	}
	return weightedDirection, color
}

func (p patch) spread() float64 {
	weightedDirection, color := p.sum()
	return strength(color) - weightedDirection.Len()
}

// halves cuts at the centre of the light, across the axis along which it varies most.
func (p patch) halves() (first, second patch) {
	weightedDirection, color := p.sum()
	middle := weightedDirection.Scale(1 / max(strength(color), 1e-300)).Array()
	var variance [3]float64
	for _, sun := range p {
		for axis, x := range sun.Toward.Array() {
			variance[axis] += strength(sun.Color) * (x - middle[axis]) * (x - middle[axis])
		}
	}
	axis := slices.Index(variance[:], slices.Max(variance[:]))
	slices.SortStableFunc(p, func(a, b Sun) int { return cmp.Compare(a.Toward.Array()[axis], b.Toward.Array()[axis]) })
	cut := max(1, slices.IndexFunc(p, func(sun Sun) bool { return sun.Toward.Array()[axis] >= middle[axis] }))
	return p[:cut], p[cut:]
}
