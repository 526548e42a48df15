package game

import (
	"errors"
	"fmt"
	"math"

	"phonglab/internal/geom"
)

// Geometry is a mesh in its own coordinates. Each attribute has one value a position, or is nil.
type Geometry struct {
	Positions, Normals [][3]float32
	UVs                [2][][2]float32 // the first two sets, as the engine has them
	Colors             [][4]float32
	Indices            []uint32
	Groups             []Group

	checked, tooFine bool
}

// Group is a run of indices that has one of an object's materials.
type Group struct{ Start, Count, Material int }

// Vertex is a point of a shape that is generated.
type Vertex struct {
	Position, Normal geom.Vec
	UV               [2]float64
}

// maxShapeQuads bounds a shape that a file describes in a few numbers.
const maxShapeQuads = 1 << 20

// Grid adds a surface of columns × rows quads as a group. at is given coordinates from 0 to 1.
func (g *Geometry) Grid(material int, columns, rows float64, at func(u, v float64) Vertex) {
	columns, rows = max(columns, 1), max(rows, 1)
	if !(columns*rows+float64(len(g.Positions)) <= maxShapeQuads) {
		g.tooFine = true
		return
	}
	across, down := int(columns), int(rows)
	first, start := len(g.Positions), len(g.Indices)
	for row := range down + 1 {
		for column := range across + 1 {
			g.addVertex(at(float64(column)/float64(across), float64(row)/float64(down)))
		}
	}
	for row := range down {
		for column := range across {
			corner := first + row*(across+1) + column
			g.addFace(corner, corner+across+1, corner+1)
			g.addFace(corner+across+1, corner+across+2, corner+1)
		}
	}
	g.Groups = append(g.Groups, Group{Start: start, Count: len(g.Indices) - start, Material: material})
}

// Rectangle adds a flat face that looks along right × up. uv is given coordinates from its bottom left corner.
func (g *Geometry) Rectangle(material int, center, right, up geom.Vec, uv geom.Affine) {
	g.Grid(material, 1, 1, func(u, v float64) Vertex {
		position := center.Add(right.Scale(u - 0.5)).Add(up.Scale(v - 0.5))
		return Vertex{Position: position, Normal: right.Cross(up).Unit(), UV: uv.Apply([2]float64{u, v})}
	})
}

// Triangle adds a face with vertices of its own.
func (g *Geometry) Triangle(a, b, c Vertex) {
	first := len(g.Positions)
	g.addVertex(a)
	g.addVertex(b)
	g.addVertex(c)
	g.addFace(first, first+1, first+2)
}

func (g *Geometry) addVertex(v Vertex) {
	g.Positions, g.Normals = append(g.Positions, v.Position.Float32()), append(g.Normals, v.Normal.Float32())
	g.UVs[0] = append(g.UVs[0], [2]float32{float32(v.UV[0]), float32(v.UV[1])})
}

// addFace turns a triangle's front to its normals, and drops one that a pole has collapsed.
func (g *Geometry) addFace(a, b, c int) {
	origin := geom.From(g.Positions[a])
	ab, ac := geom.From(g.Positions[b]).Sub(origin), geom.From(g.Positions[c]).Sub(origin)
	cross := ab.Cross(ac)
	if cross.Len() <= 1e-9*(ab.Dot(ab)+ac.Dot(ac)) {
		return
	}
	if cross.Dot(geom.From(g.Normals[a]).Add(geom.From(g.Normals[b])).Add(geom.From(g.Normals[c]))) < 0 {
		b, c = c, b
	}
	g.Indices = append(g.Indices, uint32(a), uint32(b), uint32(c))
}

// check makes a geometry safe to build, once. Without indices, every three vertices are a triangle.
func (g *Geometry) check() error {
	if g.checked {
		return nil
	}
	if g.tooFine {
		return fmt.Errorf("its shape has more segments than the limit of %d", maxShapeQuads)
	}
	count := len(g.Positions)
	for _, length := range []int{len(g.Normals), len(g.UVs[0]), len(g.UVs[1]), len(g.Colors)} {
		if length != 0 && length < count {
			return fmt.Errorf("it has %d positions, but another attribute has only %d values", count, length)
		}
	}
	if g.Indices == nil {
		for i := range count {
			g.Indices = append(g.Indices, uint32(i))
		}
	}
	for _, index := range g.Indices {
		if int(index) >= count {
			return fmt.Errorf("there is no vertex %d; it has %d, counted from 0", index, count)
		}
	}
	for i, group := range g.Groups {
		if group.Start < 0 || group.Count < 0 || group.Material < 0 {
			return errors.New("one of its groups has a negative number")
		}
		start := min(group.Start, len(g.Indices))
		g.Groups[i].Start, g.Groups[i].Count = start, min(group.Count, len(g.Indices)-start)
	}
	g.checked = true
	return nil
}

// groups are those that are drawn.
func (o *Object) groups() (drawn []Group) {
	all := o.Geometry.Groups
	if len(o.Materials) == 1 || len(all) == 0 {
		all = []Group{{Count: len(o.Geometry.Indices)}}
	}
	for _, group := range all {
		if group.Material < len(o.Materials) && o.Materials[group.Material] != nil && group.Count >= 3 {
			drawn = append(drawn, group)
		}
	}
	return drawn
}

// Vectors cuts a flat list into values of a size. What a value lacks is 1, like a colour's alpha.
func Vectors[V [2]float32 | [3]float32 | [4]float32](flat []float32, size int) []V {
	if size <= 0 || len(flat) < size {
		return nil
	}
	values := make([]V, len(flat)/size)
	for i := range values {
		for c := range len(values[i]) {
			values[i][c] = 1
			if c < size {
				values[i][c] = flat[i*size+c]
			}
		}
	}
	return values
}

// Pose is a scale, then a turn by a quaternion (x, y, z, w), and then a move.
func Pose(position [3]float64, q [4]float64, scale [3]float64) geom.Mat {
	axis := geom.V(q[0], q[1], q[2])
	turn := geom.Rotation(axis.UnitOr(geom.X), geom.Degrees(2*math.Atan2(axis.Len(), q[3])))
	return geom.Translation(geom.From(position)).Mul(turn).Mul(geom.Scaling(geom.From(scale)))
}

// Instances places up to count copies by a flat list of column-major matrices.
func Instances(world geom.Mat, matrices []float32, count int) []geom.Mat {
	copies := make([]geom.Mat, max(0, min(count, len(matrices)/16)))
	for i := range copies {
		var local geom.Mat
		for at := range local {
			local[at] = float64(matrices[16*i+at])
		}
		copies[i] = world.Mul(local)
	}
	return copies
}

// Capsule adds a cylinder with round ends. Its seam is at an angle from +Z towards +X. uv is given the band, from the
// top, and the coordinates in it.
func Capsule(g *Geometry, radius, cylinder, columns, capRows, seam float64, uv func(band int, u, v float64) [2]float64) {
	for band, rows := range []float64{capRows, 1, capRows} {
		g.Grid(0, columns, rows, func(u, v float64) Vertex {
			fromPole := [3]float64{v, 1, 1 + v}[band] * math.Pi / 2
			middle := geom.Y.Scale([3]float64{0.5, 0.5 - v, -0.5}[band] * cylinder)
			sin, cos := math.Sincos(seam + 2*math.Pi*u)
			normal := geom.V(sin*math.Sin(fromPole), math.Cos(fromPole), cos*math.Sin(fromPole))
			return Vertex{Position: middle.Add(normal.Scale(radius)), Normal: normal, UV: uv(band, u, v)}
		})
	}
}

// WithoutGroups shares the vertices with a geometry that can be divided in another way.
func (g *Geometry) WithoutGroups() *Geometry {
	return &Geometry{Positions: g.Positions, Normals: g.Normals, UVs: g.UVs, Colors: g.Colors, Indices: g.Indices}
}
