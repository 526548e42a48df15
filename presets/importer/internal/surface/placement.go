package surface

import (
	"bytes"
	"cmp"
	"math"
	"slices"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/importer/internal/job"
)

// Lookup is where a file says that a map is read.
type Lookup struct {
	Set  int
	UV   geom.Affine // from the numbers in that set, to a picture with v = 0 at its bottom row
	Wrap [2]presets.Wrap
}

// PlaceFunc gives the picture that a material should use for one that the file reads at a lookup.
type PlaceFunc func(source string, at Lookup, isNormalMap bool) string

// Placement fits maps that each have their own transform or UV set to a material, which has one for all of them.
// It bakes them into pictures that cover the same window of the main map's coordinates.
type Placement struct {
	Job  *job.Job
	Main Lookup // the one that the mesh and the material's tiling give
	// Corners gives a UV set at each corner of the material's triangles, or nil if that is not known.
	Corners func(set int) [][2]float64
}

// Convert calls convert, which fills the material and passes each map through place. If maps must be baked it is called
// again. The first call still counts, since presets from earlier releases name the maps that it computes.
func (p Placement) Convert(m *presets.Material, convert func(place PlaceFunc)) {
	blank, warps, plain := *m, map[Lookup]warp{}, map[string]bool{"": true}
	convert(func(source string, at Lookup, isNormalMap bool) string {
		if source != "" && at != p.Main && !isNormalMap {
			plain[source] = p.isOneColor(source)
		}
		if _, known := warps[at]; !known && !plain[source] {
			warps[at] = p.warpOf(at)
		}
		return source
	})
	if !anyWarp(warps, func(w warp) bool { return !w.isIdentity() }) {
		return
	}
	window, wrap, ok := p.window(warps)
	if !ok {
		p.Job.WarnAbout(m.Name, "its maps are placed too differently to be combined; all of them are placed as the first is")
		return
	}
	type use struct {
		source      string
		at          Lookup
		isNormalMap bool
	}
	baked, nearest := map[use]string{}, m.Filter == presets.FilterNearest
	*m = blank
	convert(func(source string, at Lookup, isNormalMap bool) string {
		w, u := warps[at].through(window), use{source, at, isNormalMap}
		if plain[source] || (w.isIdentity() && at.Wrap == wrap) {
			return source
		}
		if baked[u] == "" {
			if isNormalMap && p.Job.IsLinear(source) {
				source = p.Job.Generate(m.Name, "linear", linearMap(source))
			}
			baked[u] = p.Job.Generate(m.Name, "baked", baking{w, at.Wrap, nearest, isNormalMap}.recipe(source))
		}
		return baked[u]
	})
	tiling := window.Inverse().Mul(geom.Tiling(m.UVScale, m.UVOffset))
	m.UVScale, m.UVOffset, m.Wrap = [2]float64{tiling[0], tiling[4]}, [2]float64{tiling[2], tiling[5]}, wrap
}

func (p Placement) isOneColor(source string) bool {
	pixels, err := p.Job.LoadPicture(source)
	return err == nil && bytes.Equal(pixels.Pix[4:], pixels.Pix[:len(pixels.Pix)-4])
}

func anyWarp(warps map[Lookup]warp, holds func(warp) bool) bool {
	for _, w := range warps {
		if holds(w) {
			return true
		}
	}
	return false
}

func (p Placement) corners(at Lookup) (corners [][2]float64) {
	if p.Corners != nil {
		for _, uv := range p.Corners(at.Set) {
			corners = append(corners, at.UV.Apply(uv))
		}
	}
	return corners
}

func (p Placement) warpOf(at Lookup) warp {
	switch {
	case at.Set == p.Main.Set && at.UV == p.Main.UV:
		return warp{affine: geom.IdentityAffine}
	case at.Set == p.Main.Set:
		return warp{affine: at.UV.Mul(p.Main.UV.Inverse())}
	}
	return warpBetween(p.corners(p.Main), p.corners(at))
}

// mostRepeats is how often the main map may repeat across a baked picture. More would blur it.
const mostRepeats = 16

// window gives the main map's coordinates from the baked pictures'. It spans whole repeats of all the maps if there are
// few enough, and else just what the triangles use.
func (p Placement) window(warps map[Lookup]warp) (window geom.Affine, wrap [2]presets.Wrap, ok bool) {
	if anyWarp(warps, func(w warp) bool { return !w.isFinite() }) {
		return window, wrap, false
	}
	if periods := [2]float64{period(warps, 0), period(warps, 1)}; periods[0] > 0 && periods[1] > 0 {
		return geom.Tiling(periods, [2]float64{}), repeating, true
	}
	corners, low, size := p.corners(p.Main), [2]float64{}, [2]float64{}
	if len(corners) == 0 {
		return window, wrap, false
	}
	for axis := range 2 {
		along := func(a, b [2]float64) int { return cmp.Compare(a[axis], b[axis]) }
		low[axis] = math.Floor(slices.MinFunc(corners, along)[axis] + tolerance)
		size[axis] = max(1, math.Ceil(slices.MaxFunc(corners, along)[axis]-tolerance)-low[axis])
	}
	window, wrap = geom.Tiling(size, low), [2]presets.Wrap{presets.WrapClamp, presets.WrapClamp}
	ok = size[0] <= mostRepeats && size[1] <= mostRepeats && !anyWarp(warps, func(w warp) bool { return w.through(window).overlaps() })
	return window, wrap, ok
}

var repeating = [2]presets.Wrap{presets.WrapRepeat, presets.WrapRepeat}

// period is the shortest step along an axis after which every map repeats, or 0.
func period(warps map[Lookup]warp, axis int) float64 {
	isWhole := func(x float64) bool { return math.Abs(x-math.Round(x)) < tolerance }
	for at, w := range warps {
		if at.Wrap != repeating || w.from != nil {
			return 0
		}
	}
	for step := 1.0; step <= mostRepeats/2; step++ {
		if !anyWarp(warps, func(w warp) bool { return !isWhole(step*w.affine[axis]) || !isWhole(step*w.affine[3+axis]) }) {
			return step
		}
	}
	return 0
}
