package preview

import (
	"math"
	"runtime"
	"slices"

	"phonglab/internal/parallel"
)

// Occlusion culling finds the triangles that show in a picture, with a depth buffer of its own. In a level most triangles
// are hidden or fall between pixels, and a software renderer spends ten times as long as this on finding that out.
const (
	// manyTriangles is where that starts to pay.
	manyTriangles = 40_000
	// edgeMargin, in pixels, covers the driver's rounding of places. A triangle whose edge is this near a pixel's centre
	// is kept, and hides nothing there.
	edgeMargin = 1.0 / 128
	// sameDepth covers its rounding of depths.
	sameDepth = 4e-7
	// stripRows is how many rows a worker takes, before the next has its turn.
	stripRows = 32
)

// nearestTriangle is a pixel of the culler's own depth buffer.
type nearestTriangle struct {
	depth float32
	id    uint32 // the triangle, and above it either notResolved or its batch
}

// A triangle that is resolved has triangleBits for its number, and the rest but one for its batch.
const triangleBits, notResolved = 19, 1 << 31

// batchRules say how to rasterise a batch.
type batchRules struct {
	back   float64 // the sign of a culled triangle's area, or 0
	batch  uint32  // as in an id
	margin float64 // edgeMargin, or 0 for a resolved batch, which no other rasteriser has to agree with
	hides  bool    // it has no holes
}

// occlusionWorker rasterises every nth strip of rows.
type occlusionWorker struct {
	*culler
	index, count int
	shows        []bool // by triangle
	ownsRow      []bool
}

// unoccluded gives the batches as runs of the culler's own indices, less the triangles that no pixel shows and those
// that will be resolved. The shape draws those until stopCulling.
func (f *frame) unoccluded(batches []batch, resolved []batchRange) (own []batch) {
	c, indices := &f.culler, f.shape.mesh.Indices
	f.projectVertices()
	pixels, triangles := c.area.Dx()*c.area.Dy(), len(indices)/3
	c.nearest = slices.Grow(c.nearest[:0], pixels)[:pixels]
	workers := min(runtime.GOMAXPROCS(0), len(c.shows))
	parallel.For(workers, func(i int) {
		c.shows[i] = append(c.shows[i][:0], make([]bool, triangles+1)...)
		f.findVisible(occlusionWorker{culler: c, index: i, count: workers, shows: c.shows[i]}, batches, resolved)
	})
	shows := c.shows[0]
	for _, others := range c.shows[1:workers] {
		for triangle, shown := range others {
			if shown {
				shows[triangle] = true
			}
		}
	}
	for _, each := range batches {
		first := len(c.indices)
		for _, run := range each.runs {
			for at := run.first; at < run.first+run.count; at += 3 {
				if shows[at/3] {
					c.indices = append(c.indices, indices[at], indices[at+1], indices[at+2])
				}
			}
		}
		own = append(own, batch{material: each.material, runs: []indexRun{{first: first, count: len(c.indices) - first}}})
	}
	c.upload(f.shape)
	return own
}

func (f *frame) findVisible(w occlusionWorker, batches []batch, resolved []batchRange) {
	indices, strip := f.shape.mesh.Indices, stripRows*w.area.Dx()
	for row := range w.area.Dy() {
		w.ownsRow = append(w.ownsRow, row/stripRows%w.count == w.index)
	}
	ownPixels := func(visit func([]nearestTriangle)) {
		for first := w.index * strip; first < len(w.nearest); first += w.count * strip {
			visit(w.nearest[first:min(first+strip, len(w.nearest))])
		}
	}
	ownPixels(func(pixels []nearestTriangle) {
		for i := range pixels {
			pixels[i] = nearestTriangle{depth: 1, id: uint32(len(indices)/3) | notResolved}
		}
	})
	for i, each := range batches {
		rules := batchRules{batch: notResolved, margin: edgeMargin, hides: f.materials[each.material].AlphaCutoff == 0}
		if f.backsHidden || f.culls(each) {
			rules.back = math.Copysign(1, f.worldFromObject.Determinant())
		}
		if slices.ContainsFunc(resolved, func(r batchRange) bool { return r.first <= i && i < r.end }) {
			rules.batch, rules.margin = uint32(i)<<triangleBits, 0
		}
		for _, run := range each.runs {
			for at := run.first; at < run.first+run.count; at += 3 {
				w.rasterize(uint32(at/3), &w.vertices[indices[at]], &w.vertices[indices[at+1]], &w.vertices[indices[at+2]], &rules)
			}
		}
	}
	ownPixels(func(pixels []nearestTriangle) {
		for _, pixel := range pixels {
			if pixel.id >= notResolved {
				w.shows[pixel.id-notResolved] = true
			}
		}
	})
}

func (w *occlusionWorker) rasterize(triangle uint32, p, q, r *screenVertex, rules *batchRules) {
	if p.z < 0 || q.z < 0 || r.z < 0 { // it reaches the near plane, where the driver cuts it
		w.shows[triangle] = p.z >= 0 || q.z >= 0 || r.z >= 0
		return
	}
	top, bottom := pixelSpan(p.y, q.y, r.y, edgeMargin, w.area.Dy())
	if !w.mayOwnRows(top, bottom) {
		return
	}
	left, right := pixelSpan(p.x, q.x, r.x, edgeMargin, w.area.Dx())
	px, py, qx, qy, rx, ry := float64(p.x), float64(p.y), float64(q.x), float64(q.y), float64(r.x), float64(r.y)
	area := (qx-px)*(ry-py) - (rx-px)*(qy-py)
	if left >= right || area == 0 || area*rules.back > 0 {
		return
	}
	toQ, toR := float64(q.z-p.z)/area, float64(r.z-p.z)/area
	perX, perY := toQ*(ry-py)-toR*(qy-py), toR*(qx-px)-toQ*(rx-px)
	var around outline
	around.trace(p, q, r)
	for row := top; row < bottom; row++ {
		if !w.ownsRow[row] {
			continue
		}
		y := float64(row)
		first, end := around.row(y, -rules.margin, left, right)
		firstSure, endSure := first, end
		if !rules.hides {
			endSure = first
		} else if rules.margin > 0 {
			firstSure, endSure = around.row(y, rules.margin, first, end)
		}
		depth, pixels := float64(p.z)+perX*(float64(first)-px)+perY*(y-py), w.nearest[row*w.area.Dx():]
		for x := first; x < end; x++ {
			switch nearer := float64(pixels[x].depth) - depth; {
			case nearer > sameDepth && x >= firstSure && x < endSure:
				pixels[x] = nearestTriangle{depth: float32(depth), id: triangle | rules.batch}
			case rules.margin > 0 && nearer > -sameDepth:
				w.shows[triangle] = true
			}
			depth += perX
		}
	}
}

func (w *occlusionWorker) mayOwnRows(top, bottom int) bool {
	return top < bottom && (bottom-top > stripRows || w.ownsRow[top] || w.ownsRow[bottom-1])
}

// outline is a triangle's edges on its left and on its right. One side has a single edge, which stands there twice.
type outline struct{ left, right [2]edge }

// edge gives its x in each row.
type edge struct{ atTop, perRow float64 }

func (o *outline) trace(top, middle, bottom *screenVertex) {
	if middle.y < top.y {
		top, middle = middle, top
	}
	if bottom.y < middle.y {
		middle, bottom = bottom, middle
	}
	if middle.y < top.y {
		top, middle = middle, top
	}
	between := func(from, to *screenVertex) edge {
		perRow := float64(to.x-from.x) / (float64(to.y-from.y) + 1e-9) // a level edge limits a row to all of it, or to none
		return edge{atTop: float64(from.x) - perRow*float64(from.y), perRow: perRow}
	}
	long := between(top, bottom)
	o.left, o.right = [2]edge{long, long}, [2]edge{between(top, middle), between(middle, bottom)}
	if float64(middle.x) < long.atTop+long.perRow*float64(middle.y) {
		o.left, o.right = o.right, o.left
	}
}

// row narrows a row's pixels to those that lie a margin inside the triangle.
func (o *outline) row(y, margin float64, first, end int) (int, int) {
	// Adding 1 before truncating rounds up, wherever the result counts.
	after := func(e *edge, margin float64) int {
		return int(e.atTop + e.perRow*y + margin*(1+math.Abs(e.perRow)) + 1)
	}
	return max(first, after(&o.left[0], margin), after(&o.left[1], margin)), min(end, after(&o.right[0], -margin), after(&o.right[1], -margin))
}
