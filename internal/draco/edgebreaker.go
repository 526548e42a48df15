package draco

import (
	"slices"

	"phonglab/internal/bitstream"
)

// Edgebreaker walks over a mesh and notes, for each triangle, how it meets those already visited. The decoder goes
// through these symbols backwards, and glues one triangle for each onto the edge that faces the active corner.
const (
	symbolC = iota // closes the fan round a vertex
	symbolS        // joins two branches of the walk
	symbolL        // adds a vertex, and turns left
	symbolR        // adds a vertex, and turns right
	symbolE        // starts a branch with a lone triangle
)

// split notes that an edge of the source's triangle is met again by an S triangle, which makes a handle or a hole.
// Both are counted in the encoder's order.
type split struct {
	source, target int
	rightEdge      bool
}

type edgebreaker struct {
	cornerTable
	active     []corner
	waiting    map[uint32]corner // an extra active corner, by the S triangle that takes it
	mergedInto []int32           // for each vertex, itself or one that an S triangle found to be the same
	merged     []int32           // in that order
	valences   *valenceCoder     // nil in the standard coding
}

func (d *decoder) readEdgebreaker() {
	const standard, valence = 0, 2
	coding, vertices, faces, seamed, symbols := d.in.U8(), d.in.Varint(), d.readTriangleCount(), d.in.U8(), d.in.Varint()
	vertices += d.in.Varint() // each S merges two
	bitstream.Require(coding == standard || coding == valence, "its kind of edgebreaker coding is unknown")
	bitstream.Require(symbols <= faces && faces <= symbols+symbols/3 && vertices <= 4*faces, "its counts contradict each other")
	bitstream.Require(seamed <= maxAttributes, tooManyAttributes)
	d.spend(seamed * 3 * faces * 8)
	splits := d.readSplits()
	var plain bitstream.Bits
	if coding == standard {
		plain.Data = d.in.Take(d.in.Varint())
		requireRoom(symbols, 8*len(plain.Data), "triangles")
	}
	closed, seams := readFlags(&d.in), make([]flags, seamed)
	for i := range seams {
		seams[i] = readFlags(&d.in)
	}
	e := &edgebreaker{waiting: map[uint32]corner{}}
	if coding == valence {
		e.valences = readValenceCoder(&d.in, symbols)
	}
	e.vertex, e.opposite = make([]int32, 3*faces), slices.Repeat([]corner{none}, 3*faces)
	e.leftmost, e.mergedInto = make([]corner, 0, vertices), make([]int32, 0, vertices)
	for face := range symbols {
		c := corner(3 * face)
		e.add(c, e.nextSymbol(&plain))
		for ; len(splits) > 0 && splits[len(splits)-1].source == symbols-1-face; splits = splits[:len(splits)-1] {
			s, edge := splits[len(splits)-1], c.previous()
			if s.rightEdge {
				edge = c.next()
			}
			e.waiting[uint32(symbols-1-s.target)] = edge
		}
	}
	e.closeComponents(corner(3*symbols), closed)
	e.settleVertices()
	d.table = &e.cornerTable
	for _, flags := range seams {
		d.cutTables = append(d.cutTables, d.table.cut(flags))
	}
	if seamed == 0 {
		d.mesh.Indices, d.mesh.Points = e.packVertices()
	} else {
		d.numberPoints()
	}
}

func (d *decoder) readSplits() []split {
	count := d.in.Varint()
	requireRoom(count, len(d.in)/2, "splits")
	splits, source := make([]split, count), 0
	for i := range splits {
		source += d.in.Varint()
		splits[i] = split{source: source, target: source - d.in.Varint()}
	}
	edges := bitstream.Bits{Data: d.in.Take((count + 7) / 8)}
	for i := range splits {
		splits[i].rightEdge = edges.Read(1) == 1
	}
	return splits
}

func (e *edgebreaker) nextSymbol(plain *bitstream.Bits) uint32 {
	if e.valences != nil {
		return e.valences.next()
	}
	bits := plain.Peek()
	if bits&1 == 0 {
		plain.Skip(1)
		return symbolC
	}
	plain.Skip(3)
	return symbolS + bits>>1&3
}

// add makes the triangle whose first corner is c, and leaves that corner active.
func (e *edgebreaker) add(c corner, symbol uint32) {
	switch symbol {
	case symbolC:
		a := e.pop()
		centre := e.vertexAt(a.next())
		b := e.leftmost[centre].next()
		e.join(a, c+1)
		e.join(b, c+2)
		e.vertex[c], e.vertex[c+1] = centre, e.vertexAt(b.next())
		e.startFan(c+2, e.vertexAt(a.previous()))
	case symbolS:
		e.joinBranches(c)
	case symbolL, symbolR:
		a, tip := e.pop(), c+1
		if symbol == symbolR {
			tip = c + 2
		}
		e.join(a, tip)
		e.addVertex(tip)
		e.startFan(tip.next(), e.vertexAt(a.previous()))
		e.vertex[tip.previous()] = e.vertexAt(a.next())
	case symbolE:
		e.addVertex(c)
		e.addVertex(c + 1)
		e.addVertex(c + 2)
	default:
		bitstream.Fail(damaged)
	}
	e.active = append(e.active, c)
	if e.valences != nil {
		e.valences.count(symbol, [3]int32(e.vertex[c:]))
	}
}

func (e *edgebreaker) joinBranches(c corner) {
	b := e.pop()
	a, isSplit := e.waiting[c.face()]
	if !isSplit {
		a = e.pop()
	}
	e.join(a, c+2)
	e.join(b, c+1)
	kept, dropped := e.vertexAt(a.previous()), e.vertexAt(b.next())
	bitstream.Require(kept != dropped, damaged)
	e.startFan(c+2, e.vertexAt(b.previous()))
	e.leftmost[kept], e.leftmost[dropped] = e.leftmost[dropped], none
	e.mergedInto[dropped], e.merged = kept, append(e.merged, dropped)
	e.vertex[c], e.vertex[c+1], e.vertex[c+2] = kept, e.vertexAt(a.next()), e.vertexAt(c+2)
	if e.valences != nil {
		e.valences.edges[kept] += e.valences.edges[dropped]
	}
}

// closeComponents adds the triangle at which the encoder entered each piece, unless it entered from a boundary.
func (e *edgebreaker) closeComponents(c corner, closed flags) {
	for len(e.active) > 0 {
		edge := e.pop()
		if !closed.next() {
			continue
		}
		bitstream.Require(int(c) < len(e.vertex), damaged)
		for i := range corner(3) {
			vertex := e.vertexAt(edge.next())
			e.join(c+i, edge)
			e.vertex[(c+i).previous()], edge = vertex, e.leftmost[vertex].next()
		}
		c += 3
	}
	bitstream.Require(int(c) == len(e.vertex), damaged)
}

func (e *edgebreaker) pop() corner {
	bitstream.Require(len(e.active) > 0, damaged)
	top := e.active[len(e.active)-1]
	e.active = e.active[:len(e.active)-1]
	return top
}
