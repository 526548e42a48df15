package wavefront

import (
	"encoding/binary"
	"slices"
	"strconv"

	"phonglab/internal/geom"
	"phonglab/internal/mesh"
	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/scene"
)

// Model is a scene's visible parts, with the stage's transform applied. It is shared, so it must not be changed.
type Model struct {
	*mesh.Mesh
	Materials []int // for each part, its material in the preset
}

// Placed is the scene's mesh in the world, carried on by another matrix. Its triangles stay counter-clockwise, and
// keep their last vertex. Flat shading gives it face normals.
func Placed(b *bundle.Bundle, s *scene.Scene, fromWorld geom.Mat) *Model {
	type key struct {
		mesh        *mesh.Mesh
		matrix      geom.Mat
		flat        bool
		assignments string
	}
	assignments, encoded := s.Assignments(), []byte(nil)
	for _, assigned := range assignments {
		if assigned.Hidden {
			assigned.Material = -1
		}
		encoded = binary.AppendVarint(encoded, int64(assigned.Material))
	}
	k := key{s.Mesh, fromWorld.Mul(s.WorldFromObject()), s.Preset.Shading.Interpolation == presets.Flat, string(encoded)}
	return bundle.Cached(b, k, func() *Model {
		source := s.Mesh
		if k.flat {
			source = source.Faceted()
		}
		model := visible(source, assignments)
		if s.Mesh.Origin != (geom.Vec{}) { // float32 is too coarse so far out
			model.Origin = k.matrix.Column(3)
		}
		model.transform(geom.Translation(model.Origin.Neg()).Mul(k.matrix))
		return model
	})
}

// visible copies the parts that are not hidden, and only the vertices that they use.
func visible(source *mesh.Mesh, assignments []scene.Assignment) *Model {
	model, used := &Model{Mesh: &mesh.Mesh{}}, make([]bool, len(source.Positions))
	for i, part := range source.Parts {
		if assignments[i].Hidden {
			continue
		}
		indices := source.Indices[part.First:][:part.Count]
		for _, index := range indices {
			used[index] = true
		}
		part.First = len(model.Indices)
		model.Parts, model.Materials = append(model.Parts, part), append(model.Materials, assignments[i].Material)
		model.Indices = append(model.Indices, indices...)
	}
	renumbered, count := make([]uint32, len(used)), uint32(0)
	for i := range used {
		if renumbered[i] = count; used[i] {
			count++
		}
	}
	for i, index := range model.Indices {
		model.Indices[i] = renumbered[index]
	}
	model.Positions, model.Normals = keep(source.Positions, used), keep(source.Normals, used)
	model.UVs, model.Colors = keep(source.UVs, used), keep(source.Colors, used)
	return model
}

func keep[Value [2]float32 | [3]float32](values []Value, wanted []bool) (kept []Value) {
	for i, value := range values {
		if wanted[i] {
			kept = append(kept, value)
		}
	}
	return kept
}

// AppendPosition writes a vertex's three coordinates, with all the digits that they have.
func (m *Model) AppendPosition(text []byte, vertex int, separator byte) []byte {
	for axis, origin := range m.Origin.Array() {
		if axis > 0 {
			text = append(text, separator)
		}
		if value := float64(m.Positions[vertex][axis]); origin == 0 {
			text = strconv.AppendFloat(text, value, 'g', -1, 32)
		} else {
			text = strconv.AppendFloat(text, origin+value, 'g', 15, 64)
		}
	}
	return text
}

func (m *Model) transform(matrix geom.Mat) {
	forNormals := matrix.ForNormals()
	for i := range m.Positions {
		m.Positions[i] = matrix.Point(geom.From(m.Positions[i])).Float32()
		m.Normals[i] = forNormals.Direction(geom.From(m.Normals[i])).UnitOr(geom.Y).Float32()
	}
	if matrix.Determinant() < 0 {
		for corners := range slices.Chunk(m.Indices, 3) {
			corners[0], corners[1] = corners[1], corners[0]
		}
	}
}
