package game

import (
	"cmp"
	"slices"

	"phonglab/internal/geom"
	"phonglab/internal/mesh"
	"phonglab/presets"
	"phonglab/presets/importer/internal/job"
	"phonglab/presets/importer/internal/scan"
)

// builder merges the objects into one mesh.
type builder struct {
	mesh.Raw
	job    *job.Job
	pieces []piece // those that are visible
}

// piece is one copy of one group.
type piece struct {
	object           string
	corners          []uint32
	low, high        geom.Vec
	noShadow, culled bool
}

func (s *Scene) build(slots map[*Material]string) *builder {
	b, names := &builder{job: s.Job}, job.Names{}
	b.Origin, b.KeepWinding = s.Origin, true
	b.Corners = make([]uint32, 0, 3*s.triangles) // never moved, since the pieces point into it
	name, hidden := "", ""
	for _, o := range s.objects {
		before := len(b.Corners)
		if !o.Continues {
			name = names.Unique(cmp.Or(o.Name, "mesh"))
		}
		for _, group := range o.groups() {
			m := o.Materials[group.Material]
			source := mesh.NamedSource(o.Name, m.Name)
			source.UVSet, source.UV = m.UVSet, m.UV
			run := mesh.Run{First: len(b.Corners) / 3, Object: name, Material: slots[m], Smoothing: mesh.Sharp, Source: source}
			b.Runs = append(b.Runs, run)
			b.addCopies(&o, group, name)
		}
		if o.Hidden && len(b.Corners) > before && hidden != name {
			hidden = name
			s.hide(name)
		}
	}
	if !slices.ContainsFunc(s.Preset.Materials, func(m presets.Material) bool { return m.VertexColors }) {
		b.Colors = nil
	}
	if b.Colors == nil || !slices.ContainsFunc(b.Alphas, func(alpha float32) bool { return alpha < 1 }) {
		b.Alphas = nil
	}
	return b
}

func (s *Scene) hide(object string) {
	s.Preset.Parts = append(s.Preset.Parts, presets.PartRule{Object: presets.Some(object), Hidden: presets.Some(true)})
}

func (b *builder) addCopies(o *Object, group Group, name string) {
	m := o.Materials[group.Material]
	used, corners := compact(o.Geometry.Indices[group.Start:][:group.Count/3*3])
	for i, world := range o.Copies {
		if world.Column(0).Cross(world.Column(1)).Len()+world.Column(2).Cross(world.Column(0).Add(world.Column(1))).Len() == 0 {
			continue // a scale of zero is how games hide an instance
		}
		tint := presets.Color{1, 1, 1}
		if i < len(o.Tints) {
			tint = o.Tints[i]
		}
		first, start := len(b.Positions), len(b.Corners)
		b.addVertices(o.Geometry, used, m, world, tint)
		reversed := (world.Determinant() < 0) != (o.Clockwise != m.Backs)
		for face := range slices.Chunk(corners, 3) {
			x, y, z := uint32(first)+face[0], uint32(first)+face[1], uint32(first)+face[2]
			if reversed {
				x, y = y, x
			}
			b.Corners = append(b.Corners, x, y, z)
		}
		if !o.Hidden {
			low, high := box(b.Positions[first:])
			b.pieces = append(b.pieces, piece{
				object: name, corners: b.Corners[start:], low: low, high: high, noShadow: o.NoShadow, culled: m.Cull == presets.CullBack,
			})
		}
	}
}

// compact lists the vertices that a group uses, and numbers its corners by that list.
func compact(indices []uint32) (used, corners []uint32) {
	used = slices.Compact(slices.Sorted(slices.Values(indices)))
	corners = make([]uint32, len(indices))
	for i, index := range indices {
		at, _ := slices.BinarySearch(used, index)
		corners[i] = uint32(at)
	}
	return used, corners
}

func (b *builder) addVertices(g *Geometry, used []uint32, m *Material, world geom.Mat, tint presets.Color) {
	j, forNormals, uvs := b.job, world.ForNormals(), g.UVs[m.UVSet]
	for _, i := range used {
		p := world.Point(geom.From(g.Positions[i]))
		var n geom.Vec // a zero one becomes the face's
		if len(g.Normals) > 0 && !m.Flat {
			n = forNormals.Direction(geom.From(g.Normals[i])).Unit()
		}
		if m.Backs {
			n = n.Neg()
		}
		var uv [2]float64
		if len(uvs) > 0 {
			uv = m.UV.Apply([2]float64{float64(uvs[i][0]), float64(uvs[i][1])})
		}
		color, alpha := tint, 1.0
		if len(g.Colors) > 0 && m.VertexColors {
			color = color.Mul(m.vertexColor(g.Colors[i]))
		}
		if len(g.Colors) > 0 && m.VertexColors && m.VertexAlpha {
			alpha = float64(g.Colors[i][3])
		}
		b.Positions, b.Normals = append(b.Positions, j.Position(p.X, p.Y, p.Z)), append(b.Normals, scan.Normal(n.X, n.Y, n.Z))
		b.UVs = append(b.UVs, j.UV(uv[0], uv[1]))
		b.Colors, b.Alphas = append(b.Colors, j.Color(color[0], color[1], color[2])), append(b.Alphas, j.Alpha(alpha))
	}
}

// box bounds the positions that are valid.
func box(positions [][3]float32) (low, high geom.Vec) {
	least, most := [3]float32{1e30, 1e30, 1e30}, [3]float32{-1e30, -1e30, -1e30}
	for _, p := range positions {
		for axis := 0; axis < 3 && p != mesh.Invalid; axis++ {
			least[axis], most[axis] = min(least[axis], p[axis]), max(most[axis], p[axis])
		}
	}
	return geom.From(least), geom.From(most)
}
