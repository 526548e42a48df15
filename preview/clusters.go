package preview

import (
	"math"

	"phonglab/internal/geom"
)

// clusterIndices is the size of a cluster: a stretch of a mesh's triangles, which as a rule lie near each other.
const clusterIndices = 3 * 64

type sphere struct {
	center geom.Vec
	radius float64
}

// clusterBounds holds each cluster, in the mesh's own space.
func (s *shape) clusterBounds() []sphere {
	for first := len(s.clusters) * clusterIndices; first < len(s.mesh.Indices); first += clusterIndices {
		low := s.mesh.Positions[s.mesh.Indices[first]]
		high := low
		for _, index := range s.mesh.Indices[first:min(first+clusterIndices, len(s.mesh.Indices))] {
			for axis, x := range &s.mesh.Positions[index] {
				if x < low[axis] {
					low[axis] = x
				} else if x > high[axis] {
					high[axis] = x
				}
			}
		}
		s.clusters = append(s.clusters, sphere{center: geom.From(low).Lerp(geom.From(high), 0.5), radius: geom.From(high).Sub(geom.From(low)).Len() / 2})
	}
	return s.clusters
}

// clustersWhere keeps those of a batch's triangles whose clusters pass a test.
func (s *shape) clustersWhere(b batch, keep func(sphere) bool) batch {
	kept, bounds := batch{material: b.material}, s.clusterBounds()
	for _, run := range b.runs {
		for first, end := run.first, run.first+run.count; first < end; {
			next := min((first/clusterIndices+1)*clusterIndices, end)
			if keep(bounds[first/clusterIndices]) {
				kept.add(indexRun{first: first, count: next - first})
			}
			first = next
		}
	}
	return kept
}

// inFrustum gives a test of whether a sphere reaches between a view's four sides (Gribb and Hartmann, 2001).
func inFrustum(clipFromObject geom.Mat) func(sphere) bool {
	var normals [4]geom.Vec
	var offsets [4]float64
	for side := range normals {
		plane := func(column int) float64 {
			return clipFromObject[4*column+3] + math.Copysign(1, float64(side%2)-0.5)*clipFromObject[4*column+side/2]
		}
		normal := geom.V(plane(0), plane(1), plane(2))
		normals[side], offsets[side] = normal.Unit(), plane(3)/normal.Len()
	}
	return func(s sphere) bool {
		for side, normal := range normals {
			if normal.Dot(s.center)+offsets[side] < -s.radius {
				return false
			}
		}
		return true
	}
}
