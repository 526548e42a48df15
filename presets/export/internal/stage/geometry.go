package stage

import (
	"slices"

	"phonglab/internal/geom"
	"phonglab/internal/mesh"
	"phonglab/presets"
	"phonglab/presets/lighting"
)

// Geometry is counter-clockwise triangles, with the vertices that they use. Exports of one link share it for as long
// as it is unchanged, so its address can be the key of what is encoded from it.
type Geometry struct {
	Positions, Normals [][3]float32
	UVs                [][2]float32 // not tiled, with v = 0 at the bottom; nil if there are none, and no map needs them
	Colors             [][4]float32 // nil unless the material uses them; white if the mesh has none
	Tangents           [][4]float32 // nil without a normal map; the normal × the tangent × w points along v
	Indices            []uint32
}

// vertexFormat is all that a material and an engine ask of a mesh.
type vertexFormat struct {
	uvs, colors, tangents bool
	backFaces, twoSided   bool
	tilingSigns           [2]float64 // for the tangents
	from, to              presets.ColorSpace
}

// newGeometry copies some parts out of a mesh. scratch has a zero for each of the mesh's vertices, before and after.
func newGeometry(shape *mesh.Mesh, parts []mesh.Part, format vertexFormat, scratch []uint32) *Geometry {
	g := &Geometry{}
	for _, part := range parts {
		for _, index := range shape.Indices[part.First:][:part.Count] {
			if scratch[index] == 0 {
				g.addVertex(shape, index, format)
				scratch[index] = uint32(len(g.Positions))
			}
			g.Indices = append(g.Indices, scratch[index]-1)
		}
	}
	for _, part := range parts {
		for _, index := range shape.Indices[part.First:][:part.Count] {
			scratch[index] = 0
		}
	}
	if format.tangents {
		g.computeTangents(format.tilingSigns)
	}
	if format.backFaces {
		g.addBackFaces(format.twoSided)
	}
	return g
}

func (g *Geometry) addVertex(shape *mesh.Mesh, index uint32, format vertexFormat) {
	g.Positions = append(g.Positions, shape.Positions[index])
	g.Normals = append(g.Normals, geom.From(shape.Normals[index]).UnitOr(geom.Z).Float32())
	if shape.UVs != nil {
		g.UVs = append(g.UVs, shape.UVs[index])
	} else if format.uvs {
		g.UVs = append(g.UVs, [2]float32{})
	}
	if !format.colors {
		return
	}
	color := [4]float32{1, 1, 1, 1}
	if shape.Colors != nil {
		c := lighting.Clamp(presets.Color(geom.From(shape.Colors[index]).Array()).Convert(format.from, format.to))
		color = [4]float32{float32(c[0]), float32(c[1]), float32(c[2]), 1}
	}
	if shape.Alphas != nil {
		color[3] = shape.Alphas[index]
	}
	g.Colors = append(g.Colors, color)
}

func (g *Geometry) addBackFaces(twoSided bool) {
	back := slices.Clone(g.Indices)
	slices.Reverse(back)
	if count := len(g.Positions); twoSided {
		g.Positions, g.UVs, g.Colors = append(g.Positions, g.Positions...), append(g.UVs, g.UVs...), append(g.Colors, g.Colors...)
		for _, normal := range g.Normals {
			g.Normals = append(g.Normals, geom.From(normal).Neg().Float32())
		}
		for _, t := range g.Tangents {
			g.Tangents = append(g.Tangents, [4]float32{-t[0], -t[1], -t[2], -t[3]})
		}
		for i := range back {
			back[i] += uint32(count)
		}
	}
	g.Indices = append(back, g.Indices...)
}

// Box is the axis-aligned bounding box.
func (g *Geometry) Box() (low, high [3]float32) {
	low, high = g.Positions[0], g.Positions[0]
	for _, position := range g.Positions {
		for axis, value := range position {
			low[axis], high[axis] = min(low[axis], value), max(high[axis], value)
		}
	}
	return low, high
}

// Flat joins vectors into one list of numbers.
func Flat[V [2]float32 | [3]float32 | [4]float32](vectors []V) (numbers []float32) {
	for _, vector := range vectors {
		for i := range len(vector) {
			numbers = append(numbers, vector[i])
		}
	}
	return numbers
}

// UVsFromTop are for engines that have v = 0 at a picture's tog. Tiling then needs Material.OffsetFromTop.
func (g *Geometry) UVsFromTop() [][2]float32 {
	uvs := slices.Clone(g.UVs)
	for i := range uvs {
		uvs[i][1] = 1 - uvs[i][1]
	}
	return uvs
}
