package mesh

import (
	"context"
	"sync/atomic"

	"phonglab/internal/geom"
)

// fanCorner is where a polygon's corner stands among the raw mesh's.
func (p Polygon) fanCorner(i int) int {
	if i < 2 {
		return 3*int(p.First) + i
	}
	return 3*(int(p.First)+i-2) + 2
}

// areaVector lies along the normal of some triangles, and is twice as long as their area.
func (r *Raw) areaVector(first, triangles uint32) (sum geom.Vec) {
	for at := 3 * first; at < 3*(first+triangles); at += 3 {
		a := r.point(int(at))
		sum = sum.Add(r.point(int(at + 1)).Sub(a).Cross(r.point(int(at + 2)).Sub(a)))
	}
	return sum
}

func (r *Raw) point(corner int) geom.Vec { return geom.From(r.Positions[r.Corners[corner]]) }

// triangulateConcave replaces each fan that folds over itself.
func (r *Raw) triangulateConcave(ctx context.Context) {
	var cut atomic.Bool
	inBlocks(len(r.Polygons), func(from, to int) {
		for _, polygon := range r.Polygons[from:to] {
			normal := r.areaVector(polygon.First, polygon.Triangles)
			for t := polygon.First; t < polygon.First+polygon.Triangles; t++ {
				if along := r.areaVector(t, 1).Dot(normal); along <= 0 {
					if ctx.Err() == nil {
						r.triangulate(polygon, normal)
					}
					if along < 0 { // a triangle with no area does a fan no harm
						cut.Store(true)
					}
					break
				}
			}
		}
	})
	r.Repairs.CutConcaveFaces = cut.Load()
}

func (r *Raw) triangulate(polygon Polygon, normal geom.Vec) {
	outline := make([]geom.Vec, polygon.Triangles+2)
	for i := range outline {
		outline[i] = project(r.point(polygon.fanCorner(i)), normal)
	}
	order, old := clipEars(outline), make([]uint32, len(outline))
	for _, indices := range [][]uint32{r.Corners, r.NormalAt, r.UVAt} {
		if indices == nil {
			continue
		}
		for i := range old {
			old[i] = indices[polygon.fanCorner(i)]
		}
		for i, corner := range order {
			indices[3*int(polygon.First)+i] = old[corner]
		}
	}
}

// project drops the normal's main axis, which rounds nothing, and keeps the outline counter-clockwise.
func project(p, normal geom.Vec) geom.Vec {
	at, n, main := p.Array(), normal.Array(), 0
	for axis := range n {
		if n[axis]*n[axis] > n[main]*n[main] {
			main = axis
		}
	}
	if n[main] < 0 {
		return geom.V(at[(main+2)%3], at[(main+1)%3], 0)
	}
	return geom.V(at[(main+1)%3], at[(main+2)%3], 0)
}

func turn(a, b, c geom.Vec) float64 { return (b.X-a.X)*(c.Y-a.Y) - (b.Y-a.Y)*(c.X-a.X) }

// ring is what is left of an outline.
type ring struct {
	points         []geom.Vec
	previous, next []int // next is -1 once a corner is cut off
	reflex         []int // only reflex corners can lie within an ear
}

// clipEars cuts a counter-clockwise outline into triangles by ear clipping, three corners each.
func clipEars(points []geom.Vec) (order []int) {
	n := len(points)
	r, queue := ring{points: points, previous: make([]int, n), next: make([]int, n)}, make([]int, n)
	for i := range points {
		r.previous[i], r.next[i], queue[i] = (i+n-1)%n, (i+1)%n, i
		if turn(points[r.previous[i]], points[i], points[r.next[i]]) <= 0 {
			r.reflex = append(r.reflex, i)
		}
	}
	start := 0
	for ; len(queue) > 0 && len(order) < 3*(n-3); queue = queue[1:] {
		if tip := queue[0]; r.next[tip] >= 0 && r.isEar(tip) {
			before, after := r.previous[tip], r.next[tip]
			r.next[before], r.previous[after], r.next[tip], start = after, before, -1, before
			order, queue = append(order, before, tip, after), append(queue, before, after)
		}
	}
	// One triangle is left, or more where the outline crosses itself.
	for at := r.next[start]; r.next[at] != start; at = r.next[at] {
		order = append(order, start, at, r.next[at])
	}
	return order
}

func (r *ring) isEar(tip int) bool {
	a, b, c := r.points[r.previous[tip]], r.points[tip], r.points[r.next[tip]]
	if bend := turn(a, b, c); bend <= 0 {
		return bend == 0 && b.Sub(a).Dot(c.Sub(b)) <= 0 // a repeated point or a spike covers nothing
	}
	for _, corner := range r.reflex {
		p := r.points[corner]
		// A bridge to a hole passes its ends twice, and those do not count.
		if turn(c, a, p) >= 0 && turn(a, b, p) >= 0 && turn(b, c, p) >= 0 && r.next[corner] >= 0 && p != a && p != b && p != c {
			return false
		}
	}
	return true
}
