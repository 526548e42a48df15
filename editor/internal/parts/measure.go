package parts

import (
	"math"

	"phonglab/internal/geom"
	"phonglab/presets/scene"
)

// Box is the bounding box of some parts, in the mesh's stored positions. It is a point if they have no triangles.
func Box(m *scene.Mesh, chosen []int) (low, high geom.Vec) {
	low = geom.V(1, 1, 1).Scale(math.Inf(1))
	high = low.Neg()
	for _, i := range chosen {
		for _, index := range m.Indices[m.Parts[i].First:][:m.Parts[i].Count] {
			p := geom.From(m.Positions[index])
			low, high = geom.V(min(low.X, p.X), min(low.Y, p.Y), min(low.Z, p.Z)), geom.V(max(high.X, p.X), max(high.Y, p.Y), max(high.Z, p.Z))
		}
	}
	if low.X > high.X {
		return geom.Vec{}, geom.Vec{}
	}
	return low, high
}

// Bounds is a sphere in the world that holds some parts.
func Bounds(s *scene.Scene, chosen []int) (center geom.Vec, radius float64) {
	low, high := Box(s.Mesh, chosen)
	worldFromObject := s.WorldFromObject()
	return worldFromObject.Point(low.Lerp(high, 0.5)), high.Sub(low).Len() / 2 * worldFromObject.Stretch()
}

// HasUVs tells whether a part's texture coordinates vary, judging by up to 64 of its corners.
func HasUVs(m *scene.Mesh, part int) bool {
	corners := m.Indices[m.Parts[part].First:][:m.Parts[part].Count]
	for i := 0; m.UVs != nil && i < len(corners); i += 1 + len(corners)/64 {
		if m.UVs[corners[i]] != m.UVs[corners[0]] {
			return true
		}
	}
	return false
}
