package mesh

import "math"

// pointSet numbers distinct points in the order in which they come. With millions of them it is several times as
// quick as a map, and a third of its size.
type pointSet struct {
	points [][3]float32
	slots  []uint32 // 0 for empty, else a point's number plus 1
}

func newPointSet() *pointSet { return &pointSet{slots: make([]uint32, 1024)} }

func (s *pointSet) add(p [3]float32) uint32 {
	slot := s.slot(p)
	if *slot != 0 {
		return *slot - 1
	}
	s.points = append(s.points, p)
	*slot = uint32(len(s.points))
	if 2*len(s.points) > len(s.slots) {
		s.slots = make([]uint32, 4*len(s.slots))
		for i, known := range s.points {
			*s.slot(known) = uint32(i + 1)
		}
	}
	return uint32(len(s.points) - 1)
}

func (s *pointSet) slot(p [3]float32) *uint32 {
	for at := hashPoint(p); ; at++ {
		slot := &s.slots[at&uint64(len(s.slots)-1)]
		if *slot == 0 || s.points[*slot-1] == p {
			return slot
		}
	}
}

// weld gives equal points one number, and lists the distinct points.
func weld(points [][3]float32) (numbers []uint32, distinct [][3]float32) {
	set, numbers := newPointSet(), make([]uint32, len(points))
	for i, p := range points {
		numbers[i] = set.add(p)
	}
	return numbers, set.points
}

func hashPoint(p [3]float32) uint64 {
	bits := func(x float32) uint64 {
		if x == 0 { // of either sign
			return 0
		}
		return uint64(math.Float32bits(x))
	}
	return mixBits(mixBits(bits(p[0])<<32|bits(p[1])) + bits(p[2]))
}

// mixBits spreads each bit over the whole word.
func mixBits(x uint64) uint64 {
	const golden = 0x9E3779B97F4A7C15 // 2^64 over the golden ratio
	x = (x ^ x>>32) * golden
	x = (x ^ x>>29) * golden
	return x ^ x>>32
}

func dot(a, b [3]float32) float32 { return a[0]*b[0] + a[1]*b[1] + a[2]*b[2] }

func addScaled(sum *[3]float32, v [3]float32, f float32) {
	sum[0], sum[1], sum[2] = sum[0]+v[0]*f, sum[1]+v[1]*f, sum[2]+v[2]*f
}

func abs(x float32) float32 { return max(x, -x) }
