package driver

import (
	"github.com/go-gl/gl/v3.3-core/gl"

	"phonglab/internal/geom"
	"phonglab/internal/mesh"
	"phonglab/internal/usershader/sandbox"
)

// buffers hold a mesh. Each stream has four components, and is made when an attribute first asks for it.
type buffers struct {
	mesh    *mesh.Mesh
	indices uint32
	streams map[sandbox.Stream]*stream
}

type stream struct {
	buffer  uint32
	numbers [4]float32 // the tint of the colours, or the scale and offset of the texture coordinates
}

func newBuffers(m *mesh.Mesh) *buffers {
	b := &buffers{mesh: m, streams: map[sandbox.Stream]*stream{}}
	gl.GenBuffers(1, &b.indices)
	gl.BindBuffer(gl.ELEMENT_ARRAY_BUFFER, b.indices)
	if len(m.Indices) > 0 {
		gl.BufferData(gl.ELEMENT_ARRAY_BUFFER, 4*len(m.Indices), gl.Ptr(m.Indices), gl.STATIC_DRAW)
	}
	return b
}

func (b *buffers) release() {
	gl.DeleteBuffers(1, &b.indices)
	for _, s := range b.streams {
		gl.DeleteBuffers(1, &s.buffer)
	}
}

func (b *buffers) setAttribute(at place, value sandbox.Value) {
	location, numbers := uint32(at.location), four(value.Numbers)
	switch {
	case at.Kind == sandbox.Matrix: // one for each instance
		for column := range at.Size {
			numbers = four(value.Numbers[column*at.Size : (column+1)*at.Size])
			gl.VertexAttrib4fv(location+uint32(column), &numbers[0])
		}
	case at.Kind != sandbox.Float:
		gl.VertexAttribI4i(location, int32(numbers[0]), int32(numbers[1]), int32(numbers[2]), int32(numbers[3]))
	case value.Stream == sandbox.NoStream:
		gl.VertexAttrib4fv(location, &numbers[0])
	default:
		b.bind(value.Stream, numbers)
		gl.VertexAttribPointerWithOffset(location, 4, gl.FLOAT, false, 0, 0)
		gl.EnableVertexAttribArray(location)
	}
}

func (b *buffers) bind(which sandbox.Stream, numbers [4]float32) {
	s, made := b.streams[which]
	if !made {
		s = &stream{}
		b.streams[which] = s
		gl.GenBuffers(1, &s.buffer)
	}
	gl.BindBuffer(gl.ARRAY_BUFFER, s.buffer)
	if !made || s.numbers != numbers {
		s.numbers = numbers
		data := vertices(b.mesh, which, numbers)
		gl.BufferData(gl.ARRAY_BUFFER, 16*len(data), gl.Ptr(&data[0][0]), gl.STATIC_DRAW)
	}
}

// vertices gives a normal w = 0, as a program does whose shader declares it as a vec4.
func vertices(m *mesh.Mesh, which sandbox.Stream, numbers [4]float32) [][4]float32 {
	data := make([][4]float32, max(1, len(m.Positions)))
	var tangents []geom.Vec
	if which == sandbox.Tangents || which == sandbox.Bitangents {
		tangents = tangentsOf(m)
	}
	for i := range m.Positions {
		xyz, w := m.Positions[i], float32(1)
		switch which {
		case sandbox.Normals:
			xyz, w = m.Normals[i], 0
		case sandbox.UVs:
			xyz = [3]float32{}
			if m.UVs != nil {
				xyz = [3]float32{m.UVs[i][0]*numbers[0] + numbers[2], m.UVs[i][1]*numbers[1] + numbers[3]}
			}
		case sandbox.Colors:
			xyz, w = [3]float32{m.Colors[i][0] * numbers[0], m.Colors[i][1] * numbers[1], m.Colors[i][2] * numbers[2]}, numbers[3]
		case sandbox.Tangents:
			xyz = tangents[i].Float32()
		case sandbox.Bitangents:
			xyz = geom.From(m.Normals[i]).Cross(tangents[i]).Float32()
		}
		data[i] = [4]float32{xyz[0], xyz[1], xyz[2], w}
	}
	return data
}

// tangentsOf gives the way in which u rises at each vertex, at right angles to its normal.
func tangentsOf(m *mesh.Mesh) []geom.Vec {
	tangents := make([]geom.Vec, len(m.Positions))
	for triangle := 0; m.UVs != nil && triangle < m.Triangles(); triangle++ {
		a, b, c := m.Corners(triangle)
		corners := m.Indices[3*triangle : 3*triangle+3]
		ta, tb, tc := m.UVs[corners[0]], m.UVs[corners[1]], m.UVs[corners[2]]
		area := float64((tb[0]-ta[0])*(tc[1]-ta[1]) - (tc[0]-ta[0])*(tb[1]-ta[1]))
		alongU := b.Sub(a).Scale(float64(tc[1] - ta[1])).Sub(c.Sub(a).Scale(float64(tb[1] - ta[1]))).Scale(area).Unit()
		for _, corner := range corners {
			tangents[corner] = tangents[corner].Add(alongU)
		}
	}
	for i, tangent := range tangents {
		normal := geom.From(m.Normals[i])
		tangents[i] = tangent.Sub(normal.Scale(normal.Dot(tangent))).UnitOr(normal.Perpendicular())
	}
	return tangents
}
