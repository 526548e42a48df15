// Package bitstream reads the bytes and bits of compressed formats. A decoder makes thousands of reads that can fail,
// so a failure unwinds to the decoder's entry point, which has deferred Catch.
package bitstream

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
)

// ErrShort is the failure of a read past the end.
var ErrShort = errors.New("the data ends too soon")

type failure struct{ error }

// Fail ends the decoding with an error.
func Fail(format string, arguments ...any) { panic(failure{fmt.Errorf(format, arguments...)}) }

// Require fails with the cause unless the condition holds.
func Require(condition bool, cause string) {
	if !condition {
		panic(failure{errors.New(cause)})
	}
}

// Check fails with an error that is not nil.
func Check(err error) {
	if err != nil {
		panic(failure{err})
	}
}

// Catch stores the error of a failure. Any other panic is a fault in the decoder, and goes on.
func Catch(err *error) {
	switch cause := recover().(type) {
	case nil:
	case failure:
		*err = cause.error
	default:
		panic(cause)
	}
}

// Bytes is what is left to read. Numbers are little-endian unless their method's name ends in BE.
type Bytes []byte

// Take reads so many bytes, without copying them.
func (b *Bytes) Take(count int) Bytes {
	if uint(count) > uint(len(*b)) {
		panic(failure{ErrShort})
	}
	taken := (*b)[:count:count]
	*b = (*b)[count:]
	return taken
}

// From gives the bytes from an offset on.
func (b Bytes) From(offset int) *Bytes {
	b.Take(offset)
	return &b
}

func (b *Bytes) U8() int          { return int(b.Take(1)[0]) }
func (b *Bytes) U16() int         { return int(binary.LittleEndian.Uint16(b.Take(2))) }
func (b *Bytes) U32() int         { return int(binary.LittleEndian.Uint32(b.Take(4))) }
func (b *Bytes) I32() int32       { return int32(binary.LittleEndian.Uint32(b.Take(4))) }
func (b *Bytes) U64() int         { return size(binary.LittleEndian.Uint64(b.Take(8))) }
func (b *Bytes) Float32() float32 { return math.Float32frombits(binary.LittleEndian.Uint32(b.Take(4))) }
func (b *Bytes) U16BE() int       { return int(binary.BigEndian.Uint16(b.Take(2))) }
func (b *Bytes) U32BE() int       { return int(binary.BigEndian.Uint32(b.Take(4))) }
func (b *Bytes) U64BE() int       { return size(binary.BigEndian.Uint64(b.Take(8))) }

// Varint reads a number of seven bits a byte (LEB128).
func (b *Bytes) Varint() int {
	value, length := binary.Uvarint(*b)
	if length <= 0 {
		panic(failure{ErrShort})
	}
	*b = (*b)[length:]
	return size(value)
}

// size keeps a 64-bit number small enough that sums and small multiples of it cannot overflow.
func size(value uint64) int {
	Require(value < 1<<48, "a size in it is absurdly large")
	return int(value)
}

// Bits reads each byte from its lowest bit up.
type Bits struct {
	Data []byte
	At   int // in bits
}

// Peek gives the next 32 bits, with zeros for those past the end.
func (b *Bits) Peek() uint32 {
	rest := b.Data[b.At>>3:]
	if len(rest) >= 8 {
		return uint32(binary.LittleEndian.Uint64(rest) >> (b.At & 7))
	}
	var padded [8]byte
	copy(padded[:], rest)
	return uint32(binary.LittleEndian.Uint64(padded[:]) >> (b.At & 7))
}

// Skip passes over so many bits.
func (b *Bits) Skip(count int) {
	if b.At += count; b.At > 8*len(b.Data) {
		panic(failure{ErrShort})
	}
}

// Read reads a number of up to 32 bits.
func (b *Bits) Read(count int) int {
	value := int(b.Peek()) & (1<<count - 1)
	b.Skip(count)
	return value
}

// Unzigzag turns 0, 1, 2, 3, 4 into 0, −1, 1, −2, 2, in two's complement.
func Unzigzag[T uint8 | uint16 | uint32](value T) T { return value>>1 ^ -(value & 1) }
