package surface

import (
	"math"
	"slices"

	"phonglab/internal/geom"
)

// tolerance allows for float32 in texture coordinates.
const tolerance = 1e-4

// warp leads from one layout of texture coordinates to another: by one transform, or else triangle by triangle.
type warp struct {
	affine   geom.Affine  // with triangles, that of the largest
	from, to [][2]float64 // three corners a triangle, or nil
}

// spanning carries (0, 0), (1, 0) and (0, 1) to a triangle's corners.
func spanning(c [][2]float64) geom.Affine {
	return geom.Affine{c[1][0] - c[0][0], c[2][0] - c[0][0], c[0][0], c[1][1] - c[0][1], c[2][1] - c[0][1], c[0][1]}
}

// warpBetween gives the identity for a set that the mesh lacks.
func warpBetween(from, to [][2]float64) warp {
	if len(from) == 0 || len(from) != len(to) {
		return warp{affine: geom.IdentityAffine}
	}
	largest := 0
	for at := 0; at < len(from); at += 3 {
		if math.Abs(spanning(from[at:]).Determinant()) > math.Abs(spanning(from[largest:]).Determinant()) {
			largest = at
		}
	}
	w := warp{affine: spanning(to[largest:]).Mul(spanning(from[largest:]).Inverse())}
	if !slices.EqualFunc(from, to, func(a, b [2]float64) bool { return distance(w.affine.Apply(a), b) < tolerance }) {
		w.from, w.to = from, to
	}
	return w
}

func distance(a, b [2]float64) float64 { return math.Hypot(a[0]-b[0], a[1]-b[1]) }

func (w warp) isIdentity() bool {
	near := func(a, b float64) bool { return math.Abs(a-b) < tolerance }
	return w.from == nil && slices.EqualFunc(w.affine[:], geom.IdentityAffine[:], near)
}

func (w warp) isFinite() bool {
	return !slices.ContainsFunc(w.affine[:], func(x float64) bool { return !(math.Abs(x) < 1e9) })
}

// through applies a transform before the warp.
func (w warp) through(first geom.Affine) warp {
	moved, back := warp{affine: w.affine.Mul(first), to: w.to}, first.Inverse()
	for _, corner := range w.from {
		moved.from = append(moved.from, back.Apply(corner))
	}
	return moved
}

// rasterize visits the texels of a picture that lie in a triangle, or within a margin of it, with the transform that holds there.
// Rows count from the bottom.
func (w warp) rasterize(width, height int, margin float64, visit func(x, y int, local geom.Affine)) {
	fromTexel := texelCenters(width, height)
	for at := 0; at < len(w.from); at += 3 {
		weights := spanning(w.from[at:]).Inverse()
		local, corners := spanning(w.to[at:]).Mul(weights), fromTexel.Inverse().Mul(spanning(w.from[at:]))
		if !(warp{affine: local}).isFinite() {
			continue
		}
		k := weights.Mul(fromTexel)
		edges := [3][3]float64{{k[0], k[1], k[2]}, {k[3], k[4], k[5]}, {-k[0] - k[3], -k[1] - k[4], 1 - k[2] - k[5]}}
		bottom, top := corners[5]+min(0, corners[3], corners[4])-margin, corners[5]+max(0, corners[3], corners[4])+margin
		for y := math.Ceil(max(bottom, 0)); y <= min(top, float64(height-1)); y++ {
			left := max(0, corners[2]+min(0, corners[0], corners[1])-margin)
			right := min(float64(width-1), corners[2]+max(0, corners[0], corners[1])+margin)
			for _, e := range edges { // inside, e[0]·x + e[1]·y + e[2] ≥ 0
				rest := e[1]*y + e[2] + margin*math.Hypot(e[0], e[1])
				if e[0] > 0 {
					left = max(left, -rest/e[0])
				} else if e[0] < 0 {
					right = min(right, -rest/e[0])
				}
			}
			for x := math.Ceil(left); x <= right; x++ {
				visit(int(x), int(y), local)
			}
		}
	}
}

func texelCenters(width, height int) geom.Affine {
	size := [2]float64{1 / float64(width), 1 / float64(height)}
	return geom.Tiling(size, [2]float64{size[0] / 2, size[1] / 2})
}

// overlaps tells whether triangles that lie on each other lead to different places, so that no one picture can serve them.
func (w warp) overlaps() bool {
	const size = 127 // odd, so that few texels lie just on an edge
	led, covered, conflicts := map[[2]int][2]float64{}, 0, 0
	w.rasterize(size, size, 0, func(x, y int, local geom.Affine) {
		to := local.Mul(texelCenters(size, size)).Apply([2]float64{float64(x), float64(y)})
		if earlier, seen := led[[2]int{x, y}]; seen && distance(earlier, to) > 0.01 {
			conflicts++
		}
		led[[2]int{x, y}], covered = to, covered+1
	})
	return conflicts > covered/30
}
