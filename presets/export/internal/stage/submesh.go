package stage

import (
	"cmp"
	"encoding/binary"
	"slices"
	"sync"

	"phonglab/internal/geom"
	"phonglab/internal/mesh"
	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/scene"
)

// Submesh is the triangles of one object that use one material.
type Submesh struct {
	Object    string // the object's name in the model file; "" for a built-in shape, the ground, or a file that names none
	Name      string // the object's if it has only this submesh; no other submesh has it; it is the user's text, so escape it
	Material  int    // of the stage
	Placement Placement
	*Geometry
}

// Object is one of the model's objects.
type Object struct {
	Name      string // as Submesh.Object
	Submeshes []Submesh
}

// Objects are the model's visible objects, without the ground.
func (st *Stage) Objects() (objects []Object) {
	model, _ := st.SplitGround()
	for _, submesh := range model {
		if len(objects) == 0 || objects[len(objects)-1].Name != submesh.Object {
			objects = append(objects, Object{Name: submesh.Object})
		}
		last := &objects[len(objects)-1]
		last.Submeshes = append(last.Submeshes, submesh)
	}
	return objects
}

// SplitGround gives the model's submeshes, and the ground's if it is exported.
func (st *Stage) SplitGround() (model, ground []Submesh) {
	if last := len(st.Submeshes) - 1; last >= 0 && st.Materials[st.Submeshes[last].Material].Ground {
		return st.Submeshes[:last], st.Submeshes[last:]
	}
	return st.Submeshes, nil
}

// group is the parts that make one submesh.
type group struct {
	object, material int // objects are numbered in the model's order
	parts            []mesh.Part
}

// groups gives the visible parts by object, and within an object by material.
func (st *Stage) groups() (groups []*group) {
	objects, found := map[string]int{}, map[[2]int]*group{}
	for i, assigned := range st.Assignments() {
		part := st.Mesh.Parts[i]
		if assigned.Hidden || part.Count == 0 {
			continue
		}
		if _, known := objects[part.Object]; !known {
			objects[part.Object] = len(objects)
		}
		key := [2]int{objects[part.Object], assigned.Material}
		if found[key] == nil {
			found[key] = &group{object: key[0], material: key[1]}
			groups = append(groups, found[key])
		}
		found[key].parts = append(found[key].parts, part)
	}
	slices.SortFunc(groups, func(a, b *group) int { return cmp.Or(a.object-b.object, a.material-b.material) })
	return groups
}

func (st *Stage) split(b *bundle.Bundle, options Options, names *code.Names) (submeshes []Submesh) {
	type key struct {
		shape  *mesh.Mesh
		parts  string
		format vertexFormat
	}
	shape, worldFromShape := st.bake(b)
	placement, groups := decompose(worldFromShape), st.groups()
	scratch := sync.OnceValue(func() []uint32 { return make([]uint32, len(shape.Positions)) })
	for i, g := range groups {
		m, object := &st.Materials[g.material], g.parts[0].Object
		name := cmp.Or(object, m.Label())
		if shared := (i > 0 && groups[i-1].object == g.object) || (i+1 < len(groups) && groups[i+1].object == g.object); shared && object != "" {
			name += "-" + m.File
		}
		var starts []byte
		for _, part := range g.parts {
			starts = binary.AppendUvarint(starts, uint64(part.First))
		}
		format := st.vertexFormat(m, options)
		geometry := bundle.Cached(b, key{shape, string(starts), format}, func() *Geometry { return newGeometry(shape, g.parts, format, scratch()) })
		submeshes = append(submeshes, Submesh{Object: object, Name: names.Text(name, "mesh"), Material: g.material, Placement: placement, Geometry: geometry})
	}
	return submeshes
}

func (st *Stage) vertexFormat(m *Material, options Options) vertexFormat {
	format := vertexFormat{uvs: st.Mesh.UVs != nil || m.Maps != (scene.Textures{}), colors: m.VertexColors, tangents: m.Maps.Normal != nil}
	if format.colors {
		format.from, format.to = st.Preset.ColorSpace, options.Colors
	}
	if format.tangents {
		format.tilingSigns = [2]float64{float64(cmp.Compare(m.UVScale[0], 0)), float64(cmp.Compare(m.UVScale[1], 0))}
	}
	if m.Transparent && m.DrawsBackFaces && options.WithBackFaces {
		format.backFaces, format.twoSided = true, st.Preset.Shading.TwoSided
	}
	return format
}

// bake applies to the vertices what an engine cannot be trusted to do, and gives the transform that remains.
func (st *Stage) bake(b *bundle.Bundle) (*mesh.Mesh, geom.Mat) {
	type faceted struct{ *mesh.Mesh }
	type stretched struct {
		shape *mesh.Mesh
		scale presets.Vec3
	}
	shape, worldFromShape := st.Mesh, st.WorldFromObject()
	if st.Preset.Shading.Interpolation == presets.Flat {
		shape = bundle.Cached(b, faceted{shape}, shape.Faceted)
	}
	// Engines carry tangents wrongly through a matrix that stretches or mirrors, and Godot then mistakes fronts for backs.
	scale, normalMapped := st.Preset.Stage.Scale, slices.ContainsFunc(st.Materials, func(m Material) bool { return m.Maps.Normal != nil })
	if slices.Min(scale[:]) < 0 || (normalMapped && slices.Min(scale[:]) != slices.Max(scale[:])) {
		stretch := geom.Scaling(geom.From(scale))
		shape = bundle.Cached(b, stretched{shape, scale}, func() *mesh.Mesh { return transformed(shape, stretch) })
		worldFromShape = worldFromShape.Mul(stretch.Inverse())
	}
	return shape, worldFromShape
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
