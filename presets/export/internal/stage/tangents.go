package stage

import (
	"math"
	"slices"

	"phonglab/internal/geom"
)

// computeTangents averages the triangles' tangents at each vertex (Lengyel's method).
func (g *Geometry) computeTangents(tiling [2]float64) {
	tangents, bitangents := make([]geom.Vec, len(g.Positions)), make([]geom.Vec, len(g.Positions))
	for corners := range slices.Chunk(g.Indices, 3) {
		side := func(corner int) (edge geom.Vec, u, v float64) {
			from, to := corners[0], corners[corner]
			return geom.From(g.Positions[to]).Sub(geom.From(g.Positions[from])),
				float64(g.UVs[to][0]-g.UVs[from][0]) * tiling[0], float64(g.UVs[to][1]-g.UVs[from][1]) * tiling[1]
		}
		edge1, u1, v1 := side(1)
		edge2, u2, v2 := side(2)
		sign := math.Copysign(1, u1*v2-u2*v1)
		for _, index := range corners {
			tangents[index] = tangents[index].Add(edge1.Scale(v2).Sub(edge2.Scale(v1)).Unit().Scale(sign))
			bitangents[index] = bitangents[index].Add(edge2.Scale(u1).Sub(edge1.Scale(u2)).Unit().Scale(sign))
		}
	}
	for i := range g.Positions {
		normal := geom.From(g.Normals[i])
		tangent := tangents[i].Sub(normal.Scale(normal.Dot(tangents[i]))).UnitOr(normal.Perpendicular())
		t := tangent.Float32()
		g.Tangents = append(g.Tangents, [4]float32{t[0], t[1], t[2], float32(math.Copysign(1, normal.Cross(tangent).Dot(bitangents[i])))})
	}
}
