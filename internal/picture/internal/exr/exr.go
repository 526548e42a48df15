// Package exr decodes OpenEXR pictures, in rows or tiles. Of several parts or resolutions it reads the first.
package exr

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"math"

	"phonglab/internal/bitstream"
	"phonglab/internal/parallel"
)

// Decode calls accept with the picture's size and the most pixels that the data can hold. If that gives no error, it calls
// set with each pixel's linear red, green, blue and alpha, from several goroutines. The colours are multiplied by alpha.
func Decode(data []byte, accept func(width, height, room int) error, set func(x, y int, pixel [4]float32)) (err error) {
	defer bitstream.Catch(&err)
	in := bitstream.Bytes(data)
	h := readHeader(&in)
	bitstream.Require(h.width > 0 && h.height > 0, "it has no pixels")
	across, down := (h.width-1)/h.chunkWidth+1, (h.height-1)/h.chunkHeight+1
	bitstream.Check(accept(h.width, h.height, len(in)*h.compression.ratio/h.pixelBytes))
	table := in.Take(8 * across * down)
	shown, failures := h.shown(), make([]error, across*down)
	parallel.For(across*down, func(i int) {
		defer func() { // no caller could recover from a panic on this goroutine
			if cause := recover(); cause != nil {
				failures[i] = fmt.Errorf("it is damaged (%v)", cause)
			}
		}()
		defer bitstream.Catch(&failures[i])
		c := h.readChunk(bitstream.Bytes(data).From(table.From(8*i).U64()), i%across, i/across, shown)
		for at := range c.width * c.height {
			pixel := [4]float32{3: 1}
			for k, channel := range shown {
				if channel >= 0 {
					pixel[k] = c.values[channel][at]
				}
			}
			set(c.left+at%c.width, c.top+at/c.width, pixel)
		}
	})
	return cmp.Or(failures...)
}

// chunk is a tile, or some rows, that are compressed together.
type chunk struct {
	channels                 []channel
	left, top, width, height int
	size                     int         // in bytes, uncompressed
	values                   [][]float32 // for each channel; nil for one that is not shown
}

const damaged = "its compressed data is damaged"

func (h *header) readChunk(in *bitstream.Bytes, column, row int, shown [4]int) *chunk {
	c := &chunk{channels: h.channels, left: column * h.chunkWidth, top: row * h.chunkHeight, values: make([][]float32, len(h.channels))}
	c.width, c.height = min(h.chunkWidth, h.width-c.left), min(h.chunkHeight, h.height-c.top)
	c.size = c.width * c.height * h.pixelBytes
	if h.multipart {
		in.Take(4)
	}
	if h.tiled {
		bitstream.Require([4]int{in.U32(), in.U32(), in.U32(), in.U32()} == [4]int{column, row}, "a tile is out of place")
	} else {
		bitstream.Require(int(in.I32()) == h.top+c.top, "a row is out of place")
	}
	data := in.Take(in.U32())
	bitstream.Require(c.size <= len(data)*h.compression.ratio && c.size <= 1<<30, damaged)
	for _, channel := range shown {
		if channel >= 0 && c.values[channel] == nil {
			c.values[channel] = make([]float32, c.width*c.height)
		}
	}
	if len(data) >= c.size { // what would not shrink is stored as it is
		c.storeRows(data)
	} else {
		h.compression.decode(c, data)
	}
	return c
}

// storeRows reads the uncompressed layout, in which each row has one channel after another.
func (c *chunk) storeRows(in bitstream.Bytes) {
	for y := range c.height {
		for i, channel := range c.channels {
			c.store(i, y*c.width, in.Take(c.width*channel.size()))
		}
	}
}

// store converts a run of one channel's numbers.
func (c *chunk) store(channel, first int, data []byte) {
	if c.values[channel] == nil {
		return
	}
	to := c.values[channel][first:][:len(data)/c.channels[channel].size()]
	for i := range to {
		switch c.channels[channel].kind {
		case typeHalf:
			to[i] = fromHalf(binary.LittleEndian.Uint16(data[2*i:]))
		case typeFloat:
			to[i] = math.Float32frombits(binary.LittleEndian.Uint32(data[4*i:]))
		case typeUint:
			to[i] = float32(binary.LittleEndian.Uint32(data[4*i:]))
		}
	}
}

func fromHalf(half uint16) float32 {
	const infinity = 0x7c00
	sign, rest := uint32(half&0x8000)<<16, uint32(half&0x7fff)
	if rest >= infinity {
		return math.Float32frombits(sign | 0x7f800000 | rest<<13)
	}
	return math.Float32frombits(sign|rest<<13) * 0x1p112 // which moves the exponent, for subnormal numbers too
}
