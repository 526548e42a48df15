package exr

import (
	"encoding/binary"

	"phonglab/internal/bitstream"
)

// msbBits reads each byte from its highest bit down.
type msbBits struct {
	data []byte
	at   int
}

const longestWord = 57 // what peek can show

func (b *msbBits) peek() uint64 {
	rest := b.data[b.at>>3:]
	if len(rest) >= 8 {
		return binary.BigEndian.Uint64(rest) << (b.at & 7)
	}
	var padded [8]byte
	copy(padded[:], rest)
	return binary.BigEndian.Uint64(padded[:]) << (b.at & 7)
}

func (b *msbBits) skip(count int) {
	b.at += count
	bitstream.Require(b.at <= 8*len(b.data), damaged)
}

func (b *msbBits) read(count int) int {
	value := b.peek() >> (64 - count)
	b.skip(count)
	return int(value)
}

// huffman is a canonical code in which the longest words have the lowest numbers.
type huffman struct {
	symbols [longestWord + 1][]int32 // by the length of their words
	first   [longestWord + 1]uint64  // the lowest word of each length
	atLeast [1 << quickBits]uint8    // the length of a word that starts so
}

const quickBits = 12

func readHuffman(in *msbBits, lowest, highest int) *huffman {
	const shortRun, longRun = 59, 63 // of unused symbols
	h := &huffman{}
	for symbol := lowest; symbol <= highest; symbol++ {
		switch length := in.read(6); {
		case length == longRun:
			symbol += in.read(8) + 5
		case length >= shortRun:
			symbol += length - shortRun + 1
		case length > 0:
			bitstream.Require(length <= longestWord, damaged)
			h.symbols[length] = append(h.symbols[length], int32(symbol))
		}
	}
	for length := longestWord; length > 1; length-- {
		h.first[length-1] = (h.first[length] + uint64(len(h.symbols[length]))) >> 1
	}
	for start := range h.atLeast {
		h.atLeast[start] = uint8(h.lengthOf(uint64(start)<<(64-quickBits), 1, quickBits))
	}
	return h
}

// lengthOf finds the word that some bits start with. It gives most+1 if that is longer.
func (h *huffman) lengthOf(bits uint64, least, most int) int {
	for least <= most && bits>>(64-least)-h.first[least] >= uint64(len(h.symbols[least])) {
		least++
	}
	return least
}

// expandHuffman decodes so many numbers. The highest symbol repeats the number before it.
func expandHuffman(in bitstream.Bytes, count int) []uint16 {
	lowest, repeat := in.U32(), in.U32()
	bitstream.Require(repeat <= 1<<16 && 2*count <= huffmanRatio*len(in), damaged)
	bits := &msbBits{data: *in.From(12)}
	h, out := readHuffman(bits, lowest, repeat), make([]uint16, 0, count)
	bits.skip(-bits.at & 7)
	for len(out) < count {
		next := bits.peek()
		length := h.lengthOf(next, int(h.atLeast[next>>(64-quickBits)]), longestWord)
		bitstream.Require(length <= longestWord, damaged)
		bits.skip(length)
		if symbol := h.symbols[length][next>>(64-length)-h.first[length]]; int(symbol) != repeat {
			out = append(out, uint16(symbol))
			continue
		}
		bitstream.Require(len(out) > 0, damaged)
		for range bits.read(8) {
			out = append(out, out[len(out)-1])
		}
	}
	return out[:count]
}
