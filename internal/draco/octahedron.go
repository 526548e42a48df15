package draco

import (
	"math"
	"math/bits"

	"phonglab/internal/bitstream"
)

// octahedron stores a direction as a place on a square, from 0 to twice its half side. The diamond in the middle is
// the half with x ≥ 0, and the other half is folded out into the corners.
type octahedron struct{ half int32 }

func newOctahedron(bits int) octahedron { return octahedron{half: 1<<(bits-1) - 1} }

func readOctahedron(in *bitstream.Bytes) octahedron {
	count := bits.Len(uint(in.U32()))
	in.Take(4) // the centre, which follows from that
	bitstream.Require(count >= 2 && count <= 30, "an attribute's number of bits is out of range")
	return newOctahedron(count)
}

func (o octahedron) direction(u, v int32) [3]float32 {
	scale := 1 / float32(o.half)
	y, z := float32(float32(u)*scale)-1, float32(float32(v)*scale)-1
	x := 1 - max(y, -y) - max(z, -z)
	inwards := func(w float32) float32 {
		if w < 0 {
			return w - min(x, 0)
		}
		return w + min(x, 0)
	}
	y, z = inwards(y), inwards(z)
	shrink := 1 / float32(math.Sqrt(float64(x*x+y*y+z*z)))
	return [3]float32{x * shrink, y * shrink, z * shrink}
}

// project scales a vector so that it ends on the octahedron.
func (o octahedron) project(n vector) vector {
	length := n.manhattan()
	if length == 0 {
		return vector{x: int64(o.half)}
	}
	on := n.scaled(int64(o.half), length)
	if on.z = int64(o.half) - abs(on.x) - abs(on.y); n.z < 0 {
		on.z = -on.z
	}
	return on
}

// unfold gives the place of a point of the octahedron. Places on the square's edge come in pairs, of which one is used.
func (o octahedron) unfold(n vector) (u, v int32) {
	y, z, side := int32(n.y), int32(n.z), 2*o.half
	u, v = y+o.half, z+o.half
	if n.x < 0 {
		if u = abs(z); y >= 0 {
			u = side - u
		}
		if v = abs(y); z >= 0 {
			v = side - v
		}
	}
	switch {
	case (u == 0 || u == side) && (v == 0 || v == side):
		return side, side
	case (u == 0 && v > o.half) || (u == side && v < o.half):
		return u, side - v
	case (v == side && u < o.half) || (v == 0 && u > o.half):
		return side - u, v
	}
	return u, v
}

// correct adds a correction. The encoder measured it with the guess moved into the lower left quarter of the diamond.
func (o octahedron) correct(guess, value []uint32) {
	u, v := int32(guess[0])-o.half, int32(guess[1])-o.half
	outside := abs(u)+abs(v) > o.half
	if outside {
		u, v = o.turnInsideOut(u, v)
	}
	turns := 0
	for ; (u > 0 || v > 0 || (u == 0 && v != 0)) && turns < 4; turns++ {
		u, v = v, -u
	}
	u, v = o.wrap(u+int32(value[0])), o.wrap(v+int32(value[1]))
	for range turns {
		u, v = -v, u
	}
	if outside {
		u, v = o.turnInsideOut(u, v)
	}
	value[0], value[1] = uint32(u+o.half), uint32(v+o.half)
}

func (o octahedron) wrap(w int32) int32 {
	switch {
	case w > o.half:
		return w - (2*o.half + 1)
	case w < -o.half:
		return w + (2*o.half + 1)
	}
	return w
}

// turnInsideOut mirrors a place, counted from the centre, in the nearest edge of the diamond.
func (o octahedron) turnInsideOut(u, v int32) (int32, int32) {
	switch {
	case u >= 0 && v >= 0:
		return o.half - v, o.half - u
	case u <= 0 && v <= 0:
		return -o.half - v, -o.half - u
	case u > 0:
		return v + o.half, u - o.half
	}
	return v - o.half, u + o.half
}
