package mesh

import (
	"math"

	"phonglab/internal/geom"
	"phonglab/internal/limit"
)

// shapes are the built-ins, in the order of a menu.
var shapes = []struct {
	name   string
	least  int // the lowest detail at which the shape is still itself
	closed bool
	build  func(b *builder, detail int)
}{
	{"sphere", 3, true, sphere},
	{"plane", 1, false, plane},
	{"cube", 1, true, cube},
	{"cylinder", 3, true, cylinder},
	{"cone", 3, true, cone},
	{"torus", 3, true, torus},
	{"knot", 12, true, knot},
	{"shaderball", 16, true, shaderBall},
}

// BuiltinNames lists the shapes that Builtin makes.
func BuiltinNames() []string {
	names := make([]string, len(shapes))
	for i, shape := range shapes {
		names[i] = shape.name
	}
	return names
}

// Builtin makes a shape with detail segments around it, or with the fewest that it needs.
func Builtin(name string, detail int) (*Mesh, bool) {
	for _, shape := range shapes {
		if shape.name == name {
			b := builder{place: geom.Identity()}
			shape.build(&b, min(max(detail, shape.least), limit.Detail))
			b.Parts, b.Closed = []Part{{Count: len(b.Indices)}}, shape.closed
			return &b.Mesh, true
		}
	}
	return nil, false
}

func sphere(b *builder, detail int) {
	rows := (detail + 1) / 2
	meridian := make([]profilePoint, rows+1)
	for row := range meridian {
		v := float64(row) / float64(rows)
		meridian[row] = circle{radius: 1}.at(math.Pi * (v - 0.5))
		meridian[row].v = v
	}
	b.revolve(meridian, detail, func(s profilePoint, turn float64, _ geom.Vec) (u, v float64) { return turn, s.v })
}

func plane(b *builder, detail int) { b.square(geom.Vec{}, geom.X, geom.Y, detail) }

func cube(b *builder, detail int) {
	x, y, z := geom.X, geom.Y, geom.Z
	for _, face := range [][2]geom.Vec{{x, y}, {z.Neg(), y}, {x.Neg(), y}, {z, y}, {x, z.Neg()}, {x, z}} {
		right, up := face[0], face[1]
		b.square(right.Cross(up), right, up, detail)
	}
	b.fit()
}

// square spans centre ± right ± up. Its four sides share the detail.
func (b *builder) square(centre, right, up geom.Vec, detail int) {
	cells := (detail + 3) / 4
	b.grid(cells, cells, func(column, row int) vertex {
		// In whole numbers first, so that two faces of a cube agree exactly on their edge.
		x, y := float64(2*column-cells)/float64(cells), float64(2*row-cells)/float64(cells)
		return vertex{position: centre.Add(right.Scale(x)).Add(up.Scale(y)), normal: right.Cross(up), u: (x + 1) / 2, v: (y + 1) / 2}
	})
}

func cylinder(b *builder, detail int) {
	const radius, top = 0.6, 0.8
	b.lathe(detail, 3, circle{y: -top}, circle{x: radius, y: -top}, circle{x: radius, y: top}, circle{y: top})
}

func cone(b *builder, detail int) {
	const radius, bottom = 0.8, -0.6
	b.lathe(detail, 3, circle{y: bottom}, circle{x: radius, y: bottom}, circle{y: 1})
}

func torus(b *builder, detail int) {
	b.tube(detail, max((detail+1)/2, 3), 0.32, func(angle float64) geom.Vec {
		return geom.V(math.Sin(angle), -math.Cos(angle), 0).Scale(0.68)
	})
	b.fit()
}

// knot is a trefoil, with one lobe upward.
func knot(b *builder, detail int) {
	b.tube(4*detail, max(3*detail/8, 5), 0.58, func(angle float64) geom.Vec {
		return geom.V(math.Sin(angle)+2*math.Sin(2*angle), 2*math.Cos(2*angle)-math.Cos(angle), 1.15*math.Sin(3*angle))
	})
	b.fit()
}

// tube follows a loop that never heads along Z. A map goes once round the tube, from behind, and repeats along it.
func (b *builder) tube(rings, sides int, radius float64, loop func(angle float64) geom.Vec) {
	type ring struct {
		centre, behind, binormal geom.Vec
		travelled                float64
	}
	path := make([]ring, rings+1)
	for i := range path {
		const step = 1e-4
		angle := around(i, rings)
		ahead := loop(angle + step).Sub(loop(angle - step)).Unit()
		binormal := ahead.Cross(geom.Z).Unit()
		path[i] = ring{centre: loop(angle), behind: ahead.Cross(binormal), binormal: binormal}
		if i > 0 {
			path[i].travelled = path[i-1].travelled + path[i].centre.Sub(path[i-1].centre).Len()
		}
	}
	length := path[rings].travelled
	repeats := math.Round(length / (2 * math.Pi * radius))
	b.grid(rings, sides, func(column, row int) vertex {
		r, angle := path[column], around(row, sides)
		normal := r.behind.Scale(math.Cos(angle)).Add(r.binormal.Scale(math.Sin(angle)))
		return vertex{
			position: r.centre.Add(normal.Scale(radius)), normal: normal,
			u: repeats * r.travelled / length, v: float64(row) / float64(sides),
		}
	})
}
