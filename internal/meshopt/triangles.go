package meshopt

import "phonglab/internal/bitstream"

// recent holds the last 16 things added.
type recent[T any] struct {
	items [16]T
	added uint
}

func (r *recent[T]) add(item T)     { r.items[r.added%16], r.added = item, r.added+1 }
func (r *recent[T]) ago(age byte) T { return r.items[(r.added-1-uint(age))%16] }

// triangleDecoder turns a byte into a triangle. Most share an edge with a recent one, and add a new or recent vertex.
type triangleDecoder struct {
	extra    bitstream.Bytes
	edges    recent[[2]uint32]
	vertices recent[uint32]
	unused   uint32 // the lowest vertex that has not yet come up
	last     uint32 // the last one that was spelled out
}

// Half a byte is the age of a recent edge or vertex, or one of these.
const fresh, beforeLast, afterLast, spelledOut = 0, 13, 14, 15

func decodeTriangles(in bitstream.Bytes, l Layout) []byte {
	const tableBytes = 16
	version := readVersion(&in, 0xe)
	bitstream.Require(l.Count%3 == 0, "its count is no multiple of 3")
	requireRoom(l.Count, 3*(len(in)-tableBytes))
	codes := in.Take(l.Count / 3)
	d, list := triangleDecoder{extra: in.Take(len(in) - tableBytes)}, newIndexList(l)
	for _, code := range codes {
		var a, b, c uint32
		switch high, low := code>>4, code&15; {
		case high != spelledOut:
			edge := d.edges.ago(high)
			a, b, c = edge[0], edge[1], d.third(low, version)
		case low < 14:
			a, b, c = d.lone(fresh, in[low])
		default:
			others := d.extra.Take(1)[0]
			if others == 0 {
				d.unused = 0
			}
			a, b, c = d.lone((low-14)*spelledOut, others)
		}
		d.edges.add([2]uint32{c, b})
		d.edges.add([2]uint32{a, c})
		list.add(a)
		list.add(b)
		list.add(c)
	}
	requireEnd(d.extra)
	return list.data
}

// third gives the vertex that completes a recent edge.
func (d *triangleDecoder) third(code byte, version int) (vertex uint32) {
	switch {
	case code == fresh || code == spelledOut:
		vertex = d.introduce(code)
	case code == beforeLast && version > 0:
		d.last--
		vertex = d.last
	case code == afterLast && version > 0:
		d.last++
		vertex = d.last
	default:
		return d.vertices.ago(code)
	}
	d.vertices.add(vertex)
	return vertex
}

func (d *triangleDecoder) introduce(code byte) uint32 {
	if code == fresh {
		d.unused++
		return d.unused - 1
	}
	d.last += bitstream.Unzigzag(uint32(d.extra.Varint()))
	return d.last
}

// lone gives a triangle that shares no recent edge.
func (d *triangleDecoder) lone(first, others byte) (a, b, c uint32) {
	before, corners := d.vertices, [3]uint32{}
	for i, code := range [3]byte{first, others >> 4, others & 15} {
		if code == fresh || code == spelledOut {
			corners[i] = d.introduce(code)
			d.vertices.add(corners[i])
		} else {
			corners[i] = before.ago(code - 1)
		}
	}
	d.edges.add([2]uint32{corners[1], corners[0]})
	return corners[0], corners[1], corners[2]
}
