package draco

import (
	"encoding/binary"
	"math"

	"phonglab/internal/bitstream"
)

const (
	maxAttributes, tooManyAttributes = 64, "it has more than 64 attributes"
	maxComponents                    = 16
)

// How an attribute's values are stored.
const (
	storedRaw = iota
	storedIntegers
	storedQuantized
	storedNormals
)

// group is a list of attributes whose values come in one order.
type group struct {
	table      *cornerTable // nil if the order is that of the points
	byDegree   bool
	attributes []*attribute
}

type attribute struct {
	Attribute
	isPosition bool
	storage    int
	order      *order   // nil if there is a value for each point in turn
	integers   []uint32 // in two's complement
}

func (d *decoder) readAttributes() {
	groups := make([]group, d.in.U8())
	bitstream.Require(len(groups) <= maxAttributes, tooManyAttributes)
	for i := range groups {
		if d.table != nil {
			groups[i] = d.readGroup()
		}
	}
	total := 0
	for i := range groups {
		count := d.in.Varint()
		total += count
		bitstream.Require(total <= maxAttributes, tooManyAttributes)
		groups[i].attributes = d.readDescriptions(count)
		for _, a := range groups[i].attributes {
			d.spend(d.mesh.Points * a.Components * max(a.Type.size(), 4))
		}
	}
	var last *order
	for i, g := range groups {
		count := d.mesh.Points
		if g.table != nil {
			if i == 0 || g.table != groups[i-1].table || g.byDegree != groups[i-1].byDegree {
				last = walk(g.table, g.byDegree)
			}
			count = len(last.corners)
		}
		for _, a := range g.attributes {
			a.order = last
			d.readValues(a, count)
		}
		for _, a := range g.attributes {
			d.restore(a)
			d.mesh.Attributes = append(d.mesh.Attributes, d.byPoint(a))
		}
	}
}

func (d *decoder) readGroup() group {
	seams, hasSeams, walk := d.in.U8(), d.in.U8() != 0, d.in.U8()
	bitstream.Require(walk <= 1 && (!hasSeams || seams < len(d.cutTables)), "an attribute's order is unknown")
	if hasSeams {
		return group{table: d.cutTables[seams]}
	}
	return group{table: d.table, byDegree: walk == 1}
}

func (d *decoder) readDescriptions(count int) []*attribute {
	const position = 0
	attributes := make([]*attribute, count)
	for i := range attributes {
		a := &attribute{isPosition: d.in.U8() == position}
		a.Type, a.Components, a.Normalized, a.ID = Type(d.in.U8()), d.in.U8(), d.in.U8() != 0, d.in.Varint()
		bitstream.Require(a.Type >= Int8 && a.Type <= Bool, "an attribute's type is unknown")
		bitstream.Require(a.Components >= 1 && a.Components <= maxComponents, "an attribute must have from 1 to 16 components")
		attributes[i] = a
	}
	for _, a := range attributes {
		a.storage = d.in.U8()
		fits := a.storage == storedRaw || (a.storage == storedIntegers && a.Type <= Uint32) ||
			(a.Type == Float32 && (a.storage == storedQuantized || (a.storage == storedNormals && a.Components == 3)))
		bitstream.Require(fits, "an attribute's coding does not suit its type")
	}
	return attributes
}

func (d *decoder) readValues(a *attribute, count int) {
	if a.storage == storedRaw {
		a.Data = d.in.Take(count * a.Components * a.Type.size())
		return
	}
	d.readPredicted(a, count)
	if a.isPosition && d.positions == nil {
		d.positions = a
	}
}

// restore turns an attribute's integers into numbers of its own type.
func (d *decoder) restore(a *attribute) {
	switch a.storage {
	case storedIntegers:
		size := a.Type.size()
		a.Data = make([]byte, size*len(a.integers)+3)
		for i, value := range a.integers {
			binary.LittleEndian.PutUint32(a.Data[i*size:], value) // the next overwrites what is too much
		}
		a.Data = a.Data[:len(a.Data)-3]
	case storedQuantized:
		lowest := make([]float32, a.Components)
		for i := range lowest {
			lowest[i] = d.in.Float32()
		}
		extent := d.in.Float32()
		step := extent / float32(int32(1)<<d.readBitCount(1)-1)
		a.Data = make([]byte, 0, 4*len(a.integers))
		for i := 0; i < len(a.integers); i += a.Components {
			for c, low := range lowest {
				a.Data = appendFloat(a.Data, float32(float32(int32(a.integers[i+c]))*step)+low)
			}
		}
	case storedNormals:
		square := newOctahedron(d.readBitCount(2))
		a.Data = make([]byte, 0, 6*len(a.integers))
		for i := 0; i < len(a.integers); i += 2 {
			for _, component := range square.direction(int32(a.integers[i]), int32(a.integers[i+1])) {
				a.Data = appendFloat(a.Data, component)
			}
		}
	}
}

func (d *decoder) readBitCount(least int) int {
	bits := d.in.U8()
	bitstream.Require(bits >= least && bits <= 30, "an attribute's number of bits is out of range")
	return bits
}

func appendFloat(data []byte, value float32) []byte {
	return binary.LittleEndian.AppendUint32(data, math.Float32bits(value))
}

// byPoint gives an attribute with its values in the order of the points.
func (d *decoder) byPoint(a *attribute) Attribute {
	result := a.Attribute
	if a.order == nil {
		return result
	}
	values := make([]int32, d.mesh.Points)
	for c, point := range d.mesh.Indices {
		values[point] = a.order.value(corner(c))
	}
	size := a.Components * a.Type.size()
	result.Data = make([]byte, 0, size*len(values))
	for _, value := range values {
		result.Data = append(result.Data, a.Data[int(value)*size:][:size]...)
	}
	return result
}
