package stage

import (
	"math"
	"slices"

	"phonglab/internal/geom"
)

// computeTangents averages the triangles' tangents at each vertex (Lengyel's method).
func (p *Submesh) computeTangents(tiling [2]float64) {
	tangents, bitangents := make([]geom.Vec, len(p.Positions)), make([]geom.Vec, len(p.Positions))
	for corners := range slices.Chunk(p.Indices, 3) {
		side := func(corner int) (edge geom.Vec, u, v float64) {
			from, to := corners[0], corners[corner]
			return geom.From(p.Positions[to]).Sub(geom.From(p.Positions[from])),
				float64(p.UVs[to][0]-p.UVs[from][0]) * tiling[0], float64(p.UVs[to][1]-p.UVs[from][1]) * tiling[1]
		}
		edge1, u1, v1 := side(1)
		edge2, u2, v2 := side(2)
		sign := math.Copysign(1, u1*v2-u2*v1)
		for _, index := range corners {
			tangents[index] = tangents[index].Add(edge1.Scale(v2).Sub(edge2.Scale(v1)).Unit().Scale(sign))
			bitangents[index] = bitangents[index].Add(edge2.Scale(u1).Sub(edge1.Scale(u2)).Unit().Scale(sign))
		}
	}
	for i := range p.Positions {
		normal := geom.From(p.Normals[i])
		tangent := tangents[i].Sub(normal.Scale(normal.Dot(tangents[i]))).UnitOr(normal.Perpendicular())
		t := tangent.Float32()
		p.Tangents = append(p.Tangents, [4]float32{t[0], t[1], t[2], float32(math.Copysign(1, normal.Cross(tangent).Dot(bitangents[i])))})
	}
}
