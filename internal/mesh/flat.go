package mesh

import "math"

// Without normals in the file, a wide flat face beside a narrow chamfer would be averaged with it, and the chamfer's
// shade smeared across the whole face. So coplanar triangles are joined into patches, and a patch that is much larger
// than its neighbour keeps its own normal. It is a sharp-edged form of face-weighted normals.

const (
	coplanarCos  = 0.999999 // 0.08°
	curvedCos    = 0.9976   // 4°; a finer bend is a smooth surface, however the areas compare
	chamferCos   = 0.9063   // 25°; a finer bend beside a flat patch is a fillet's first step
	ridgeCos     = 0.77     // just under 40°; two flat patches that meet at more are no curved surface, whatever their areas
	chamferRatio = 3        // how many times larger than a chamfer a flat patch is, at least
	filletRatio  = 6
)

// measurePatches gives each face the area of its patch. Faces join where they share a vertex and a plane.
func measurePatches(faces []face, starts, corners []uint32) {
	patches := newUnionFind(len(faces))
	var planes []uint32 // a triangle of each plane at the vertex
	for v := range len(starts) - 1 {
		const maxPlanes = 12
		planes = planes[:0]
		for _, corner := range corners[starts[v]:starts[v+1]] {
			t := corner / 3
			normal, at := faces[t].normal, 0
			for at < len(planes) && dot(normal, faces[planes[at]].normal) <= coplanarCos {
				at++
			}
			if at < len(planes) {
				patches.join(t, planes[at])
				faces[t].flat, faces[planes[at]].flat = true, true
			} else if len(planes) < maxPlanes {
				planes = append(planes, t)
			}
		}
	}
	for t := range faces {
		if root := patches.find(uint32(t)); int(root) != t {
			faces[root].area += faces[t].area
		}
	}
	for t := range faces {
		faces[t].area = faces[patches.find(uint32(t))].area
	}
}

// dwarfs tells whether a face is in a flat patch so many times larger than the other's, and at an angle to it.
func (f face) dwarfs(other face, ratio float32) bool {
	return f.flat && f.area > ratio*other.area && other.area > 0 && f.smoothing == ByAngle && dot(f.normal, other.normal) < curvedCos
}

// mayStayFlat is a quick test of whether any face at a vertex could dwarf another, or meet it at a ridge.
func mayStayFlat(around []cornerFace, mean [3]float32) bool {
	const halfRidgeCos = 0.941
	largest, smallest := float32(0), float32(math.MaxFloat32)
	for _, f := range around {
		if f.flat && dot(f.normal, mean) < halfRidgeCos {
			return true
		}
		if f.area < smallest {
			smallest = f.area
		}
		if f.flat && f.area > largest {
			largest = f.area
		}
	}
	return largest > chamferRatio*smallest
}

// creaseCos is the cosine of the widest angle that is smoothed at a vertex: 60°, or just under a chamfer's or a ridge's.
func creaseCos(around []cornerFace, step int) float32 {
	crease := float32(0.4999) // less rounding
	for i := 0; i < len(around); i += step {
		for k := 0; k < len(around) && around[i].flat; k += step {
			cos := dot(around[i].normal, around[k].normal)
			if (cos < ridgeCos && around[k].flat) || (cos < chamferCos && around[i].dwarfs(around[k].face, chamferRatio)) {
				crease = max(crease, cos+0.01)
			}
		}
	}
	return crease
}

// unionFind is a disjoint-set forest with path halving. A set's root is its lowest member.
type unionFind []uint32

func newUnionFind(count int) unionFind {
	parents := make(unionFind, count)
	for i := range parents {
		parents[i] = uint32(i)
	}
	return parents
}

func (u unionFind) find(at uint32) uint32 {
	for u[at] != at {
		u[at] = u[u[at]]
		at = u[at]
	}
	return at
}

func (u unionFind) join(a, b uint32) {
	a, b = u.find(a), u.find(b)
	u[max(a, b)] = min(a, b)
}
