package gltf

import (
	"phonglab/internal/geom"
	"phonglab/presets/importer/internal/scan"
)

var instanceAttributes = []struct {
	name  string
	width int
}{{"TRANSLATION", 3}, {"ROTATION", 4}, {"SCALE", 3}}

// instanceCount is how many copies of its mesh a node draws: 1, unless it has EXT_mesh_gpu_instancing.
func (g *file) instanceCount(node placedNode) (int, error) {
	for _, attribute := range instanceAttributes {
		if index, ok := node.Extensions.Instancing.Attributes[attribute.name]; ok {
			a, err := g.accessor(index, attribute.width)
			return a.count, within("nodes", node.index, err)
		}
	}
	return 1, nil
}

// instances gives the transform of each copy, from the mesh to the world.
func (g *file) instances(placed placedNode) ([]geom.Mat, error) {
	count, err := g.instanceCount(placed)
	var values [3][][4]float64
	for i, attribute := range instanceAttributes {
		if index, ok := placed.Extensions.Instancing.Attributes[attribute.name]; ok && err == nil {
			values[i], err = g.readAll(index, attribute.width, count)
		}
	}
	if err != nil {
		return nil, err
	}
	copies := make([]geom.Mat, count)
	for i := range copies {
		var instance node
		if values[0] != nil {
			instance.Translation = (*[3]float64)(values[0][i][:3])
		}
		if values[1] != nil {
			instance.Rotation = &values[1][i]
		}
		if values[2] != nil {
			instance.Scale = (*[3]float64)(values[2][i][:3])
		}
		copies[i] = placed.worldFromNode.Mul(instance.parentFromNode())
	}
	return copies, nil
}

// mark is a place in the builder's arrays.
type mark struct{ vertex, corner, run int }

func (b *builder) end() mark {
	return mark{vertex: len(b.Positions), corner: len(b.Corners), run: len(b.Runs)}
}

// placeCopies repeats all that was added since start, and moves each copy into the world.
func (b *builder) placeCopies(start mark, copies []geom.Mat) {
	end := b.end()
	vertices, corners := end.vertex-start.vertex, end.corner-start.corner
	for i := 1; i < len(copies); i++ {
		at := len(b.Positions)
		b.Positions, b.Normals = append(b.Positions, b.Positions[start.vertex:end.vertex]...), append(b.Normals, b.Normals[start.vertex:end.vertex]...)
		repeat(b.UVs, start.vertex, end.vertex, at)
		repeat(b.Colors, start.vertex, end.vertex, at)
		repeat(b.Alphas, start.vertex, end.vertex, at)
		for _, corner := range b.Corners[start.corner:end.corner] {
			b.Corners = append(b.Corners, corner+uint32(i*vertices))
		}
		for _, run := range b.Runs[start.run:end.run] {
			if run.First += i * corners / 3; end.run-start.run > 1 { // a single run simply goes on
				b.Runs = append(b.Runs, run)
			}
		}
	}
	for i, world := range copies {
		forNormals := world.ForNormals()
		for at := start.vertex + i*vertices; at < end.vertex+i*vertices; at++ {
			b.transform(at, &world, &forNormals)
		}
		if world.Determinant() < 0 {
			reverse(b.Corners[start.corner+i*corners:][:corners])
		}
	}
}

func repeat[T any](values []T, from, to, at int) {
	if values != nil {
		copy(values[at:], values[from:to])
	}
}

func (b *builder) transform(vertex int, world, forNormals *geom.Mat) {
	p, n := world.Point(geom.From(b.Positions[vertex])), forNormals.Direction(geom.From(b.Normals[vertex])).Unit()
	b.Positions[vertex], b.Normals[vertex] = b.file.Position(p.X, p.Y, p.Z), scan.Normal(n.X, n.Y, n.Z)
}

// reverse keeps the fronts of mirrored triangles outward.
func reverse(corners []uint32) {
	for at := 0; at < len(corners); at += 3 {
		corners[at], corners[at+1] = corners[at+1], corners[at]
	}
}
