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

// series is an attribute's values while they are being decoded.
type series struct {
	values []uint32
	width  int
	*order
}

func (s *series) at(value int) []uint32 { return s.values[value*s.width:][:s.width] }

func (s *series) previous(value int, guess []uint32) {
	if value == 0 {
		clear(guess)
	} else {
		copy(guess, s.at(value-1))
	}
}

// parallelogram completes the triangle across from a corner, if all its values are known.
func (s *series) parallelogram(value int, c corner, guess []uint32) bool {
	across := s.opposite[c]
	if across == none {
		return false
	}
	far, left, right := int(s.value(across)), int(s.value(across.next())), int(s.value(across.previous()))
	if max(far, left, right) >= value {
		return false
	}
	for i := range guess {
		guess[i] = s.values[left*s.width+i] + s.values[right*s.width+i] - s.values[far*s.width+i]
	}
	return true
}

func (s *series) oneParallelogram(value int, guess []uint32) {
	if !s.parallelogram(value, s.corners[value], guess) {
		s.previous(value, guess)
	}
}

// readParallelograms predicts by the mean of up to four parallelograms round a vertex, without those that cross a crease.
func (s *series) readParallelograms(in *bitstream.Bytes) predictor {
	var creases [4]flags // by how many parallelograms there are
	for i := range creases {
		if in.Varint() > 0 {
			creases[i] = readFlags(in)
		}
	}
	found := series{values: make([]uint32, len(creases)*s.width), width: s.width}
	return func(value int, guess []uint32) {
		start, count, leftwards := s.corners[value], 0, true
		for c := start; c != none && count < len(creases); {
			if s.parallelogram(value, c, found.at(count)) {
				count++
			}
			if !leftwards {
				c = s.swingRight(c)
			} else if c = s.swingLeft(c); c == none {
				c, leftwards = s.swingRight(start), false
			} else if c == start {
				break
			}
		}
		clear(guess)
		used := int32(0)
		for i := range count {
			if !creases[count-1].next() {
				used++
				for k, part := range found.at(i) {
					guess[k] += part
				}
			}
		}
		if used == 0 {
			s.previous(value, guess)
		}
		for k := 0; used > 1 && k < len(guess); k++ {
			guess[k] = uint32(int32(guess[k]) / used)
		}
	}
}
