// Package meshopt decodes the buffer views of glTF's EXT_meshopt_compression and KHR_meshopt_compression,
// as the appendices of the latter's specification describe them.
package meshopt

import (
	"cmp"
	"encoding/binary"

	"phonglab/internal/bitstream"
)

// Layout describes a stream, with the extension's own names and values.
type Layout struct {
	Count, ByteStride int
	Mode, Filter      string
}

// Decode gives Count elements of ByteStride bytes.
func Decode(data []byte, l Layout) (elements []byte, err error) {
	defer bitstream.Catch(&err)
	bitstream.Require(l.Count >= 0 && l.Count < 1<<40, "its count is out of range")
	in := bitstream.Bytes(data)
	switch l.Mode {
	case "ATTRIBUTES":
		bitstream.Require(l.ByteStride >= 4 && l.ByteStride <= 256 && l.ByteStride%4 == 0,
			"its byteStride must be a multiple of 4, up to 256")
		elements = decodeAttributes(in, l.Count, l.ByteStride)
		applyFilter(cmp.Or(l.Filter, "NONE"), elements, l.ByteStride)
		return elements, nil
	case "TRIANGLES":
		return decodeTriangles(in, l), nil
	case "INDICES":
		return decodeSequence(in, l), nil
	}
	bitstream.Fail("its mode %.40q is unknown", l.Mode)
	return nil, nil
}

// readVersion reads the first byte, whose upper half tells the mode.
func readVersion(in *bitstream.Bytes, mode int) int {
	header := in.U8()
	bitstream.Require(header>>4 == mode, "the data is not of the mode that the file names")
	if header&15 > 1 {
		bitstream.Fail("it is in version %d of meshoptimizer's format, and glTF uses 0 and 1", header&15)
	}
	return header & 15
}

func requireRoom(count, room int) {
	if count > room {
		bitstream.Fail("the data is too short for the %d elements that it claims", count)
	}
}

func requireEnd(in bitstream.Bytes) {
	bitstream.Require(len(in) == 0, "it holds more data than its count needs")
}

// indexList collects indices of two or four bytes.
type indexList struct {
	data []byte
	wide bool
}

func newIndexList(l Layout) indexList {
	bitstream.Require(l.ByteStride == 2 || l.ByteStride == 4, "its byteStride must be 2 or 4")
	return indexList{data: make([]byte, 0, l.Count*l.ByteStride), wide: l.ByteStride == 4}
}

func (list *indexList) add(index uint32) {
	if list.wide {
		list.data = binary.LittleEndian.AppendUint32(list.data, index)
	} else {
		list.data = binary.LittleEndian.AppendUint16(list.data, uint16(index))
	}
}

// decodeSequence reads indices that each differ a little from the last of one of two interleaved runs.
func decodeSequence(in bitstream.Bytes, l Layout) []byte {
	const tail = 4
	readVersion(&in, 0xd)
	in = in.Take(len(in) - tail)
	requireRoom(l.Count, len(in))
	list, last := newIndexList(l), [2]uint32{}
	for range l.Count {
		code := uint32(in.Varint())
		last[code&1] += bitstream.Unzigzag(code >> 1)
		list.add(last[code&1])
	}
	requireEnd(in)
	return list.data
}
