package preview

import (
	"math"
	"slices"
	"unsafe"

	"github.com/go-gl/gl/v3.3-core/gl"

	"phonglab/internal/geom"
	"phonglab/internal/mesh"
	"phonglab/presets/scene"
)

// model is a mesh in the forms that have been drawn so far.
type model struct {
	mesh         *mesh.Mesh
	simplified   map[int]mesh.Simplification // by budget
	shapes       map[form]*shape
	triedCoarser bool

	ground       scene.Ground
	groundPlaced geom.Mat // the mesh's place when ground was found
}

type form struct {
	budget           int // the most triangles, or 0 for all
	faceted, coarser bool
}

func (m *model) simplifiedTo(budget int) mesh.Simplification {
	if m.simplified[budget].Mesh == nil {
		m.simplified[budget] = mesh.Simplify(m.mesh, budget)
	}
	return m.simplified[budget]
}

func (m *model) shape(wanted form) *shape {
	if m.shapes[wanted] == nil {
		source := m.mesh
		if wanted.budget > 0 {
			source = m.simplifiedTo(wanted.budget).Mesh
		}
		if wanted.faceted {
			source = source.Faceted()
		}
		m.shapes[wanted] = newShape(source)
	}
	return m.shapes[wanted]
}

func (m *model) release() {
	for _, s := range m.shapes {
		gl.DeleteVertexArrays(1, &s.array)
		gl.DeleteBuffers(int32(len(s.buffers)), &s.buffers[0])
		s.mesh = nil // a spare shadow map may still name the shape
	}
}

// shape is a mesh in GL's buffers.
type shape struct {
	mesh     *mesh.Mesh
	array    uint32
	buffers  [6]uint32 // the indices, and then the attributes by their locations; 0 for one that the mesh lacks
	sagitta  float64
	clusters []sphere // made when first needed
}

func newShape(m *mesh.Mesh) *shape {
	s := &shape{mesh: m, sagitta: sagittaOf(m)}
	gl.GenVertexArrays(1, &s.array)
	gl.BindVertexArray(s.array)
	s.buffers[0] = upload(gl.ELEMENT_ARRAY_BUFFER, m.Indices)
	attribute(s, 0, m.Positions)
	attribute(s, 1, m.Normals)
	attribute(s, 2, m.UVs)
	attribute(s, 3, m.Colors)
	attribute(s, 4, m.Alphas)
	return s
}

func upload[T uint32 | float32 | [2]float32 | [3]float32](kind uint32, values []T) (buffer uint32) {
	var one T
	gl.GenBuffers(1, &buffer)
	gl.BindBuffer(kind, buffer)
	gl.BufferData(kind, len(values)*int(unsafe.Sizeof(one)), unsafe.Pointer(unsafe.SliceData(values)), gl.STATIC_DRAW)
	return buffer
}

func attribute[T float32 | [2]float32 | [3]float32](s *shape, location uint32, values []T) {
	if len(values) > 0 {
		s.buffers[1+location] = upload(gl.ARRAY_BUFFER, values)
		gl.VertexAttribPointerWithOffset(location, int32(unsafe.Sizeof(values[0])/4), gl.FLOAT, false, 0, 0)
		gl.EnableVertexAttribArray(location)
	}
}

// sagittaOf is how far most triangles lie below the smooth surface that their normals describe.
func sagittaOf(m *mesh.Mesh) float64 {
	const sampled = 1000
	sags := []float64{0}
	for triangle := 0; triangle < m.Triangles(); triangle += 1 + m.Triangles()/sampled {
		for corner := range 3 {
			a, b := m.Indices[3*triangle+corner], m.Indices[3*triangle+(corner+1)%3]
			edge, turn := geom.From(m.Positions[b]).Sub(geom.From(m.Positions[a])), geom.From(m.Normals[b]).Sub(geom.From(m.Normals[a]))
			sags = append(sags, math.Abs(edge.Dot(turn))/8)
		}
	}
	slices.Sort(sags)
	return sags[len(sags)*9/10]
}
