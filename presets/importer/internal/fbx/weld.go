package fbx

import (
	"phonglab/internal/mesh"
	"phonglab/presets/importer/internal/surface"
)

// colored gives a position that has the corner's colour. A mesh has one colour a position, so a position whose corners
// differ is repeated.
func (b *builder) colored(position uint32, rgb []float32) uint32 {
	b.padColors()
	color := b.file.Color(float64(rgb[0]), float64(rgb[1]), float64(rgb[2]))
	if b.Colors[position] != surface.NoColor && b.Colors[position] != color {
		b.Positions = append(b.Positions, b.Positions[position])
		b.padColors()
		position = uint32(len(b.Positions) - 1)
	}
	b.Colors[position] = color
	return position
}

func (b *builder) padColors() {
	for len(b.Colors) < len(b.Positions) {
		b.Colors = append(b.Colors, surface.NoColor)
	}
}

// shareNormals makes the corners of a position that have equal normals use one of them. Most programs write a normal
// for every corner, and the mesh would else have six times the vertices.
func (b *builder) shareNormals() {
	latest := make([]uint32, len(b.Positions))
	for corner, normal := range b.NormalAt {
		known := &latest[b.Corners[corner]]
		switch {
		case normal == mesh.None:
		case b.Normals[*known] == b.Normals[normal]:
			b.NormalAt[corner] = *known
		default:
			*known = normal
		}
	}
}
