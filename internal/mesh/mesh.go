// Package mesh holds triangle meshes: the built-in shapes, and what can be computed from any mesh.
package mesh

import (
	"math"

	"phonglab/internal/geom"
)

// Mesh is an indexed set of counter-clockwise triangles. It is shared, and never changed once made.
type Mesh struct {
	Positions [][3]float32
	Normals   [][3]float32 // one a position
	UVs       [][2]float32 // one a position, or nil; v = 0 is a picture's bottom row
	Colors    [][3]float32 // one a position, or nil
	Alphas    []float32    // one a position, or nil; the alpha of the vertex colours
	Origin    geom.Vec     // add it to Positions for the coordinates in the file, which float32 may be too coarse to hold
	Indices   []uint32     // three a triangle
	Parts     []Part       // cover Indices in order; only merged materials repeat a pair of object and slot
	Closed    bool         // known to show no back face to a viewer outside it
	File      *File        // nil unless the mesh was read from one
}

// Part is the run Indices[First : First+Count], which belongs to one object and uses one material slot.
type Part struct {
	Material     string // the slot: the material's name in the model file
	First, Count int
	Object       string // an OBJ object or group, a glTF or FBX node, or an STL solid; "" if the file names none
}

// Triangles is how many the mesh has.
func (m *Mesh) Triangles() int { return len(m.Indices) / 3 }

// Corners are the positions of one triangle.
func (m *Mesh) Corners(triangle int) (a, b, c geom.Vec) {
	at := m.Indices[3*triangle : 3*triangle+3]
	return geom.From(m.Positions[at[0]]), geom.From(m.Positions[at[1]]), geom.From(m.Positions[at[2]])
}

// FaceNormal is the unit normal of a triangle's front.
func (m *Mesh) FaceNormal(triangle int) geom.Vec {
	a, b, c := m.Corners(triangle)
	return b.Sub(a).Cross(c.Sub(a)).UnitOr(geom.Z)
}

// Bounds gives the middle of the bounding box, and the distance from it to the farthest vertex.
func (m *Mesh) Bounds() (center geom.Vec, radius float64) {
	if len(m.Positions) == 0 {
		return geom.Vec{}, 0
	}
	low, high := m.Positions[0], m.Positions[0]
	for _, p := range m.Positions {
		for axis := range p {
			low[axis], high[axis] = min(low[axis], p[axis]), max(high[axis], p[axis])
		}
	}
	center = geom.From(low).Lerp(geom.From(high), 0.5)
	farthest := 0.0
	for _, p := range m.Positions {
		offset := geom.From(p).Sub(center)
		farthest = max(farthest, offset.Dot(offset))
	}
	return center, math.Sqrt(farthest)
}

// Faceted gives each triangle three vertices of its own, with its face normal.
func (m *Mesh) Faceted() *Mesh {
	faceted := &Mesh{
		Positions: gather(m.Positions, m.Indices),
		Normals:   make([][3]float32, len(m.Indices)),
		UVs:       gather(m.UVs, m.Indices),
		Colors:    gather(m.Colors, m.Indices),
		Alphas:    gather(m.Alphas, m.Indices),
		Origin:    m.Origin,
		Indices:   make([]uint32, len(m.Indices)),
		Parts:     m.Parts,
		Closed:    m.Closed,
		File:      m.File,
	}
	for triangle := range m.Triangles() {
		normal := m.FaceNormal(triangle).Float32()
		for corner := 3 * triangle; corner < 3*triangle+3; corner++ {
			faceted.Normals[corner], faceted.Indices[corner] = normal, uint32(corner)
		}
	}
	return faceted
}

// gather picks the values at the indices; an absent attribute stays absent.
func gather[T float32 | [2]float32 | [3]float32](values []T, indices []uint32) []T {
	if values == nil {
		return nil
	}
	picked := make([]T, len(indices))
	for i, index := range indices {
		picked[i] = values[index]
	}
	return picked
}

// Hit is where a ray meets a mesh.
type Hit struct {
	Distance float64 // in lengths of the ray's direction
	Triangle int
	Part     int
	Weights  [3]float64 // of the triangle's corners
}

// Hits lists every place where the ray meets the mesh, in no order.
func (m *Mesh) Hits(ray geom.Ray) []Hit {
	var hits []Hit
	for index, part := range m.Parts {
		for triangle := part.First / 3; triangle < (part.First+part.Count)/3; triangle++ {
			if t, u, v, hit := ray.Triangle(m.Corners(triangle)); hit {
				hits = append(hits, Hit{Distance: t, Triangle: triangle, Part: index, Weights: [3]float64{1 - u - v, u, v}})
			}
		}
	}
	return hits
}
