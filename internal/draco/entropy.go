package draco

import (
	"math"

	"phonglab/internal/bitstream"
)

// Draco's entropy coder is rANS (range asymmetric numeral systems). Its bytes are read from last to first.
type ans struct {
	data  []byte
	state uint32
}

// readANS takes a run of coded bytes. The top two bits of the last one tell how many of them hold the first state.
func readANS(in *bitstream.Bytes, lowest uint32) ans {
	data := in.Take(in.Varint())
	length := 1 + data.From(len(data)-1).U8()>>6
	a := ans{}
	for i, b := range *data.From(len(data) - length) {
		a.state |= uint32(b) << (8 * i)
	}
	a.data, a.state = data[:len(data)-length], a.state&(1<<(8*length-2)-1)+lowest
	return a
}

func (a *ans) refill(lowest uint32) {
	for a.state < lowest && len(a.data) > 0 {
		last := len(a.data) - 1
		a.state, a.data = a.state<<8|uint32(a.data[last]), a.data[:last]
	}
}

// flags is a run of bits with one probability.
type flags struct {
	ans
	ones uint32 // in 256
}

const lowestFlagState = 4096

func readFlags(in *bitstream.Bytes) flags {
	zeros := in.U8()
	return flags{ones: uint32(256 - zeros), ans: readANS(in, lowestFlagState)}
}

func (f *flags) next() bool {
	f.refill(lowestFlagState)
	scaled, slot := f.state>>8*f.ones, f.state&255
	if slot < f.ones {
		f.state = scaled + slot
		return true
	}
	f.state -= scaled + f.ones
	return false
}

// alphabet decodes symbols that each own a span of slots, as wide as the symbol is likely.
type alphabet struct {
	ans
	precision int // there are 2^precision slots
	spans     []span
	owners    []uint32 // for each slot, its place in spans
}

type span struct{ symbol, first, width uint32 }

// readAlphabet reads the probabilities and the coded bytes of so many symbols.
func readAlphabet(in *bitstream.Bytes, symbolBits, count int) *alphabet {
	a := &alphabet{precision: min(max(3*symbolBits/2, 12), 20)}
	slots, taken, widest := 1<<a.precision, 0, 0
	for symbol, symbols := 0, in.Varint(); symbol < symbols; symbol++ {
		const unusedRun = 3
		head := in.U8()
		width, moreBytes := head>>2, head&3
		if moreBytes == unusedRun {
			symbol += width
			continue
		}
		for i := range moreBytes {
			width |= in.U8() << (6 + 8*i)
		}
		a.spans = append(a.spans, span{symbol: uint32(symbol), first: uint32(taken), width: uint32(width)})
		taken, widest = taken+width, max(widest, width)
	}
	bitstream.Require(taken == slots, "its probabilities do not add up to 1")
	a.ans = readANS(in, 4<<a.precision)
	// Even the likeliest symbol takes some bits, unless it is the only one. The coder's rounding can save a part of them.
	if leastBits := math.Log2(float64(slots)/float64(widest)) / 2; leastBits > 0 {
		requireRoom(count, int(float64(8*len(a.data)+32)/leastBits), "values")
	}
	a.owners = make([]uint32, slots)
	for i, s := range a.spans {
		for slot := range s.width {
			a.owners[s.first+slot] = uint32(i)
		}
	}
	return a
}

func (a *alphabet) next() uint32 {
	precision := uint(a.precision) & 31
	a.refill(4 << precision)
	slot := a.state & (1<<precision - 1)
	s := &a.spans[a.owners[slot]]
	a.state = a.state>>precision*s.width + slot - s.first
	return s.symbol
}

// readSymbols reads so many groups of numbers.
func readSymbols(in *bitstream.Bytes, groups, groupSize int) []uint32 {
	const tagged, direct = 0, 1
	if groups == 0 {
		return nil
	}
	scheme := in.U8()
	if scheme == tagged {
		return readTagged(in, groups, groupSize)
	}
	bitstream.Require(scheme == direct, "its entropy coding is unknown")
	symbols := readAlphabet(in, in.U8(), groups*groupSize)
	values := make([]uint32, groups*groupSize)
	for i := range values {
		values[i] = symbols.next()
	}
	return values
}

// readTagged reads numbers as plain bits. Only each group's length in bits is entropy coded.
func readTagged(in *bitstream.Bytes, groups, groupSize int) []uint32 {
	lengths := readAlphabet(in, 5, groups)
	if shortest := int(lengths.spans[0].symbol); shortest > 0 {
		requireRoom(groups*groupSize, 8*len(*in)/shortest, "values")
	}
	values, bits := make([]uint32, groups*groupSize), bitstream.Bits{Data: *in}
	for group := range groups {
		length := lengths.next()
		bitstream.Require(length <= 32, "a number in it has more than 32 bits")
		for i := range groupSize {
			values[group*groupSize+i] = uint32(bits.Read(int(length)))
		}
	}
	in.Take((bits.At + 7) / 8)
	return values
}
