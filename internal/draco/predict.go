package draco

import (
	"encoding/binary"

	"phonglab/internal/bitstream"
)

// An attribute is stored as the corrections to what its earlier values predict.
const (
	predictNothing        = 0xfe
	predictPrevious       = 0
	predictParallelogram  = 1
	predictParallelograms = 4
	predictTextureCoords  = 5
	predictNormals        = 6

	correctByWrapping, correctOnOctahedron = 1, 3
)

// A predictor fills in the guess for a value, once all values before it are known.
type predictor func(value int, guess []uint32)

// A corrector turns a stored correction into the value, in place.
type corrector func(guess, value []uint32)

func (d *decoder) readPredicted(a *attribute, count int) {
	width, wanted := a.Components, correctByWrapping
	if a.storage == storedNormals {
		width, wanted = 2, correctOnOctahedron
	}
	method := d.in.U8()
	bitstream.Require(method == predictNothing || d.in.U8() == wanted, "an attribute's kind of correction is unknown")
	a.integers = d.readCorrections(count, width)
	if method == predictNothing || wanted == correctByWrapping {
		for i, value := range a.integers {
			a.integers[i] = bitstream.Unzigzag(value)
		}
	}
	if method == predictNothing {
		return
	}
	predict, correct := d.readScheme(method, series{values: a.integers, width: width, order: a.order}, a.storage == storedNormals)
	guess := make([]uint32, width)
	for i := range count {
		predict(i, guess)
		correct(guess, a.integers[i*width:][:width])
	}
}

func (d *decoder) readCorrections(count, width int) []uint32 {
	if d.in.U8() != 0 {
		return readSymbols(&d.in, count, width)
	}
	size := d.in.U8()
	bitstream.Require(size >= 1 && size <= 4, "a number in it has more than 32 bits")
	data := d.in.Take(count * width * size)
	values := make([]uint32, count*width)
	for i := range values {
		var padded [4]byte
		copy(padded[:], data.Take(size))
		values[i] = binary.LittleEndian.Uint32(padded[:])
	}
	return values
}

func (d *decoder) readScheme(method int, s series, normals bool) (predictor, corrector) {
	if s.order == nil { // the other methods need to know the neighbours
		method = predictPrevious
	}
	switch {
	case normals && method == predictNormals:
		square := readOctahedron(&d.in)
		return s.faceNormals(square, d.positionsIn(s.order), readFlags(&d.in)), square.correct
	case normals:
		return s.previous, readOctahedron(&d.in).correct
	case method == predictPrevious:
		return s.previous, d.readWrapping()
	case method == predictParallelogram:
		return s.oneParallelogram, d.readWrapping()
	case method == predictParallelograms:
		return s.readParallelograms(&d.in), d.readWrapping()
	case method == predictTextureCoords && s.width == 2:
		return s.readTextureCoords(&d.in, d.positionsIn(s.order)), d.readWrapping()
	}
	bitstream.Fail("its prediction method %d is unknown", method)
	return nil, nil
}

// readWrapping reads the range of an attribute's values. A correction that leaves it at one end comes in at the other.
func (d *decoder) readWrapping() corrector {
	low, high := d.in.I32(), d.in.I32()
	length := high - low + 1
	return func(guess, value []uint32) {
		for i, correction := range value {
			sum := min(max(int32(guess[i]), low), high) + int32(correction)
			if sum > high {
				sum -= length
			} else if sum < low {
				sum += length
			}
			value[i] = uint32(sum)
		}
	}
}
