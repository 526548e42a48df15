package ktx

import (
	"image"
	"math/bits"
	"strings"

	"phonglab/internal/bitstream"
	"phonglab/internal/parallel"
)

const blockBytes = 16

func (f file) decodeUASTC() *image.NRGBA {
	across, down := f.blocks()
	data := f.expandLevel(across * down * blockBytes)
	p := image.NewNRGBA(image.Rect(0, 0, f.width, f.height))
	parallel.For(down, func(row int) {
		var padded [blockBytes + 8]byte // which keeps every read on the quick path
		for column := range across {
			copy(padded[:blockBytes], data[(row*across+column)*blockBytes:])
			texels := decodeUASTCBlock(&bitstream.Bits{Data: padded[:]})
			setBlock(p, column, row, &texels)
		}
	})
	return p
}

func filled(color texel) (texels [16]texel) {
	for i := range texels {
		texels[i] = color
	}
	return texels
}

// invalidColor is what the specification has a damaged block show.
var invalidColor = texel{255, 0, 255, 255}

func decodeUASTCBlock(in *bitstream.Bits) [16]texel {
	start := int(in.Peek())
	for i := range uastcModes {
		m := &uastcModes[i]
		if start&(1<<m.codeBits-1) != m.code {
			continue
		}
		if in.Skip(m.codeBits + m.hintBits); m.channels == 0 {
			return filled(texel{uint8(in.Read(8)), uint8(in.Read(8)), uint8(in.Read(8)), uint8(in.Read(8))})
		}
		return m.decode(in)
	}
	return filled(invalidColor)
}

func (m *uastcMode) decode(in *bitstream.Bits) (texels [16]texel) {
	partition, subsets, apart := oneSubset, 1, 3
	if m.partitions != nil {
		index := in.Read(bits.Len(uint(len(m.partitions))))
		if index >= len(m.partitions) {
			return filled(invalidColor)
		}
		partition = m.partitions[index]
		subsets = 2 + min(strings.Count(partition, "2"), 1)
	}
	if m.twoWeights && m.channels > 2 {
		apart = in.Read(2)
	}
	ranges := m.readRanges(in, subsets)
	var met [3]bool
	for i := range texels {
		subset, stored := partition[i]-'0', m.weightBits
		if !met[subset] { // the top bit of each subset's first weight is always 0
			met[subset], stored = true, stored-1
		}
		weight := m.readWeight(in, stored)
		weights := [4]int{weight, weight, weight, weight}
		if m.twoWeights {
			weights[apart] = m.readWeight(in, stored)
		}
		for c, w := range weights {
			ends := &ranges[subset][c]
			texels[i][c] = uint8(((ends[0]*(64-w)+ends[1]*w)*257 + 32) >> 14)
		}
	}
	return texels
}

// readWeight gives a share of 64.
func (m *uastcMode) readWeight(in *bitstream.Bits, stored int) int {
	weight := widen(in.Read(stored), m.weightBits, 6)
	return weight + min(weight/33, 1)
}

// widen repeats a number's bits to fill more of them.
func widen(value, from, to int) int {
	for value <<= to - from; from < to; from *= 2 {
		value |= value >> from
	}
	return value
}

// readRanges gives each subset's two ends for red, green, blue and alpha.
func (m *uastcMode) readRanges(in *bitstream.Bits, subsets int) (ranges [3][4][2]int) {
	var digits [18]int
	count := 2 * m.channels * subsets
	for first := 0; m.base > 1 && first < count; {
		group, combinations := min(8-m.base, count-first), 1 // five digits of base 3 go together, or three of base 5
		for range group {
			combinations *= m.base
		}
		for packed := in.Read(bits.Len(uint(combinations))); group > 0; group, first = group-1, first+1 {
			digits[first], packed = packed%m.base, packed/m.base
		}
	}
	for s := range subsets {
		r := &ranges[s]
		for i := range 2 * m.channels {
			r[i/2][i%2] = m.unquantize(digits[2*m.channels*s+i], in.Read(m.endBits))
		}
		switch m.channels {
		case 2:
			r[1], r[2], r[3] = r[0], r[0], r[1]
		case 3:
			r[3] = [2]int{255, 255}
		}
	}
	return ranges
}

// unquantize is ASTC's way to a value from 0 to 255. The lowest bit mirrors the others' value into the upper half.
func (m *uastcMode) unquantize(digit, plain int) int {
	var value int
	rest := plain >> 1
	switch [2]int{m.base, m.endBits} {
	case [2]int{3, 2}:
		value = 93*digit + rest*0b100010110
	case [2]int{3, 4}:
		value = 22*digit + (rest<<6 | rest)
	case [2]int{3, 6}:
		value = 5*digit + (rest<<4 | rest>>4)
	case [2]int{5, 3}:
		value = 26*digit + (rest<<7 | rest<<1 | rest>>1)
	case [2]int{5, 5}:
		value = 6*digit + (rest<<5 | rest>>3)
	default:
		return widen(plain, m.endBits, 8)
	}
	return value>>2 ^ plain&1*255
}
