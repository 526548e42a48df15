package mesh

import (
	"math"
	"slices"

	"phonglab/internal/geom"
)

// Simplification is a mesh of fewer triangles.
type Simplification struct {
	Mesh *Mesh
	// Deviation is how far its surface lies from the original's, for all but a tenth of the vertices.
	Deviation float64
}

// Simplified is the mesh that Simplify gives.
func (m *Mesh) Simplified(triangles int) *Mesh { return Simplify(m, triangles).Mesh }

// Simplify gives a mesh of at most so many triangles, or m itself if it has no more. It uses vertex clustering
// on a grid, which is quick but rough. Creases and seams in the maps stay, and so does every
// part, though it may be empty.
func Simplify(m *Mesh, triangles int) Simplification {
	if m.Triangles() <= max(triangles, 0) {
		return Simplification{Mesh: m}
	}
	area, uvArea := m.estimateAreas()
	// A surface crosses about 1.5 cells for each cell face of its area, and each cell leaves two triangles.
	share := 3.2 / float64(max(triangles, 1))
	side, uvSide := max(math.Sqrt(area*share), 1e-30), math.Sqrt(uvArea*share)
	for before := m.Triangles(); ; {
		simple, clusterOf := m.clustered(side, uvSide)
		if simple.Triangles() <= max(triangles, 0) {
			return Simplification{Mesh: simple, Deviation: m.deviationOf(simple, clusterOf)}
		}
		growth := max(1.1, 1.05*math.Sqrt(float64(simple.Triangles())/float64(max(triangles, 1))))
		if simple.Triangles() == before {
			growth *= 4 // the estimate was far out
		}
		side, uvSide, before = side*growth, uvSide*growth, simple.Triangles()
	}
}

// estimateAreas measures a sample of the triangles, in space and on the maps.
func (m *Mesh) estimateAreas() (area, uvArea float64) {
	step := m.Triangles()/4096 | 1 // odd, so as not to fall in step with a grid's rows
	uv := func(corner int) geom.Vec {
		at := m.UVs[m.Indices[corner]]
		return geom.V(float64(at[0]), float64(at[1]), 0)
	}
	for t := 0; t < m.Triangles(); t += step {
		a, b, c := m.Corners(t)
		area += b.Sub(a).Cross(c.Sub(a)).Len()
		if m.UVs != nil {
			uvArea += uv(3*t + 1).Sub(uv(3 * t)).Cross(uv(3*t + 2).Sub(uv(3 * t))).Len()
		}
	}
	return area * float64(step) / 2, uvArea * float64(step) / 2
}

// cell gathers the vertices in one cube of the grid. They share a position, so that no crack opens.
type cell struct {
	sum    [3]float64
	count  float64
	latest uint32 // its newest cluster, or None
}

// cluster is those of a cell's vertices that face alike and lie together on the maps.
type cluster struct {
	cell, earlier, first uint32
	normal, color        [3]float32
	uv                   [2]float32
	alpha, count         float32
}

func (m *Mesh) clustered(side, uvSide float64) (simple *Mesh, clusterOf []uint32) {
	cellOf, cells := m.cells(side)
	clusterOf, clusters := m.clusters(cellOf, cells, float32(4*uvSide))
	simple = &Mesh{Closed: m.Closed, Origin: m.Origin, Parts: make([]Part, 0, len(m.Parts))}
	for _, part := range m.Parts {
		first := len(simple.Indices)
		for at := part.First; at < part.First+part.Count; at += 3 {
			a, b, c := m.Indices[at], m.Indices[at+1], m.Indices[at+2]
			if cellOf[a] != cellOf[b] && cellOf[b] != cellOf[c] && cellOf[c] != cellOf[a] {
				simple.Indices = append(simple.Indices, clusterOf[a], clusterOf[b], clusterOf[c])
			}
		}
		part.First, part.Count = first, len(simple.Indices)-first
		simple.Parts = append(simple.Parts, part)
	}
	for _, c := range clusters {
		simple.Positions = append(simple.Positions, geom.From(cells[c.cell].sum).Scale(1/cells[c.cell].count).Float32())
		simple.Normals = append(simple.Normals, geom.From(c.normal).UnitOr(geom.Z).Float32())
		if m.UVs != nil {
			simple.UVs = append(simple.UVs, [2]float32{c.uv[0] / c.count, c.uv[1] / c.count})
		}
		if m.Colors != nil {
			simple.Colors = append(simple.Colors, geom.From(c.color).Scale(1/float64(c.count)).Float32())
		}
		if m.Alphas != nil {
			simple.Alphas = append(simple.Alphas, c.alpha/c.count)
		}
	}
	return simple, clusterOf
}

// deviationOf measures how far a sample of the vertices have moved along their normals.
func (m *Mesh) deviationOf(simple *Mesh, clusterOf []uint32) float64 {
	var moves []float64
	for i := 0; i < len(m.Positions); i += len(m.Positions)/2048 | 1 {
		move := geom.From(simple.Positions[clusterOf[i]]).Sub(geom.From(m.Positions[i]))
		moves = append(moves, math.Abs(move.Dot(geom.From(m.Normals[i]))))
	}
	slices.Sort(moves)
	return moves[len(moves)*9/10]
}

func (m *Mesh) cells(side float64) (cellOf []uint32, cells []cell) {
	cellOf = make([]uint32, len(m.Positions))
	grid, origin := newPointSet(), m.Positions[0]
	var last [3]float32
	for i, p := range m.Positions {
		var place [3]float32
		for axis := range place {
			place[axis] = float32(math.Floor((float64(p[axis])-float64(origin[axis]))/side + 0.5))
		}
		if i > 0 && place == last {
			cellOf[i] = cellOf[i-1]
		} else if cellOf[i], last = grid.add(place), place; int(cellOf[i]) == len(cells) {
			cells = append(cells, cell{latest: None})
		}
		c := &cells[cellOf[i]]
		c.sum, c.count = geom.From(c.sum).Add(geom.From(p)).Array(), c.count+1
	}
	return cellOf, cells
}

func (m *Mesh) clusters(cellOf []uint32, cells []cell, uvTolerance float32) (clusterOf []uint32, clusters []cluster) {
	alike := func(a, b uint32) bool {
		if dot(m.Normals[a], m.Normals[b]) < 0.6 {
			return false
		}
		return m.UVs == nil || (abs(m.UVs[a][0]-m.UVs[b][0]) <= uvTolerance && abs(m.UVs[a][1]-m.UVs[b][1]) <= uvTolerance)
	}
	clusterOf, clusters = make([]uint32, len(m.Positions)), make([]cluster, 0, len(cells)*5/4)
	for i, in := range cellOf {
		const maxTries = 12 // then any will do
		at := cells[in].latest
		for tries := 0; at != None && tries < maxTries && !alike(clusters[at].first, uint32(i)); tries++ {
			at = clusters[at].earlier
		}
		if at == None {
			at, clusters = uint32(len(clusters)), append(clusters, cluster{cell: in, earlier: cells[in].latest, first: uint32(i)})
			cells[in].latest = at
		}
		c := &clusters[at]
		clusterOf[i], c.count = at, c.count+1
		addScaled(&c.normal, m.Normals[i], 1)
		if m.UVs != nil {
			c.uv[0], c.uv[1] = c.uv[0]+m.UVs[i][0], c.uv[1]+m.UVs[i][1]
		}
		if m.Colors != nil {
			addScaled(&c.color, m.Colors[i], 1)
		}
		if m.Alphas != nil {
			c.alpha += m.Alphas[i]
		}
	}
	return clusterOf, clusters
}
