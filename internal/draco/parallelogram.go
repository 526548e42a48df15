package draco

import "phonglab/internal/bitstream"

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
