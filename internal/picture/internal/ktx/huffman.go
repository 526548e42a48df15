package ktx

import (
	"math/bits"
	"slices"

	"phonglab/internal/bitstream"
)

const damaged = "its compressed data is damaged"

// huffman is a canonical code, as in Deflate. It is indexed by the next bits, as many as its longest word has.
type huffman []struct{ symbol, length uint16 }

func newHuffman(lengths []uint16) huffman {
	var counts, next [18]int
	longest := uint16(0)
	for _, length := range lengths {
		counts[length]++
		longest = max(longest, length)
	}
	for length := 1; length <= 16; length++ {
		next[length+1] = 2 * (next[length] + counts[length])
		bitstream.Require(next[length+1] <= 2<<length, damaged)
	}
	h := make(huffman, 1<<longest)
	for symbol, length := range lengths {
		if length == 0 {
			continue
		}
		for i := int(bits.Reverse16(uint16(next[length])) >> (16 - length)); i < len(h); i += 1 << length {
			h[i].symbol, h[i].length = uint16(symbol), length
		}
		next[length]++
	}
	return h
}

func (h huffman) next(in *bitstream.Bits) int {
	word := h[int(in.Peek())&(len(h)-1)]
	bitstream.Require(word.length > 0, damaged)
	in.Skip(int(word.length))
	return int(word.symbol)
}

// readHuffman reads the lengths of a code's words, which are themselves Huffman coded, with runs.
func readHuffman(in *bitstream.Bits) huffman {
	symbols := in.Read(14)
	if symbols == 0 {
		return newHuffman(nil)
	}
	order := []int{17, 18, 19, 20, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15, 16}
	inner, stored := make([]uint16, len(order)), in.Read(5)
	bitstream.Require(stored <= len(order), damaged)
	for _, symbol := range order[:stored] {
		inner[symbol] = uint16(in.Read(3))
	}
	var lengths []uint16
	for code := newHuffman(inner); len(lengths) < symbols; {
		const firstRun = 17
		symbol := code.next(in)
		if symbol < firstRun {
			lengths = append(lengths, uint16(symbol))
			continue
		}
		run, repeated := [...]struct{ bits, least int }{{3, 3}, {7, 11}, {2, 3}, {7, 7}}[symbol-firstRun], []uint16{0}
		if symbol >= firstRun+2 {
			bitstream.Require(len(lengths) > 0, damaged)
			repeated[0] = lengths[len(lengths)-1]
		}
		lengths = append(lengths, slices.Repeat(repeated, run.least+in.Read(run.bits))...)
	}
	bitstream.Require(len(lengths) == symbols, damaged)
	return newHuffman(lengths)
}

// readChunked reads a number in pieces of so many bits, each followed by a bit that tells whether more come.
func readChunked(in *bitstream.Bits, width int) (value int) {
	for shift := 0; ; shift += width {
		bitstream.Require(shift < 32, damaged)
		if value |= in.Read(width) << shift; in.Read(1) == 0 {
			return value
		}
	}
}
