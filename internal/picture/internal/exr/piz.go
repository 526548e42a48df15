package exr

import (
	"encoding/binary"
	"math/bits"

	"phonglab/internal/bitstream"
)

// decodePIZ undoes three steps: the 16-bit numbers that occur were ranked, the ranks went through a Haar wavelet,
// and the result was Huffman coded.
func (c *chunk) decodePIZ(in bitstream.Bytes) {
	first, last := in.U16(), in.U16()
	ranked := []uint16{0}
	for i, present := range in.Take(max(last-first+1, 0)) {
		for bit := range 8 {
			if number := 8*(first+i) + bit; present>>bit&1 != 0 && number > 0 {
				ranked = append(ranked, uint16(number))
			}
		}
	}
	unpair := unpairWide
	if len(ranked) <= 1<<14 {
		unpair = unpairNarrow
	}
	words := expandHuffman(in.Take(in.U32()), c.size/2)
	for i, channel := range c.channels {
		step := channel.size() / 2
		plane := words[:c.width*c.height*step]
		if words = words[len(plane):]; c.values[i] == nil {
			continue
		}
		for half := range step {
			undoWavelet(plane[half:], step, c.width, c.height, unpair)
		}
		data := make([]byte, 2*len(plane))
		for k, rank := range plane {
			bitstream.Require(int(rank) < len(ranked), damaged)
			binary.LittleEndian.PutUint16(data[2*k:], ranked[rank])
		}
		c.store(i, 0, data)
	}
}

// undoWavelet works from the coarsest level to the finest, on every step-th number. Numbers left over at the right or
// the bottom were paired in one direction only.
func undoWavelet(plane []uint16, step, width, height int, unpair func(mean, difference uint16) (a, b uint16)) {
	for gap := 1 << bits.Len(uint(min(width, height))) >> 2; gap >= 1; gap /= 2 {
		right, below := gap*step, gap*step*width
		for y := 0; y+gap <= height; y += 2 * gap {
			for x := 0; x+gap <= width; x += 2 * gap {
				at, hasRight, hasBelow := (y*width+x)*step, x+2*gap <= width, y+2*gap <= height
				if hasBelow {
					plane[at], plane[at+below] = unpair(plane[at], plane[at+below])
				}
				if hasBelow && hasRight {
					plane[at+right], plane[at+right+below] = unpair(plane[at+right], plane[at+right+below])
					plane[at+below], plane[at+right+below] = unpair(plane[at+below], plane[at+right+below])
				}
				if hasRight {
					plane[at], plane[at+right] = unpair(plane[at], plane[at+right])
				}
			}
		}
	}
}

// unpairNarrow is for ranks of up to 14 bits, whose differences cannot overflow.
func unpairNarrow(mean, difference uint16) (a, b uint16) {
	a = mean + difference&1 + uint16(int16(difference)>>1)
	return a, a - difference
}

func unpairWide(mean, difference uint16) (a, b uint16) {
	b = mean - difference>>1
	return b + difference - 0x8000, b
}
