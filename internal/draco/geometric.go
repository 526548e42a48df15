package draco

import (
	"math"

	"phonglab/internal/bitstream"
)

// These predictors use the quantized positions. All of it is in integers, so that it agrees with the encoder to the bit.
type vector struct{ x, y, z int64 }

func (a vector) plus(b vector) vector  { return vector{a.x + b.x, a.y + b.y, a.z + b.z} }
func (a vector) minus(b vector) vector { return vector{a.x - b.x, a.y - b.y, a.z - b.z} }
func (a vector) dot(b vector) int64    { return a.x*b.x + a.y*b.y + a.z*b.z }
func (a vector) manhattan() int64      { return abs(a.x) + abs(a.y) + abs(a.z) }

func (a vector) cross(b vector) vector {
	return vector{a.y*b.z - a.z*b.y, a.z*b.x - a.x*b.z, a.x*b.y - a.y*b.x}
}

func (a vector) scaled(times, over int64) vector {
	return vector{a.x * times / over, a.y * times / over, a.z * times / over}
}

func abs[T int32 | int64](x T) T { return max(x, -x) }

// positionsIn gives the position at each value of an order.
func (d *decoder) positionsIn(o *order) []vector {
	from := d.positions
	bitstream.Require(from != nil && from.Components == 3 && from.storage != storedNormals, "an attribute needs positions that it lacks")
	positions := make([]vector, len(o.corners))
	for i, c := range o.corners {
		p := from.integers[3*int(from.order.value(c)):]
		positions[i] = vector{int64(int32(p[0])), int64(int32(p[1])), int64(int32(p[2]))}
	}
	return positions
}

// faceNormals predicts a normal from the triangles round its vertex, weighted by area. A flag turns it over.
func (s *series) faceNormals(square octahedron, positions []vector, flipped flags) predictor {
	sums := make([]vector, len(positions))
	for first := corner(0); int(first) < len(s.vertex); first += 3 {
		a, b, c := s.value(first), s.value(first+1), s.value(first+2)
		normal := positions[b].minus(positions[a]).cross(positions[c].minus(positions[a]))
		for _, value := range [...]int32{a, b, c} {
			sums[value] = sums[value].plus(normal)
		}
	}
	return func(value int, guess []uint32) {
		const longest = 1 << 29
		normal := sums[value]
		if length := normal.manhattan(); length > longest {
			normal = normal.scaled(1, length/longest)
		}
		if normal = square.project(normal); flipped.next() {
			normal = vector{}.minus(normal)
		}
		u, v := square.unfold(normal)
		guess[0], guess[1] = uint32(u), uint32(v)
	}
}

// readTextureCoords predicts that a triangle has the same shape in the map as in space. A flag tells on which side of
// the known edge it lies.
func (s *series) readTextureCoords(in *bitstream.Bytes, positions []vector) predictor {
	count := in.U32()
	requireRoom(count, len(positions), "texture coordinates")
	sides, unchanged, side := make([]int8, count), readFlags(in), int8(1)
	for i := range sides {
		if !unchanged.next() {
			side = -side
		}
		sides[count-1-i] = side
	}
	uvAt := func(value int) (u, v int64) {
		return int64(int32(s.values[2*value])), int64(int32(s.values[2*value+1]))
	}
	return func(value int, guess []uint32) {
		c := s.corners[value]
		from, to := int(s.value(c.next())), int(s.value(c.previous()))
		if from >= value {
			s.previous(value, guess)
			return
		}
		copy(guess, s.at(from))
		if to >= value {
			return
		}
		u, v := uvAt(from)
		du, dv := uvAt(to)
		du, dv = du-u, dv-v
		edge, tip := positions[to].minus(positions[from]), positions[value].minus(positions[from])
		squared := edge.dot(edge)
		if (du == 0 && dv == 0) || squared == 0 {
			return
		}
		bitstream.Require(len(sides) > 0, "its texture coordinates are damaged")
		along := edge.dot(tip) // like across, in units of the edge's length over squared
		height := tip.minus(edge.scaled(along, squared))
		across := int64(sides[0]) * squareRoot(uint64(height.dot(height))*uint64(squared))
		sides = sides[1:]
		guess[0], guess[1] = uint32((u*squared+along*du+across*dv)/squared), uint32((v*squared+along*dv-across*du)/squared)
	}
}

// squareRoot rounds down.
func squareRoot(n uint64) int64 {
	root := min(uint64(math.Sqrt(float64(n))), math.MaxUint32)
	if root*root > n {
		root--
	} else if root < math.MaxUint32 && (root+1)*(root+1) <= n {
		root++
	}
	return int64(root)
}
