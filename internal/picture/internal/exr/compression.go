package exr

import (
	"bytes"
	"encoding/binary"
	"io"

	"github.com/klauspost/compress/zlib"

	"phonglab/internal/bitstream"
)

type compression struct {
	rows   int // in a chunk
	ratio  int // the most bytes that one can expand to
	decode func(*chunk, bitstream.Bytes)
}

const deflateRatio, runRatio, huffmanRatio = 1032, 64, 512

// compressions are in the order of their numbers: none, RLE, ZIPS, ZIP, PIZ, PXR24, B44, B44A, DWAA and DWAB.
var compressions = []compression{
	{1, 1, (*chunk).storeRows},
	{1, runRatio, (*chunk).decodeRLE},
	{1, deflateRatio, (*chunk).decodeZIP},
	{16, deflateRatio, (*chunk).decodeZIP},
	{32, huffmanRatio, (*chunk).decodePIZ},
	{16, deflateRatio * 4 / 3, (*chunk).decodePXR24},
	{32, 11, (*chunk).decodeB44},
	{32, 11, (*chunk).decodeB44},
	{32, 128 * deflateRatio, (*chunk).decodeDWA},
	{256, 128 * deflateRatio, (*chunk).decodeDWA},
}

func (c *chunk) decodeRLE(in bitstream.Bytes) { c.storeRows(interleave(expandRuns(in, c.size))) }
func (c *chunk) decodeZIP(in bitstream.Bytes) { c.storeRows(interleave(inflate(in, c.size))) }

// inflate gives the first bytes of a zlib stream.
func inflate(data []byte, size int) bitstream.Bytes {
	if size == 0 {
		return nil
	}
	bitstream.Require(size <= deflateRatio*len(data), damaged)
	reader, err := zlib.NewReader(bytes.NewReader(data))
	bitstream.Check(err)
	out := make([]byte, size)
	_, err = io.ReadFull(reader, out)
	bitstream.Check(err)
	return out
}

func expandRuns(in bitstream.Bytes, size int) bitstream.Bytes {
	bitstream.Require(size <= runRatio*len(in), damaged)
	out := make([]byte, 0, size)
	for len(out) < size {
		count := int(int8(in.U8()))
		if count < 0 {
			out = append(out, in.Take(-count)...)
			continue
		}
		for repeated := byte(in.U8()); count >= 0; count-- {
			out = append(out, repeated)
		}
	}
	return out[:size]
}

// interleave adds up the differences between bytes, of which the even ones were stored first.
func interleave(data []byte) bitstream.Bytes {
	out, at, sum := make([]byte, len(data)), 0, byte(128)
	for _, difference := range data {
		sum += difference - 128
		out[at] = sum
		if at += 2; at >= len(out) {
			at = 1
		}
	}
	return out
}

// decodePXR24 adds up the differences along a row, which come as a plane for each byte. Floats have lost their lowest.
func (c *chunk) decodePXR24(data bitstream.Bytes) {
	storedBytes, size := [...]int{typeUint: 4, typeHalf: 2, typeFloat: 3}, 0
	for _, channel := range c.channels {
		size += storedBytes[channel.kind] * c.width * c.height
	}
	in, row := inflate(data, size), make([]byte, 4*c.width+4)
	for y := range c.height {
		for i, channel := range c.channels {
			planes, sum := in.Take(storedBytes[channel.kind]*c.width), uint32(0)
			for x := range c.width {
				for plane := range storedBytes[channel.kind] {
					sum += uint32(planes[plane*c.width+x]) << (8 * (channel.size() - 1 - plane))
				}
				binary.LittleEndian.PutUint32(row[x*channel.size():], sum)
			}
			c.store(i, y*c.width, row[:c.width*channel.size()])
		}
	}
}

// decodeB44 reads halves in blocks of 4 × 4. Other types are not compressed.
func (c *chunk) decodeB44(in bitstream.Bytes) {
	for i, channel := range c.channels {
		if channel.kind != typeHalf {
			c.store(i, 0, in.Take(c.width*c.height*channel.size()))
			continue
		}
		bitstream.Require(!channel.perceptual || c.values[i] == nil, "B44 compression of a perceptual channel is not supported")
		for top := 0; top < c.height; top += 4 {
			for left := 0; left < c.width; left += 4 {
				block := readB44Block(&in)
				c.storeBlock(i, left, top, 4, block[:])
			}
		}
	}
}

// readB44Block reads one value, a shift, and steps of six bits: down the first column, and then rightwards.
// The values are halves, changed so that they sort as integers do.
func readB44Block(in *bitstream.Bytes) (block [16]float32) {
	const flat = 13
	sorted, shift := [16]uint16{uint16(in.U16BE())}, in.From(0).U8()>>2
	steps := msbBits{data: in.Take(1), at: 6}
	if shift < flat {
		steps.data = append(steps.data, in.Take(11)...)
	}
	for i := range sorted {
		at := i%4*4 + i/4
		switch {
		case i == 0 || shift >= flat:
			sorted[at] = sorted[0]
		case i < 4:
			sorted[at] = sorted[at-4] + uint16(steps.read(6)-32)<<shift
		default:
			sorted[at] = sorted[at-1] + uint16(steps.read(6)-32)<<shift
		}
		if block[at] = fromHalf(^sorted[at]); sorted[at] >= 0x8000 {
			block[at] = fromHalf(sorted[at] - 0x8000)
		}
	}
	return block
}

// storeBlock keeps the part of a square that lies within the chunk.
func (c *chunk) storeBlock(channel, left, top, side int, block []float32) {
	for y := 0; c.values[channel] != nil && y < min(side, c.height-top); y++ {
		copy(c.values[channel][(top+y)*c.width+left:][:min(side, c.width-left)], block[y*side:])
	}
}
