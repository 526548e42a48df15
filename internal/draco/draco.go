// Package draco decodes triangle meshes in version 2.2 of Google's Draco bitstream, the one that glTF uses.
// Its terms are those of the specification at https://google.github.io/draco/spec.
package draco

import (
	"bytes"
	"errors"

	"phonglab/internal/bitstream"
)

// Mesh has its points and triangles in the order that Draco's own decoder gives them.
type Mesh struct {
	Indices    []uint32 // three points a triangle
	Points     int
	Attributes []Attribute
}

// Attribute is one property of every point, such as its position.
type Attribute struct {
	ID         int
	Type       Type
	Components int
	Normalized bool
	Data       []byte // little-endian, and tightly packed
}

// Type is the type of an attribute's numbers.
type Type int

const (
	Int8 Type = iota + 1
	Uint8
	Int16
	Uint16
	Int32
	Uint32
	Int64
	Uint64
	Float32
	Float64
	Bool
)

func (t Type) size() int { return [...]int{0, 1, 1, 2, 2, 4, 4, 8, 8, 4, 8, 1}[t] }

// Budget is how much may be decoded. A regular mesh, or an attribute that never changes, takes almost no data at any size.
type Budget struct {
	Triangles int
	Bytes     int64 // of attributes, and of the tables for their seams
}

type decoder struct {
	in        bitstream.Bytes
	left      *Budget
	mesh      Mesh
	table     *cornerTable   // nil in the sequential coding
	cutTables []*cornerTable // the same, cut along each attribute's seams
	positions *attribute     // once they are decoded; they help to predict normals and texture coordinates
}

// Decode reads a mesh, and takes it off the budget.
func Decode(data []byte, budget *Budget) (mesh *Mesh, err error) {
	defer bitstream.Catch(&err)
	if !bytes.HasPrefix(data, []byte("DRACO")) {
		return nil, errors.New("it is not Draco data")
	}
	const triangleMesh, sequential, edgebreaker, hasMetadata = 1, 0, 1, 0x8000
	d := &decoder{in: data[5:], left: budget}
	major, minor, kind, method, flags := d.in.U8(), d.in.U8(), d.in.U8(), d.in.U8(), d.in.U16()
	bitstream.Require(kind == triangleMesh, "it holds points, not triangles")
	if major != 2 || minor != 2 {
		bitstream.Fail("it is in version %d.%d of Draco's format, and glTF uses 2.2", major, minor)
	}
	if flags&hasMetadata != 0 {
		for range d.in.Varint() {
			d.in.Varint() // the attribute that it describes
			d.skipMetadata()
		}
		d.skipMetadata()
	}
	switch method {
	case sequential:
		d.readSequential()
	case edgebreaker:
		d.readEdgebreaker()
	default:
		bitstream.Fail("its coding %d is unknown", method)
	}
	d.readAttributes()
	return &d.mesh, nil
}

// skipMetadata passes over a tree of named values.
func (d *decoder) skipMetadata() {
	for waiting := 0; ; waiting-- {
		for range d.in.Varint() {
			d.in.Take(d.in.U8())
			d.in.Take(d.in.Varint())
		}
		if waiting += d.in.Varint(); waiting == 0 {
			return
		}
		bitstream.Require(waiting <= len(d.in), "its metadata is damaged")
		d.in.Take(d.in.U8())
	}
}

func (d *decoder) readTriangleCount() int {
	count := d.in.Varint()
	if count > min(d.left.Triangles, 1<<28) { // corners are numbered in 32 bits
		bitstream.Fail("its %d triangles would take the model over the limit", count)
	}
	d.left.Triangles -= count
	return count
}

// spend comes before an allocation that the length of the data does not bound.
func (d *decoder) spend(bytes int) {
	d.left.Bytes -= int64(bytes)
	bitstream.Require(d.left.Bytes >= 0, "its attributes would take the model over the limit of size")
}

// requireRoom refuses a count that is more than the data can hold.
func requireRoom(count, room int, things string) {
	if count > room {
		bitstream.Fail("the data is too short for the %d %s that it claims", count, things)
	}
}
