package picture

import (
	"image/color"
	"math/bits"

	"phonglab/internal/bitstream"
)

// BC7 (BPTC) has eight layouts for a block. Most of its numbers here are counts of bits.
type bc7Mode struct {
	subsets, partition, rotation, swap int
	color, alpha                       int // of each end of a range
	lowBits                            int // how many lowest bits a range has: none, one for both ends, or one for each
	index, secondIndex                 int
}

var bc7Modes = [8]bc7Mode{
	{3, 4, 0, 0, 4, 0, 2, 3, 0}, {2, 6, 0, 0, 6, 0, 1, 3, 0}, {3, 6, 0, 0, 5, 0, 0, 2, 0}, {2, 6, 0, 0, 7, 0, 2, 2, 0},
	{1, 0, 2, 1, 5, 6, 0, 2, 3}, {1, 0, 2, 0, 7, 8, 0, 2, 2}, {1, 0, 0, 0, 7, 7, 2, 4, 0}, {2, 6, 0, 0, 5, 5, 2, 2, 0},
}

// The partitions give each texel's subset, in one or two bits. A subset's anchor is the texel whose index lacks its
// top bit: texel 0 for the first, and for the others a hexadecimal digit for each partition.
var (
	bc7Halves = [64]uint16{
		0xcccc, 0x8888, 0xeeee, 0xecc8, 0xc880, 0xfeec, 0xfec8, 0xec80, 0xc800, 0xffec, 0xfe80, 0xe800, 0xffe8, 0xff00, 0xfff0, 0xf000,
		0xf710, 0x008e, 0x7100, 0x08ce, 0x008c, 0x7310, 0x3100, 0x8cce, 0x088c, 0x3110, 0x6666, 0x366c, 0x17e8, 0x0ff0, 0x718e, 0x399c,
		0xaaaa, 0xf0f0, 0x5a5a, 0x33cc, 0x3c3c, 0x55aa, 0x9696, 0xa55a, 0x73ce, 0x13c8, 0x324c, 0x3bdc, 0x6996, 0xc33c, 0x9966, 0x0660,
		0x0272, 0x04e4, 0x4e40, 0x2720, 0xc936, 0x936c, 0x39c6, 0x639c, 0x9336, 0x9cc6, 0x817e, 0xe718, 0xccf0, 0x0fcc, 0x7744, 0xee22,
	}
	bc7Thirds = [64]uint32{
		0xaa685050, 0x6a5a5040, 0x5a5a4200, 0x5450a0a8, 0xa5a50000, 0xa0a05050, 0x5555a0a0, 0x5a5a5050,
		0xaa550000, 0xaa555500, 0xaaaa5500, 0x90909090, 0x94949494, 0xa4a4a4a4, 0xa9a59450, 0x2a0a4250,
		0xa5945040, 0x0a425054, 0xa5a5a500, 0x55a0a0a0, 0xa8a85454, 0x6a6a4040, 0xa4a45000, 0x1a1a0500,
		0x0050a4a4, 0xaaa59090, 0x14696914, 0x69691400, 0xa08585a0, 0xaa821414, 0x50a4a450, 0x6a5a0200,
		0xa9a58000, 0x5090a0a8, 0xa8a09050, 0x24242424, 0x00aa5500, 0x24924924, 0x24499224, 0x50a50a50,
		0x500aa550, 0xaaaa4444, 0x66660000, 0xa5a0a5a0, 0x50a050a0, 0x69286928, 0x44aaaa44, 0x66666600,
		0xaa444444, 0x54a854a8, 0x95809580, 0x96969600, 0xa85454a8, 0x80959580, 0xaa141414, 0x96960000,
		0xaaaa1414, 0xa05050a0, 0xa0a5a5a0, 0x96000000, 0x40804080, 0xa9a8a9a8, 0xaaaaaa44, 0x2a4a5254,
	}
	bc7Anchors = [4][]string{
		2: {"fffffffffffffffff282288f28228822ff6828ff28222ff66268ff22fffff22f"},
		3: {
			"33ff83ff88666533338f336a588685ff8f356a8ff3f5ffff3f55585a5a8dfc33",
			"f883ff38fffffff8f8f3f8f83f6affa8f3faa89a6f8f3668f3ffffffffff3ff8",
		},
	}
)

func decodeBC7(data []byte, to *block) {
	number := bits.TrailingZeros8(data[0])
	if number >= len(bc7Modes) {
		*to = block{}
		return
	}
	m, in := &bc7Modes[number], &bitstream.Bits{Data: data, At: number + 1}
	partition, rotation, swapped := in.Read(m.partition), in.Read(m.rotation), in.Read(m.swap) == 1
	ends, anchors := m.readEnds(in), 1
	for _, digits := range bc7Anchors[m.subsets] {
		anchors |= 1 << (digits[partition]%16 + digits[partition]/'a'*9)
	}
	colorWeights := readBC7Weights(in, m.index, anchors)
	alphaWeights := colorWeights
	if m.secondIndex > 0 {
		alphaWeights = readBC7Weights(in, m.secondIndex, anchors)
	}
	if swapped {
		colorWeights, alphaWeights = alphaWeights, colorWeights
	}
	for i := range to {
		subset := [4]int{2: int(bc7Halves[partition] >> i & 1), 3: int(bc7Thirds[partition] >> (2 * i) & 3)}[m.subsets]
		var v [4]uint8
		for c, weight := range [4]int{colorWeights[i], colorWeights[i], colorWeights[i], alphaWeights[i]} {
			v[c] = uint8((ends[2*subset][c]*(64-weight) + ends[2*subset+1][c]*weight + 32) >> 6)
		}
		if rotation > 0 {
			v[rotation-1], v[3] = v[3], v[rotation-1]
		}
		to[i] = color.NRGBA{R: v[0], G: v[1], B: v[2], A: v[3]}
	}
}

// readEnds gives the two ends of each subset's range, with 8 bits a channel.
func (m *bc7Mode) readEnds(in *bitstream.Bits) (ends [6][4]int) {
	widths := [4]int{m.color, m.color, m.color, m.alpha}
	for c, width := range widths {
		for end := range 2 * m.subsets {
			ends[end][c] = in.Read(width)
		}
	}
	extra, lowest := min(m.lowBits, 1), 0
	for end := range 2 * m.subsets {
		if m.lowBits > end%2 {
			lowest = in.Read(1)
		}
		for c, width := range widths {
			value := (ends[end][c]<<extra | lowest) << (8 - width - extra)
			if ends[end][c] = value | value>>(width+extra); width == 0 {
				ends[end][c] = 255
			}
		}
	}
	return ends
}

// readBC7Weights gives each texel's share of 64.
func readBC7Weights(in *bitstream.Bits, width, anchors int) (weights [16]int) {
	highest := 1<<width - 1
	for i := range weights {
		weights[i] = (64*in.Read(width-anchors>>i&1) + highest/2) / highest
	}
	return weights
}
