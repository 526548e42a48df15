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

// builder merges a scene's meshes into one.
type builder struct {
	mesh.Draft
	file    *file
	names   map[int]string // of the materials
	objects job.Names
	object  string // the node being added
}

func (g *file) newBuilder(total *meshPlan, names map[int]string) *builder {
	g.elementsExpected = 3 * (total.vertices + total.triangles)
	b := &builder{file: g, names: names, objects: job.Names{}}
	b.Positions, b.Normals = make([][3]float32, 0, total.vertices), make([][3]float32, 0, total.vertices)
	b.Corners = make([]uint32, 0, 3*total.triangles)
	if slices.ContainsFunc(total.primitives, func(p primitivePlan) bool { return p.vertices.uv != -1 }) {
		b.UVs = make([][2]float32, total.vertices)
	}
	if slices.ContainsFunc(total.primitives, func(p primitivePlan) bool { return p.vertices.color != -1 }) {
		b.Colors = slices.Repeat([][3]float32{{1, 1, 1}}, total.vertices)
	}
	return b
}

func (b *builder) add(node placedNode, shape *meshPlan) error {
	world := node.worldFromNode
	if node.Skin != nil {
		b.file.Warn("skins are skipped, so a figure stands in its bind pose")
		world = geom.Identity() // a skinned mesh ignores its node's transform
	}
	if world.Column(0).Cross(world.Column(1)) == (geom.Vec{}) && world.Column(2).Cross(world.Column(0).Add(world.Column(1))) == (geom.Vec{}) {
		return nil // a scale of zero is how a node is hidden
	}
	b.object = b.objects.Unique(cmp.Or(node.Name, b.file.Meshes[*node.Mesh].Name, fmt.Sprint("node ", node.index+1)))
	firstOf := map[attributes]int{}
	for _, prim := range shape.primitives {
		first, known := firstOf[prim.vertices]
		var err error
		if !known {
			first = len(b.Positions)
			firstOf[prim.vertices], err = first, b.addVertices(prim.vertices, world)
		}
		if err == nil {
			err = b.addTriangles(prim, first, world.Determinant() < 0)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", prim.place, err)
		}
	}
	return b.file.Ctx.Err()
}

func (b *builder) addVertices(from attributes, world geom.Mat) error {
	g, first := b.file, len(b.Positions)
	count, forNormals := g.Accessors[from.position].Count, world.ForNormals()
	b.Positions, b.Normals = b.Positions[:first+count], b.Normals[:first+count]
	read := func(name string, index, width int, visit func(i int, v [4]float64) error) error {
		if index == -1 {
			return nil
		}
		if index >= 0 && index < len(g.Accessors) && g.Accessors[index].Count != count {
			return fmt.Errorf("%s: has %d elements, but POSITION has %d", name, g.Accessors[index].Count, count)
		}
		if err := g.read(index, width, visit); err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		return nil
	}
	place := from.mapping.matrix()
	return cmp.Or(
		read("POSITION", from.position, 3, func(i int, v [4]float64) error {
			p := world.Point(geom.V(v[0], v[1], v[2]))
			b.Positions[first+i] = p.Float32()
			return scan.CheckFinite(p.X, p.Y, p.Z)
		}),
		read("NORMAL", from.normal, 3, func(i int, v [4]float64) error {
			n := forNormals.Direction(geom.V(v[0], v[1], v[2])).Unit()
			b.Normals[first+i] = scan.Normal(n.X, n.Y, n.Z)
			return nil
		}),
		read("TEXCOORD", from.uv, 2, func(i int, v [4]float64) error {
			uv := place.Point(geom.V(v[0], v[1], 0))
			b.UVs[first+i] = [2]float32{float32(uv.X), float32(1 - uv.Y)} // glTF's v runs down a picture
			return scan.CheckFinite(uv.X, uv.Y)
		}),
		read("COLOR_0", from.color, 3, func(i int, v [4]float64) error {
			b.Colors[first+i] = [3]float32{float32(max(0, v[0])), float32(max(0, v[1])), float32(max(0, v[2]))}
			return scan.CheckFinite(v[0], v[1], v[2])
		}),
	)
}

func (b *builder) addTriangles(prim primitivePlan, first int, mirrored bool) error {
	g := b.file
	count := g.Accessors[prim.vertices.position].Count
	at := func(i int) uint32 { return uint32(first + i) }
	if prim.Indices != nil {
		indices := make([]uint32, g.Accessors[*prim.Indices].Count)
		err := g.read(*prim.Indices, 1, func(i int, v [4]float64) error {
			if !(v[0] >= 0 && v[0] < float64(count)) {
				return fmt.Errorf("there is no vertex %.10g; the primitive has %d, counted from 0", v[0], count)
			}
			indices[i] = uint32(first) + uint32(v[0])
			return nil
		})
		if err != nil {
			return fmt.Errorf("indices: %w", err)
		}
		at = func(i int) uint32 { return indices[i] }
	}
	// Without normals, glTF asks for flat faces.
	b.Runs = append(b.Runs, mesh.Run{First: len(b.Corners) / 3, Object: b.object, Material: b.names[prim.material], Smoothing: mesh.Sharp})
	mode := or(prim.Mode, modeTriangles)
	for t := range prim.triangles {
		x, y, z := 3*t, 3*t+1, 3*t+2
		switch mode {
		case modeStrip:
			x, y, z = t, t+1+t%2, t+2-t%2
		case modeFan:
			x, y, z = t+1, t+2, 0
		}
		if mirrored {
			x, y = y, x
		}
		b.Corners = append(b.Corners, at(x), at(y), at(z))
	}
	return nil
}
