package draco

import "phonglab/internal/bitstream"

func (e *edgebreaker) addVertex(c corner) {
	e.vertex[c] = int32(len(e.leftmost))
	e.leftmost, e.mergedInto = append(e.leftmost, c), append(e.mergedInto, e.vertex[c])
	if e.valences != nil {
		e.valences.edges = append(e.valences.edges, 0)
	}
}

func (e *edgebreaker) startFan(c corner, vertex int32) { e.vertex[c], e.leftmost[vertex] = vertex, c }

// vertexAt follows the merges, as a disjoint-set forest does. To relabel a fan at each merge could take quadratic time.
func (e *edgebreaker) vertexAt(c corner) int32 {
	v := e.vertex[c]
	for e.mergedInto[v] != v {
		e.mergedInto[v] = e.mergedInto[e.mergedInto[v]]
		v = e.mergedInto[v]
	}
	return v
}

// settleVertices works the merges into the table, and checks what all later steps rely on:
// that each corner lies in the one fan of its vertex.
func (e *edgebreaker) settleVertices() {
	left := len(e.vertex)
	for vertex, first := range e.leftmost {
		e.fan(first, func(c corner) {
			bitstream.Require(e.vertexAt(c) == int32(vertex), damaged)
			e.vertex[c] = int32(vertex)
			left--
		})
	}
	bitstream.Require(left == 0, damaged)
}

// packVertices numbers the points of a mesh without seams. The last vertices move into the gaps that merges left.
func (e *edgebreaker) packVertices() (indices []uint32, points int) {
	points = len(e.leftmost)
	for _, gap := range e.merged {
		for e.leftmost[points-1] == none {
			points--
		}
		if int(gap) < points {
			points--
			e.leftmost[gap], e.leftmost[points] = e.leftmost[points], none
			e.fan(e.leftmost[gap], func(c corner) { e.vertex[c] = gap })
		}
	}
	indices = make([]uint32, len(e.vertex))
	for c, vertex := range e.vertex {
		indices[c] = uint32(vertex)
	}
	return indices, points
}

// valenceCoder keeps a list of symbols for each number of edges that the active vertex can have so far.
// In a regular mesh that number all but settles the next symbol.
type valenceCoder struct {
	lists [mostEdges - fewestEdges + 1][]uint32 // each is used from its end
	list  *[]uint32                             // nil at the start
	edges []int32                               // at each vertex
}

const fewestEdges, mostEdges = 2, 7

func readValenceCoder(in *bitstream.Bytes, symbols int) *valenceCoder {
	v, left := &valenceCoder{}, symbols
	for i := range v.lists {
		count := in.Varint()
		left -= count
		bitstream.Require(left >= 0, "its counts contradict each other")
		v.lists[i] = readSymbols(in, count, 1)
	}
	requireRoom(symbols, symbols-left+1, "triangles") // the first symbol is not stored
	return v
}

func (v *valenceCoder) next() uint32 {
	if v.list == nil {
		return symbolE
	}
	last := len(*v.list) - 1
	bitstream.Require(last >= 0, damaged)
	symbol := (*v.list)[last]
	*v.list = (*v.list)[:last]
	return symbol
}

var edgesAdded = [...][3]int32{symbolC: {0, 1, 1}, symbolS: {0, 1, 1}, symbolL: {1, 2, 1}, symbolR: {1, 1, 2}, symbolE: {2, 2, 2}}

// count notes a new triangle.
func (v *valenceCoder) count(symbol uint32, vertices [3]int32) {
	for i, vertex := range vertices {
		v.edges[vertex] += edgesAdded[symbol][i]
	}
	v.list = &v.lists[min(max(v.edges[vertices[1]], fewestEdges), mostEdges)-fewestEdges]
}
