package povray

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"phonglab/internal/geom"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/wavefront"
)

// mesh writes mesh.inc: one mesh2, in which each triangle names its texture.
func (w *writer) mesh() []byte {
	type key struct {
		model    *wavefront.Model
		textures string
	}
	model := wavefront.Placed(w.Bundle, w.Scene, geom.Scaling(geom.V(1, 1, -1)))
	return bundle.Cached(w.Bundle, key{model, strings.Join(w.textures, " ")}, func() []byte { return w.encodeMesh(model) })
}

func (w *writer) encodeMesh(m *wavefront.Model) []byte {
	text := []byte("// The mesh, placed in the world. It needs the textures of preset.inc.\n#declare PhongLab_Mesh = mesh2 {\n")
	text = fmt.Appendf(text, "vertex_vectors { %d", len(m.Positions))
	for i := range m.Positions {
		text = append(m.AppendPosition(append(text, ",\n<"...), i, ','), '>')
	}
	text = append(text, "\n}\n"...)
	text = appendVectors(text, "normal_vectors", m.Normals)
	if m.UVs != nil {
		text = appendVectors(text, "uv_vectors", m.UVs)
	}
	text = fmt.Appendf(text, "texture_list { %d", len(w.textures))
	for _, name := range w.textures {
		text = fmt.Appendf(text, ",\ntexture { %s }", name)
	}
	text = fmt.Appendf(text, "\n}\nface_indices { %d", m.Triangles())
	for i, part := range m.Parts {
		for corners := range slices.Chunk(m.Indices[part.First:part.First+part.Count], 3) {
			text = fmt.Appendf(text, ",\n<%d,%d,%d>,%d", corners[0], corners[1], corners[2], m.Materials[i])
		}
	}
	return append(text, "\n}\n}\n"...)
}

func appendVectors[V [2]float32 | [3]float32](text []byte, keyword string, vectors []V) []byte {
	text = fmt.Appendf(text, "%s { %d", keyword, len(vectors))
	for _, vector := range vectors {
		text = append(text, ",\n<"...)
		for i := range len(vector) {
			text = append(strconv.AppendFloat(text, float64(vector[i]), 'g', -1, 32), ',')
		}
		text[len(text)-1] = '>'
	}
	return append(text, "\n}\n"...)
}
