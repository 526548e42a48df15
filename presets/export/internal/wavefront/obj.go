// Package wavefront writes a scene's mesh as an OBJ file, for the targets that have no mesh format of their own.
package wavefront

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
)

// Name is text that OBJ and MTL can hold as a name: # would start a comment, and a backslash could join two lines.
func Name(text string) string {
	return strings.Join(strings.Fields(strings.NewReplacer("#", "_", `\`, "_").Replace(code.Line(text))), " ")
}

// OBJ writes the model with its objects, and with the given names for the preset's materials. library may be empty.
func (m *Model) OBJ(b *bundle.Bundle, names []string, library string) []byte {
	type key struct {
		model          *Model
		names, library string
		colored        bool
	}
	colored := m.Colors != nil && slices.ContainsFunc(b.Scene.Preset.Materials, func(m presets.Material) bool { return m.VertexColors })
	return bundle.Cached(b, key{m, strings.Join(names, "\n"), library, colored}, func() []byte { return m.encode(names, library, colored) })
}

func (m *Model) encode(names []string, library string, colored bool) []byte {
	text := []byte("# Exported by PhongLab, with the stage's transform applied.\n")
	if library != "" {
		text = fmt.Appendf(text, "mtllib %s\n", library)
	}
	for i := range m.Positions {
		if text = m.AppendPosition(append(text, "v "...), i, ' '); colored {
			text = appendNumbers(text, m.Colors[i][:])
		}
		text = append(text, '\n')
	}
	for _, uv := range m.UVs {
		text = append(appendNumbers(append(text, "vt"...), uv[:]), '\n')
	}
	for _, normal := range m.Normals {
		text = append(appendNumbers(append(text, "vn"...), normal[:]), '\n')
	}
	object := ""
	for _, i := range m.partsByObject() {
		part := m.Parts[i]
		if part.Object != object {
			// Unity makes a mesh of each group and ignores objects, while Blender does the opposite.
			object, text = part.Object, fmt.Appendf(text, "o %s\ng %[1]s\n", cmp.Or(Name(part.Object), "object"))
		}
		text = fmt.Appendf(text, "usemtl %s\n", names[m.Materials[i]])
		for corners := range slices.Chunk(m.Indices[part.First:part.First+part.Count], 3) {
			text = appendFace(text, corners, m.UVs != nil)
		}
	}
	return text
}

// partsByObject keeps each object's parts together. Parts of no object come first, since OBJ cannot end an object.
func (m *Model) partsByObject() []int {
	ranks, order := map[string]int{"": 0}, make([]int, len(m.Parts))
	for i, part := range m.Parts {
		if _, known := ranks[part.Object]; !known {
			ranks[part.Object] = len(ranks)
		}
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return ranks[m.Parts[a].Object] - ranks[m.Parts[b].Object] })
	return order
}

func appendNumbers(text []byte, numbers []float32) []byte {
	for _, number := range numbers {
		text = strconv.AppendFloat(append(text, ' '), float64(number), 'g', -1, 32)
	}
	return text
}

func appendFace(text []byte, corners []uint32, textured bool) []byte {
	text = append(text, 'f')
	for _, corner := range corners {
		number := uint64(corner) + 1
		if text = append(strconv.AppendUint(append(text, ' '), number, 10), '/'); textured {
			text = strconv.AppendUint(text, number, 10)
		}
		text = strconv.AppendUint(append(text, '/'), number, 10)
	}
	return append(text, '\n')
}
