package mesh

import (
	"math"
	"slices"
	"sync/atomic"

	"phonglab/internal/geom"
)

// Winding is what the order of the triangles' corners says about a mesh.
type Winding int

const (
	Open    Winding = iota // some back faces can be seen: there is a hole, or a face or shell is inside out
	Solid                  // closed shells, with their fronts outward
	Doubled                // every face has a reversed twin
)

func windingOf(positions [][3]float32, corners []uint32) (winding Winding, closed bool) {
	if !edgesPairUp(positions, corners) {
		return Open, false
	}
	// Shells are joined by index first. Only if that leaves some open is it worth welding the positions.
	same := []uint32(newUnionFind(len(positions)))
	if !balanced(corners, func(position uint32) uint64 { return mixBits(uint64(position) + 1) }) {
		same, _ = weld(positions)
	}
	volumes, scale := shellVolumes(positions, corners, same)
	least, most := slices.Min(volumes), slices.Max(volumes)
	switch closed = least >= 0 && most > 0; {
	case max(most, -least) <= 1e-6*scale:
		return Doubled, closed
	case closed:
		return Solid, true
	}
	return Open, false
}

func edgesPairUp(positions [][3]float32, corners []uint32) bool {
	hashes := make([]uint64, len(positions))
	inBlocks(len(positions), func(from, to int) {
		for i := from; i < to; i++ {
			hashes[i] = hashPoint(positions[i])
		}
	})
	return balanced(corners, func(position uint32) uint64 { return hashes[position] })
}

// balanced tells whether each edge is walked as often one way as the other. It sums a hash that changes sign with
// the direction, which needs no table of edges.
func balanced(corners []uint32, hash func(position uint32) uint64) bool {
	edge := func(a, b uint64) uint64 { return (a - b) * mixBits(a+b) }
	var total atomic.Uint64
	inBlocks(len(corners)/3, func(from, to int) {
		var sum uint64
		for at := 3 * from; at < 3*to; at += 3 {
			a, b, c := hash(corners[at]), hash(corners[at+1]), hash(corners[at+2])
			sum += edge(a, b) + edge(b, c) + edge(c, a)
		}
		total.Add(sum)
	})
	return total.Load() == 0
}

// shellVolumes gives the signed volume of each connected shell, and the sum of the unsigned terms for scale.
func shellVolumes(positions [][3]float32, corners, same []uint32) (volumes []float64, scale float64) {
	shells := newUnionFind(len(positions))
	for at := 0; at < len(corners); at += 3 {
		a, b, c := shells.find(same[corners[at]]), shells.find(same[corners[at+1]]), shells.find(same[corners[at+2]])
		root := min(a, b, c)
		shells[a], shells[b], shells[c] = root, root, root
	}
	volumes, origin := make([]float64, len(positions)), geom.From(positions[corners[0]])
	from := func(corner int) geom.Vec { return geom.From(positions[corners[corner]]).Sub(origin) }
	for at := 0; at < len(corners); at += 3 {
		a := from(at)
		cross := from(at + 1).Sub(a).Cross(from(at + 2).Sub(a))
		volumes[shells.find(same[corners[at]])] += a.Dot(cross)
		scale += math.Abs(a.X*cross.X) + math.Abs(a.Y*cross.Y) + math.Abs(a.Z*cross.Z)
	}
	return volumes, scale
}

// followNormals reverses each triangle whose own normals all point behind it, as a mirrored export leaves them.
// The last corner stays last, since flat shading lights that one.
func (r *Raw) followNormals() {
	if r.Normals == nil || r.KeepWinding {
		return
	}
	normalAt := r.orCorners(r.NormalAt)
	var reversed atomic.Bool
	inBlocks(len(r.Corners)/3, func(from, to int) {
		for t := from; t < to; t++ {
			front := r.areaVector(uint32(t), 1)
			agrees := func(at uint32) bool {
				if at == None {
					return true
				}
				normal := geom.From(r.Normals[at])
				along := normal.Dot(front)
				return along >= 0 || 4*along*along <= normal.Dot(normal)*front.Dot(front) // within 120°
			}
			if slices.ContainsFunc(normalAt[3*t:3*t+3], agrees) {
				continue
			}
			reversed.Store(true)
			for _, indices := range [][]uint32{r.Corners, r.NormalAt, r.UVAt} {
				if indices != nil {
					indices[3*t], indices[3*t+1] = indices[3*t+1], indices[3*t]
				}
			}
		}
	})
	r.Repairs.ReversedFaces = reversed.Load()
}
