package godot

import (
	"slices"

	"phonglab/internal/geom"
	"phonglab/internal/mesh"
	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/stage"
)

// blendsAsShown reports whether a shader needs blend.gdshaderinc.
func (e *export) blendsAsShown(m *stage.Material) bool {
	return m.Transparent && e.stage.Preset.ColorSpace == presets.Direct
}

// setEnclosure tells blend.gdshaderinc how likely a front face is to have a back face behind it.
func (e *export) setEnclosure(f *file, index int) {
	type key struct {
		shape *mesh.Mesh
		part  int
	}
	m := &e.stage.Materials[index]
	if !e.blendsAsShown(m) || !m.DrawsBackFaces {
		return
	}
	shape, enclosure, parts := e.stage.Mesh, 0.0, 0.0
	for i, assigned := range e.stage.Assignments() {
		if assigned.Material == index && !assigned.Hidden {
			enclosure += bundle.Cached(e.Bundle, key{shape, i}, func() float64 { return enclosureOf(shape, shape.Parts[i]) })
			parts++
		}
	}
	f.SetIf(parts > 0, "shader_parameter/enclosure", short(enclosure/max(parts, 1)))
}

// enclosureOf is 1 for a closed surface, whose faces' normals cancel, and 0 for a flat one.
func enclosureOf(shape *mesh.Mesh, part mesh.Part) float64 {
	var sum geom.Vec
	area := 1e-30
	for corners := range slices.Chunk(shape.Indices[part.First:][:part.Count], 3) {
		at := func(corner int) geom.Vec { return geom.From(shape.Positions[corners[corner]]) }
		normal := at(1).Sub(at(0)).Cross(at(2).Sub(at(0)))
		sum, area = sum.Add(normal), area+normal.Len()
	}
	return geom.Round(1-sum.Len()/area, 2)
}

// reportBlending names what a transparent material of a lit or an exact export loses in the project's renderer.
func (e *export) reportBlending(index int) {
	m := &e.stage.Materials[index]
	switch {
	case !m.Transparent || m.Ground:
	case !e.blendsAsShown(m) && compatibility(e.Bundle):
		e.Lose("%s: the Compatibility renderer blends it in sRGB, not in linear light, so it looks darker.", e.Material(index))
	case e.blendsAsShown(m) && !compatibility(e.Bundle):
		e.Lose("%s: Godot blends it in linear light. The material makes up for that, but only roughly where transparent layers overlap. "+
			"A linear preset avoids this.", e.Material(index))
	}
}
