package preview

import "math"

const (
	// fewTriangles are drawn again more quickly than a layer is read back.
	fewTriangles = 2000
	// largeTriangle is the most pixels around a triangle that are worth searching.
	largeTriangle = 4096
)

// startCulling prepares to drop the triangles that depth peeling has finished with: those wholly behind the last layer. A
// software renderer takes far longer to find that out for itself, for each layer again. It gives the batches as runs of the
// culler's own indices. The shape draws those until stopCulling.
func (f *frame) startCulling(batches []batch) (own []batch) {
	c, m := &f.culler, f.shape.mesh
	f.projectVertices()
	for _, each := range batches {
		first := len(c.indices)
		for _, run := range each.runs {
			c.indices = append(c.indices, m.Indices[run.first:][:run.count]...)
		}
		own = append(own, batch{material: each.material, runs: []indexRun{{first: first, count: len(c.indices) - first}}})
	}
	c.upload(f.shape)
	return own
}

// cullPeeled shortens the batches to what may lie in front of the bound depth buffer.
func (f *frame) cullPeeled(batches []batch) {
	c := &f.culler
	depths := f.readDepths(c.area)
	kept := c.indices[:0]
	for _, each := range batches {
		run, first := &each.runs[0], len(kept)
		for at := run.first; at < run.first+run.count; at += 3 {
			if corners := c.indices[at : at+3]; c.mayShow(depths, c.vertices[corners[0]], c.vertices[corners[1]], c.vertices[corners[2]]) {
				kept = append(kept, corners...)
			}
		}
		run.first, run.count = first, len(kept)-first
	}
	c.indices = kept
	c.upload(f.shape)
}

// mayShow errs towards true: its margins cover the driver's rounding of places and depths.
func (c *culler) mayShow(depths []uint32, p, q, r screenVertex) bool {
	const placeMargin, depthMargin = 1.0 / 32, 1e-4
	nearest := min(p.z, q.z, r.z) - depthMargin
	if nearest <= 0 {
		return true
	}
	left, right := pixelSpan(p.x, q.x, r.x, placeMargin, c.area.Dx())
	top, bottom := pixelSpan(p.y, q.y, r.y, placeMargin, c.area.Dy())
	if left >= right || top >= bottom {
		return false
	}
	if (right-left)*(bottom-top) > largeTriangle {
		return true
	}
	depth := uint32(float64(min(nearest, 1)) * math.MaxUint32)
	for y := top; y < bottom; y++ {
		for _, last := range depths[y*c.area.Dx():][left:right] {
			if depth < last {
				return true
			}
		}
	}
	return false
}
