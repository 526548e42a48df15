package mesh

import (
	"math"

	"phonglab/internal/geom"
)

// circle is a circle in the half plane of a profile, x being the distance from the axis. A profile follows the circles'
// arcs and common tangents, from the axis at the bottom to the axis at the top: a positive radius makes a rounded edge,
// a negative one a hollow, and zero a sharp corner.
type circle struct{ x, y, radius float64 }

// profilePoint is a point of a profile.
type profilePoint struct {
	x, y        float64
	normalAngle float64 // the normal's angle above the horizontal
	v           float64
}

const epsilon = 1e-6 // less than this is rounding error

func (w circle) at(normalAngle float64) profilePoint {
	s := profilePoint{x: w.x + w.radius*math.Cos(normalAngle), y: w.y + w.radius*math.Sin(normalAngle), normalAngle: normalAngle}
	if s.x < epsilon {
		s.x = 0
	}
	return s
}

// tangent is the normal angle of the straight run from w to next.
func (w circle) tangent(next circle) float64 {
	dx, dy := next.x-w.x, next.y-w.y
	cos := (w.radius - next.radius) / math.Hypot(dx, dy)
	if math.Abs(cos) > 1-epsilon { // the circles touch
		cos = math.Copysign(1, cos)
	}
	return math.Atan2(dy, dx) - math.Acos(cos)
}

// profile gives a profile's arcs and straight runs, in order.
func profile(detail int, circles []circle) (runs [][]profilePoint) {
	add := func(share float64, at func(t float64) profilePoint) {
		run := make([]profilePoint, 1+int(math.Ceil(share*float64(detail))))
		for i := range run {
			run[i] = at(float64(i) / float64(len(run)-1))
		}
		if len(runs) > 0 { // no crack from rounding
			before := runs[len(runs)-1]
			run[0].x, run[0].y = before[len(before)-1].x, before[len(before)-1].y
		}
		runs = append(runs, run)
	}
	enter := -math.Pi / 2
	for i, w := range circles {
		leave, next := math.Pi/2, w
		if i+1 < len(circles) {
			next = circles[i+1]
			leave = w.tangent(next)
		}
		if w.radius != 0 {
			way := math.Copysign(1, w.radius)
			sweep := math.Mod(way*(leave-enter)+4*math.Pi, 2*math.Pi)
			fineness := max(math.Sqrt(math.Abs(w.radius)), 0.2) // a tight curve strays less between its steps
			add(fineness*sweep/(2*math.Pi), func(t float64) profilePoint { return w.at(enter + way*sweep*t) })
		}
		from, to := w.at(leave), next.at(leave)
		if length := math.Hypot(to.x-from.x, to.y-from.y); length > epsilon {
			add(length/(2*math.Pi), func(t float64) profilePoint {
				return profilePoint{x: from.x*(1-t) + to.x*t, y: from.y*(1-t) + to.y*t, normalAngle: leave}
			})
		}
		enter = leave
	}
	return runs
}

// lathe turns a profile about the Y axis. A map goes round it repeats times and keeps its proportions,
// but lies straight across level faces.
func (b *builder) lathe(detail int, repeats float64, circles ...circle) {
	runs := profile(detail, circles)
	widest := 0.0
	for _, run := range runs {
		for _, s := range run {
			widest = max(widest, s.x)
		}
	}
	perRadian := repeats / (2 * math.Pi)
	wrapped := func(s profilePoint, turn float64, _ geom.Vec) (u, v float64) { return turn * repeats, s.v }
	level := func(s profilePoint, _ float64, p geom.Vec) (u, v float64) {
		return 0.5 + p.X*perRadian/widest, 0.5 - math.Sin(s.normalAngle)*p.Z*perRadian/widest
	}
	last := runs[0][0]
	for _, run := range runs {
		for i, s := range run {
			// Mercator's spacing, held back near the axis, where it has no end.
			run[i].v = last.v + perRadian*math.Hypot(s.x-last.x, s.y-last.y)/max((s.x+last.x)/2, widest/2)
			last = run[i]
		}
		if run[0].normalAngle == last.normalAngle && math.Abs(math.Cos(last.normalAngle)) < epsilon {
			b.revolve(run, detail, level)
		} else {
			b.revolve(run, detail, wrapped)
		}
	}
}

// revolve sweeps a profile round the Y axis, eastward from −Z. The turn runs from 0 to 1.
func (b *builder) revolve(run []profilePoint, columns int, uv func(s profilePoint, turn float64, p geom.Vec) (u, v float64)) {
	b.grid(columns, len(run)-1, func(column, row int) vertex {
		s, angle, turn := run[row], around(column, columns), float64(column)/float64(columns)
		if s.x == 0 { // a vertex on the axis serves one triangle, and stands in its middle
			half := math.Copysign(0.5, 0.5-float64(row)) / float64(columns)
			angle, turn = angle+2*math.Pi*half, turn+half
		}
		outward := geom.V(-math.Sin(angle), 0, -math.Cos(angle))
		position := outward.Scale(s.x).Add(geom.Y.Scale(s.y))
		u, v := uv(s, turn, position)
		return vertex{position: position, normal: outward.Scale(math.Cos(s.normalAngle)).Add(geom.Y.Scale(math.Sin(s.normalAngle))), u: u, v: v}
	})
}

// builder gathers the surfaces of a built-in.
type builder struct {
	Mesh
	place geom.Mat // turns, moves and evenly scales the surfaces that are added next
}

type vertex struct {
	position, normal geom.Vec
	u, v             float64
}

// grid adds a sheet of quads, whose front is the side from which columns run right and rows run up.
// Where a quad's corners meet, as at a pole, the triangle with no area is left out.
func (b *builder) grid(columns, rows int, at func(column, row int) vertex) {
	type corner struct {
		vertex
		placed [3]float32
		index  uint32
		added  bool
	}
	fill := func(corners []corner, row int) {
		for column := range corners {
			v := at(column, row)
			corners[column] = corner{vertex: v, placed: b.place.Point(v.position).Float32()}
		}
	}
	triangle := func(p, q, r *corner) {
		if p.placed == q.placed || q.placed == r.placed || r.placed == p.placed {
			return
		}
		for _, c := range [...]*corner{p, q, r} {
			if !c.added {
				c.index, c.added = uint32(len(b.Positions)), true
				b.Positions = append(b.Positions, c.placed)
				b.Normals = append(b.Normals, b.place.Direction(c.normal).Unit().Float32())
				b.UVs = append(b.UVs, [2]float32{float32(c.u), float32(c.v)})
			}
			b.Indices = append(b.Indices, c.index)
		}
	}
	below, above := make([]corner, columns+1), make([]corner, columns+1)
	fill(below, 0)
	for row := range rows {
		fill(above, row+1)
		for column := range columns {
			triangle(&below[column], &below[column+1], &above[column+1])
			triangle(&below[column], &above[column+1], &above[column])
		}
		below, above = above, below
	}
}

// fit scales all that was added about the origin, until the farthest vertex is at distance 1.
func (b *builder) fit() {
	farthest := 0.0
	for _, p := range b.Positions {
		farthest = max(farthest, geom.From(p).Len())
	}
	for i, p := range b.Positions {
		b.Positions[i] = geom.From(p).Scale(1 / farthest).Float32()
	}
}

// around is the angle of a step round a circle. The last step is exactly the first, which closes the seam.
func around(step, steps int) float64 { return 2 * math.Pi * float64(step%steps) / float64(steps) }
