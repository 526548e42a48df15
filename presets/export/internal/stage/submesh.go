package stage

import (
	"slices"

	"phonglab/internal/geom"
	"phonglab/internal/mesh"
	"phonglab/presets"
	"phonglab/presets/lighting"
	"phonglab/presets/scene"
)

// Submesh is counter-clockwise triangles of one material, with the vertices that they use.
type Submesh struct {
	Material           int // of the stage
	Placement          Placement
	Positions, Normals [][3]float32
	UVs                [][2]float32 // not tiled, with v = 0 at the bottom; nil if there are none, and no map needs them
	Colors             [][4]float32 // nil unless the material uses them
	Tangents           [][4]float32 // nil without a normal map; the normal × the tangent × w points along v
	Indices            []uint32
}

func (st *Stage) split(options Options) (submeshes []Submesh) {
	shape := st.Mesh
	if st.Preset.Shading.Interpolation == presets.Flat {
		shape = shape.Faceted()
	}
	worldFromSubmesh := st.WorldFromObject()
	// Engines carry tangents wrongly through a matrix that stretches or mirrors, and Godot then mistakes fronts for backs.
	scale, normalMapped := st.Preset.Stage.Scale, slices.ContainsFunc(st.Materials, func(m Material) bool { return m.Maps.Normal != nil })
	if slices.Min(scale[:]) < 0 || (normalMapped && slices.Min(scale[:]) != slices.Max(scale[:])) {
		stretch := geom.Scaling(geom.From(scale))
		shape, worldFromSubmesh = transformed(shape, stretch), worldFromSubmesh.Mul(stretch.Inverse())
	}
	indices := make([][]uint32, len(st.Materials))
	for _, part := range shape.Parts {
		material := st.Preset.MaterialIndex(part.Material)
		indices[material] = append(indices[material], shape.Indices[part.First:][:part.Count]...)
	}
	renumbered := make([]uint32, len(shape.Positions)) // from 1
	for i, m := range st.Materials {
		if len(indices[i]) == 0 {
			continue
		}
		p := Submesh{Material: i, Placement: decompose(worldFromSubmesh)}
		for _, index := range indices[i] {
			if renumbered[index] == 0 {
				p.addVertex(shape, index, &m, st.Preset.ColorSpace, options.Colors)
				renumbered[index] = uint32(len(p.Positions))
			}
			p.Indices = append(p.Indices, renumbered[index]-1)
		}
		for _, index := range indices[i] {
			renumbered[index] = 0
		}
		if m.Maps.Normal != nil {
			p.computeTangents(m.UVScale)
		}
		if m.Transparent && options.WithBackFaces {
			p.addBackFaces(st.Preset.Shading.TwoSided)
		}
		submeshes = append(submeshes, p)
	}
	return submeshes
}

// transformed keeps each triangle's front, and its last vertex.
func transformed(shape *mesh.Mesh, by geom.Mat) *mesh.Mesh {
	moved, forNormals := *shape, by.ForNormals()
	moved.Positions, moved.Normals, moved.Indices = nil, nil, slices.Clone(shape.Indices)
	for i, position := range shape.Positions {
		moved.Positions = append(moved.Positions, by.Point(geom.From(position)).Float32())
		moved.Normals = append(moved.Normals, forNormals.Direction(geom.From(shape.Normals[i])).Unit().Float32())
	}
	if by.Determinant() < 0 {
		for corners := range slices.Chunk(moved.Indices, 3) {
			corners[0], corners[1] = corners[1], corners[0]
		}
	}
	return &moved
}

func (p *Submesh) addVertex(shape *mesh.Mesh, index uint32, m *Material, from, to presets.ColorSpace) {
	p.Positions = append(p.Positions, shape.Positions[index])
	p.Normals = append(p.Normals, geom.From(shape.Normals[index]).UnitOr(geom.Z).Float32())
	if shape.UVs != nil {
		p.UVs = append(p.UVs, shape.UVs[index])
	} else if m.Maps != (scene.Textures{}) {
		p.UVs = append(p.UVs, [2]float32{})
	}
	if shape.Colors != nil && m.VertexColors {
		c := lighting.Clamp(presets.Color(geom.From(shape.Colors[index]).Array()).Convert(from, to))
		p.Colors = append(p.Colors, [4]float32{float32(c[0]), float32(c[1]), float32(c[2]), 1})
	}
}

func (p *Submesh) addBackFaces(twoSided bool) {
	back := slices.Clone(p.Indices)
	slices.Reverse(back)
	if count := len(p.Positions); twoSided {
		p.Positions, p.UVs, p.Colors = append(p.Positions, p.Positions...), append(p.UVs, p.UVs...), append(p.Colors, p.Colors...)
		for _, normal := range p.Normals {
			p.Normals = append(p.Normals, geom.From(normal).Neg().Float32())
		}
		for _, t := range p.Tangents {
			p.Tangents = append(p.Tangents, [4]float32{-t[0], -t[1], -t[2], -t[3]})
		}
		for i := range back {
			back[i] += uint32(count)
		}
	}
	p.Indices = append(back, p.Indices...)
}

// Box is the axis-aligned bounding box.
func (p *Submesh) Box() (low, high [3]float32) {
	low, high = p.Positions[0], p.Positions[0]
	for _, position := range p.Positions {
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

// UVsFromTop are for engines that have v = 0 at a picture's top. Tiling by s then needs v moved by 1 − s.
func (p *Submesh) UVsFromTop() [][2]float32 {
	uvs := slices.Clone(p.UVs)
	for i := range uvs {
		uvs[i][1] = 1 - uvs[i][1]
	}
	return uvs
}
