package shader

import (
	"slices"

	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/stage"
)

// Shaded is one of a stage's materials, with its program and its values.
type Shaded struct {
	*stage.Material
	Program  *Program
	Settings []Setting
}

// OnStage builds the programs for an engine that has a scene file. flatCorner is the corner of a submesh's triangles, from
// 0 to 2, that ends up giving a flat triangle its colour.
func OnStage(b *bundle.Bundle, engine Engine, flatCorner int) (*stage.Stage, []Shaded) {
	engine.DrawsGround = true
	program := New(b, engine)
	engine.LoseLinearBlending(b)
	engine.LoseSorting(b)
	st := stage.New(b, b.Simplified, stage.Options{Colors: b.Scene.Preset.ColorSpace, WithBackFaces: !engine.OwnBackFaces})
	program.ModelFromMesh = st.ModelFromMesh()
	materials := make([]Shaded, len(st.Materials))
	for i := range materials {
		m := &st.Materials[i]
		if m.Ground {
			floor := program.Ground()
			materials[i] = Shaded{Material: m, Program: floor, Settings: floor.Settings(0)}
			continue
		}
		materials[i] = Shaded{Material: m, Program: program, Settings: program.Settings(i)}
		if m.Transparent && m.Maps.Normal != nil && program.Shading.TwoSided && !engine.OwnBackFaces {
			b.Lose("%s is transparent and two-sided, so its normal map is inverted on back faces.", b.Material(i))
		}
	}
	if program.Shading.Interpolation == presets.Flat {
		type key struct {
			geometry *stage.Geometry
			corner   int
		}
		for i, submesh := range st.Submeshes {
			st.Submeshes[i].Geometry = bundle.Cached(b, key{submesh.Geometry, flatCorner}, func() *stage.Geometry {
				rotated := *submesh.Geometry
				rotated.Indices = slices.Clone(rotated.Indices)
				rotateTriangles(rotated.Indices, flatCorner)
				return &rotated
			})
		}
	}
	return st, materials
}

// rotateTriangles moves each triangle's original last vertex, which in a faceted mesh has its highest index, to a corner.
func rotateTriangles(indices []uint32, corner int) {
	for c := range slices.Chunk(indices, 3) {
		for c[corner] != slices.Max(c) {
			c[0], c[1], c[2] = c[1], c[2], c[0]
		}
	}
}

// Assignments is a snippet: a line, by line, for each of a material's numbers.
func (s Shaded) Assignments(line func(Setting) string) string {
	return Declare(slices.DeleteFunc(slices.Clone(s.Settings), func(s Setting) bool { return s.Texture != nil }), line)
}
