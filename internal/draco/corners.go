package draco

import (
	"slices"

	"phonglab/internal/bitstream"
)

// A corner is one of a triangle's three: triangle t has 3t, 3t+1 and 3t+2, counter-clockwise.
type corner int32

const none corner = -1

func (c corner) face() uint32 { return uint32(c) / 3 }

func (c corner) next() corner {
	if uint32(c)%3 == 2 {
		return c - 2
	}
	return c + 1
}

func (c corner) previous() corner {
	if uint32(c)%3 == 0 {
		return c + 2
	}
	return c - 1
}

// cornerTable is Rossignac's record of how triangles join.
type cornerTable struct {
	vertex   []int32  // of each corner
	opposite []corner // the corner that faces the same edge from the other side, or none
	leftmost []corner // where each vertex's fan of corners starts, or none for a vertex that is not used
}

// swingLeft gives the neighbouring corner at the same vertex, or none at a boundary.
func (t *cornerTable) swingLeft(c corner) corner {
	if across := t.opposite[c.next()]; across != none {
		return across.next()
	}
	return none
}

func (t *cornerTable) swingRight(c corner) corner {
	if across := t.opposite[c.previous()]; across != none {
		return across.previous()
	}
	return none
}

// fan visits the corners at a vertex, from the given one rightwards.
func (t *cornerTable) fan(first corner, visit func(corner)) {
	for c := first; c != none; {
		visit(c)
		if c = t.swingRight(c); c == first {
			return
		}
	}
}

func (t *cornerTable) onBoundary(vertex int32) bool { return t.swingLeft(t.leftmost[vertex]) == none }

const damaged = "its triangles do not fit together"

func (t *cornerTable) join(a, b corner) {
	bitstream.Require(a != b && t.opposite[a] == none && t.opposite[b] == none, damaged)
	t.opposite[a], t.opposite[b] = b, a
}

// cut gives the table with an attribute's seams as boundaries. There is a flag for each inner edge.
func (t *cornerTable) cut(seams flags) *cornerTable {
	var opposite []corner
	for c, across := range t.opposite {
		if across != none && across.face() >= corner(c).face() && seams.next() {
			if opposite == nil {
				opposite = slices.Clone(t.opposite)
			}
			opposite[c], opposite[across] = none, none
		}
	}
	if opposite == nil {
		return t
	}
	cut := &cornerTable{vertex: make([]int32, len(t.vertex)), opposite: opposite, leftmost: make([]corner, 0, len(t.leftmost))}
	for _, start := range t.leftmost {
		if start == none {
			continue
		}
		first := start
		for left := cut.swingLeft(first); left != none; left = cut.swingLeft(first) {
			if first = left; first == start {
				break
			}
		}
		t.fan(first, func(c corner) {
			if c == first || opposite[c.next()] == none {
				cut.leftmost = append(cut.leftmost, c)
			}
			cut.vertex[c] = int32(len(cut.leftmost) - 1)
		})
	}
	return cut
}

// numberPoints gives a point to each run of corners that share a vertex and lie on one side of every seam.
func (d *decoder) numberPoints() {
	t := d.table
	cuts := slices.DeleteFunc(slices.Clone(d.cutTables), func(cut *cornerTable) bool { return cut == t })
	d.mesh.Indices = make([]uint32, len(t.vertex))
	for vertex, first := range t.leftmost {
		if first == none {
			continue
		}
		if len(cuts) > 0 && !t.onBoundary(int32(vertex)) {
			first = t.afterSeam(first, cuts)
		}
		last := none
		t.fan(first, func(c corner) {
			if last == none || slices.ContainsFunc(cuts, func(cut *cornerTable) bool { return cut.vertex[c] != cut.vertex[last] }) {
				d.mesh.Points++
			}
			d.mesh.Indices[c], last = uint32(d.mesh.Points-1), c
		})
	}
}

// afterSeam finds a corner of a closed fan that has a seam on its left, or else gives the first.
func (t *cornerTable) afterSeam(first corner, cuts []*cornerTable) corner {
	for _, cut := range cuts {
		if !cut.onBoundary(cut.vertex[first]) {
			continue
		}
		for c := t.swingRight(first); c != first; c = t.swingRight(c) {
			if cut.vertex[c] != cut.vertex[first] {
				return c
			}
		}
	}
	return first
}
