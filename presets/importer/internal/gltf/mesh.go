package gltf

import (
	"cmp"
	"fmt"
	"slices"

	"phonglab/internal/geom"
	"phonglab/internal/mesh"
	"phonglab/presets/importer/internal/job"
	"phonglab/presets/importer/internal/scan"
)

// builder merges a scene's meshes into one. Each is read in its own coordinates, and then placed.
type builder struct {
	mesh.Raw
	file    *file
	names   map[int]string // of the materials
	objects job.Names
	object  string // the node being added
	skins   map[int][]geom.Mat
	parents map[int]int
}

func (g *file) newBuilder(total *meshPlan, names map[int]string) *builder {
	g.elementsExpected = 3 * (total.vertices + total.triangles)
	b := &builder{file: g, names: names, objects: job.Names{}, skins: map[int][]geom.Mat{}}
	b.Origin, b.KeepWinding = g.Origin, true
	b.Positions, b.Normals = make([][3]float32, 0, total.vertices), make([][3]float32, 0, total.vertices)
	b.Corners = make([]uint32, 0, 3*total.triangles)
	if slices.ContainsFunc(total.primitives, func(p primitivePlan) bool { return p.vertices.uv != -1 }) {
		b.UVs = make([][2]float32, total.vertices)
	}
	if slices.ContainsFunc(total.primitives, func(p primitivePlan) bool { return p.vertices.color != -1 }) {
		b.Colors = slices.Repeat([][3]float32{{1, 1, 1}}, total.vertices)
	}
	if slices.ContainsFunc(total.primitives, func(p primitivePlan) bool { return g.hasAlphas(p.vertices) }) {
		b.Alphas = slices.Repeat([]float32{1}, total.vertices)
	}
	return b
}

func (g *file) hasAlphas(from attributes) bool {
	colors, err := item(g.Accessors, "accessors", from.color)
	return from.alpha && err == nil && colors.Type == "VEC4"
}

// isCollapsed knows a scale of zero, which is how a node is hidden.
func isCollapsed(m geom.Mat) bool {
	return m.Column(0).Cross(m.Column(1)) == (geom.Vec{}) && m.Column(2).Cross(m.Column(0).Add(m.Column(1))) == (geom.Vec{})
}

func (b *builder) add(node placedNode, shape *meshPlan) error {
	g := b.file
	if len(shape.primitives) == 0 {
		return nil
	}
	copies, err := g.instances(node)
	if err != nil {
		return within("nodes", node.index, err)
	}
	skinned := node.Skin != nil && !slices.ContainsFunc(shape.primitives, func(p primitivePlan) bool { _, ok := p.Attributes["JOINTS_0"]; return !ok })
	if !skinned {
		copies = slices.DeleteFunc(copies, isCollapsed)
	}
	if len(copies) == 0 {
		return nil
	}
	b.object = b.objects.Unique(cmp.Or(node.Name, g.Meshes[*node.Mesh].Name, fmt.Sprint("node ", node.index+1)))
	start, firstOf, sources := b.end(), map[attributes]int{}, g.sources(node, shape)
	for _, prim := range shape.primitives {
		first, known := firstOf[prim.vertices]
		if !known {
			first = len(b.Positions)
			firstOf[prim.vertices], err = first, b.addVertices(node, prim, skinned)
		}
		if err == nil {
			err = b.addTriangles(prim, first, sources[prim.material])
		}
		if err != nil {
			return fmt.Errorf("%s: %w", prim.place, err)
		}
	}
	if !skinned {
		b.placeCopies(start, copies)
	} else if b.isMirrored(*node.Skin) {
		reverse(b.Corners[start.corner:])
	}
	if g.HasBadNumbers() {
		g.WarnOfBadNumbers(fmt.Sprintf("%s: meshes[%d]", g.Path, *node.Mesh))
	}
	return g.Ctx.Err()
}

func (b *builder) addVertices(node placedNode, prim primitivePlan, skinned bool) error {
	g, from, first := b.file, prim.vertices, len(b.Positions)
	count := g.Accessors[from.position].Count
	b.Positions, b.Normals = b.Positions[:first+count], b.Normals[:first+count]
	read := func(name string, index, width int, store func(at int, v [4]float64)) error {
		if index == -1 {
			return nil
		}
		if index >= 0 && index < len(g.Accessors) && g.Accessors[index].Count != count {
			return fmt.Errorf("%s: has %d elements, but POSITION has %d", name, g.Accessors[index].Count, count)
		}
		if err := g.read(index, width, func(i int, v [4]float64) error { store(first+i, v); return nil }); err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		return nil
	}
	place, alphas := from.mapping.matrix(), g.hasAlphas(from)
	err := cmp.Or(
		read("POSITION", from.position, 3, func(at int, v [4]float64) { b.Positions[at] = geom.V(v[0], v[1], v[2]).Float32() }),
		read("NORMAL", from.normal, 3, func(at int, v [4]float64) { b.Normals[at] = scan.Normal(v[0], v[1], v[2]) }),
		read("TEXCOORD", from.uv, 2, func(at int, v [4]float64) {
			uv := place.Apply([2]float64(v[:]))
			b.UVs[at] = g.UV(uv[0], uv[1])
		}),
		read("COLOR_0", from.color, 3, func(at int, v [4]float64) {
			if b.Colors[at] = g.Color(v[0], v[1], v[2]); alphas {
				b.Alphas[at] = g.Alpha(v[3])
			}
		}),
	)
	if err == nil {
		err = b.morph(node, prim, first)
	}
	if err == nil && skinned {
		err = b.skin(*node.Skin, prim, first)
	}
	return err
}

func (b *builder) addTriangles(prim primitivePlan, first int, source *mesh.Source) (err error) {
	// Without normals, glTF asks for flat faces.
	run := mesh.Run{First: len(b.Corners) / 3, Object: b.object, Material: b.names[prim.material], Smoothing: mesh.Sharp, Source: source}
	b.Runs = append(b.Runs, run)
	b.Corners, err = b.file.appendCorners(b.Corners, prim, first)
	return err
}
