package fbx

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"phonglab/internal/geom"
	"phonglab/internal/limit"
	"phonglab/internal/mesh"
	"phonglab/presets/importer/internal/job"
	"phonglab/presets/importer/internal/scan"
	"phonglab/presets/importer/internal/surface"
)

// builder merges every model's geometry into one mesh.
type builder struct {
	mesh.Raw
	file *file
}

// placement is one geometry being added, with the numbers of its first elements in the merged mesh.
type placement struct {
	*geometry
	*deformation
	part                       string
	slots                      []slot
	firstPosition, firstNormal uint32
	firstUV                    []uint32 // by slot
	mirrored                   bool
}

func (f *file) build(instances []instance) (*mesh.Raw, error) {
	b, uses, decoded := &builder{file: f, Raw: mesh.Raw{Origin: f.Origin}}, map[*object]int{}, map[*object]*geometry{}
	fromFile, uvSets := worldFromFile(f.settings), map[*object]map[int]bool{}
	b.FromFile = &fromFile
	for _, in := range instances {
		if uses[in.geometry]++; uvSets[in.geometry] == nil {
			uvSets[in.geometry] = map[int]bool{}
		}
		for _, each := range in.slots {
			uvSets[in.geometry][each.source.UVSet] = true
		}
	}
	for i, in := range instances {
		var err error
		if decoded[in.geometry] == nil {
			decoded[in.geometry], err = f.readGeometry(in.geometry, uvSets[in.geometry])
		}
		if err == nil {
			err = b.add(in, decoded[in.geometry])
		}
		if err != nil {
			return nil, err
		}
		if uses[in.geometry]--; uses[in.geometry] == 0 {
			delete(decoded, in.geometry)
		}
		f.Report(job.Parsing, float64(i+1)/float64(len(instances)))
	}
	if len(b.Corners) == 0 {
		return nil, errors.New("has no polygon with three corners or more")
	}
	if b.shareNormals(); b.Colors != nil {
		b.padColors()
		surface.NormalizeColors(&b.Raw, f.fromPrincipledBlender()) // it writes them in sRGB
	}
	return &b.Raw, nil
}

func (b *builder) add(in instance, g *geometry) error {
	d, err := b.file.deform(in.model, g)
	if err != nil || len(d.morphed) < 3 {
		return err
	}
	p := &placement{
		geometry: g, deformation: d, part: in.name, slots: in.slots, mirrored: d.matrix(0).Determinant() < 0,
		firstPosition: uint32(len(b.Positions)), firstNormal: uint32(len(b.Normals)),
	}
	b.addAttributes(p)
	if err := b.addUVs(p); err != nil {
		return err
	}
	b.Corners, b.NormalAt, b.UVAt = slices.Grow(b.Corners, len(g.corners)), slices.Grow(b.NormalAt, len(g.corners)), slices.Grow(b.UVAt, len(g.corners))
	for polygon := range g.polygons() {
		if len(polygon) > limit.PolygonCorners {
			return g.child("PolygonVertexIndex").errorf("%w", job.TooManyCorners(len(polygon)))
		}
		for _, c := range polygon {
			if c.vertex >= len(d.morphed)/3 {
				const missing = "there is no vertex %d; %q has %d, counted from 0"
				return g.child("PolygonVertexIndex").errorf(missing, c.vertex, in.name, len(d.morphed)/3)
			}
		}
		b.addPolygon(p, polygon)
	}
	return b.file.Ctx.Err()
}

// addAttributes adds what the corners share. Colours and skinned normals are added with each corner instead.
func (b *builder) addAttributes(p *placement) {
	b.Positions = slices.Grow(b.Positions, len(p.morphed)/3)
	for vertex := range len(p.morphed) / 3 {
		position := p.position(vertex)
		b.Positions = append(b.Positions, b.file.Position(position.X, position.Y, position.Z))
	}
	if forNormals := normalMatrix(p.rigid); p.skinned == nil {
		b.Normals = slices.Grow(b.Normals, p.normals.len())
		for i := range p.normals.len() {
			b.addNormal(forNormals, p.normals.numbers[3*i:])
		}
	}
}

// addUVs adds the texture coordinates once for each way in which the slots use them.
func (b *builder) addUVs(p *placement) error {
	type use struct {
		set  int
		turn geom.Affine
	}
	firstOf := map[use]uint32{}
	for _, each := range p.slots {
		u := use{set: each.source.UVSet, turn: each.source.UV}
		if _, known := firstOf[u]; !known {
			uvs := p.uvs[u.set]
			if len(firstOf) > 0 && len(b.UVs)+uvs.len() > limit.Vertices {
				return job.CheckSize(0, len(b.UVs)+uvs.len())
			}
			firstOf[u], b.UVs = uint32(len(b.UVs)), slices.Grow(b.UVs, uvs.len())
			for i := range uvs.len() {
				uv := u.turn.Apply(uvs.uv(i))
				b.UVs = append(b.UVs, b.file.UV(uv[0], uv[1]))
			}
		}
		p.firstUV = append(p.firstUV, firstOf[u])
	}
	return nil
}

// normalMatrix keeps normals near their length whatever the model's scale. The raw mesh makes them unit vectors later.
func normalMatrix(m geom.Mat) geom.Mat {
	forNormals := m.ForNormals()
	return forNormals.Mul(geom.Scaling(one.Scale(1 / forNormals.Stretch())))
}

func (b *builder) addNormal(forNormals geom.Mat, numbers []float32) (index uint32) {
	n := forNormals.Direction(geom.From([3]float32(numbers)))
	b.Normals = append(b.Normals, scan.Normal(n.X, n.Y, n.Z))
	return uint32(len(b.Normals) - 1)
}

func (b *builder) addPolygon(p *placement, polygon []corner) {
	if len(polygon) < 3 {
		return
	}
	slot := p.slotAt(polygon[0], len(p.slots))
	b.startRun(p, slot, polygon[0])
	if p.mirrored {
		slices.Reverse(polygon)
	}
	if len(polygon) > 3 {
		b.Polygons = append(b.Polygons, mesh.Polygon{First: uint32(len(b.Corners) / 3), Triangles: uint32(len(polygon) - 2)})
	}
	var fan [3][3]uint32 // the position, normal and UV of the first, the previous and this corner
	for i, c := range polygon {
		if fan[min(i, 2)] = b.indicesOf(p, slot, c); i < 2 {
			continue
		}
		b.Corners = append(b.Corners, fan[0][0], fan[1][0], fan[2][0])
		b.NormalAt = append(b.NormalAt, fan[0][1], fan[1][1], fan[2][1])
		b.UVAt = append(b.UVAt, fan[0][2], fan[1][2], fan[2][2])
		fan[1] = fan[2]
	}
}

func (b *builder) startRun(p *placement, slot int, c corner) {
	run := mesh.Run{Object: p.part, Material: p.slots[slot].name, Source: p.slots[slot].source}
	// Smoothing groups count only where the file has no normals. Group 0 is flat.
	if at := p.smoothing.at(c); at != mesh.None && p.normals.mapping == unmapped {
		run.Smoothing = cmp.Or(mesh.Smoothing(math.Float32bits(p.smoothing.numbers[at])&math.MaxInt32), mesh.Sharp)
	}
	if last := len(b.Runs) - 1; last >= 0 {
		if run.First = b.Runs[last].First; run == b.Runs[last] {
			return
		}
	}
	run.First = len(b.Corners) / 3
	b.Runs = append(b.Runs, run)
}

func (b *builder) indicesOf(p *placement, slot int, c corner) [3]uint32 {
	position, normal, uv := p.firstPosition+uint32(c.vertex), p.normals.at(c), p.uvs[p.slots[slot].source.UVSet].at(c)
	if normal != mesh.None && p.skinned != nil {
		normal = b.addNormal(normalMatrix(p.matrix(c.vertex)), p.normals.numbers[3*normal:])
	} else if normal != mesh.None {
		normal += p.firstNormal
	}
	if uv != mesh.None {
		uv += p.firstUV[slot]
	}
	if color := p.colors.at(c); color != mesh.None {
		position = b.colored(position, p.colors.numbers[4*color:])
	}
	return [3]uint32{position, normal, uv}
}
