package godot

import (
	"math"

	"phonglab/internal/geom"
	"phonglab/presets/importer/internal/game"
)

// primitives build Godot's PrimitiveMesh classes, with v = 0 at a picture's top.
var primitives = map[string]func(properties, *game.Geometry){
	"PlaneMesh":  func(p properties, g *game.Geometry) { plane(p, g, p.vector("size", 2, 2), p.choice("orientation", 1)) },
	"QuadMesh":   func(p properties, g *game.Geometry) { plane(p, g, p.vector("size", 1, 1), p.choice("orientation", 2)) },
	"BoxMesh":    func(p properties, g *game.Geometry) { box(p, g, 3, 2) },
	"CSGBox3D":   func(p properties, g *game.Geometry) { box(p, g, 1, 1) },
	"SphereMesh": sphere, "CylinderMesh": cylinder, "CapsuleMesh": capsule, "TorusMesh": torus, "PrismMesh": prism,
}

func plane(p properties, g *game.Geometry, size []float64, orientation int) {
	right, up := geom.X, geom.Y
	switch orientation {
	case 0:
		right = geom.Z.Neg()
	case 1:
		up = geom.Z.Neg()
	}
	g.Rectangle(0, geom.From([3]float64(p.vector("center_offset", 0, 0, 0))), right.Scale(size[0]), up.Scale(size[1]), geom.FlipV)
}

// tile maps a face to its place in an atlas.
func tile(index, columns, rows int) geom.Affine {
	width, height := 1/float64(columns), 1/float64(rows)
	corner := [2]float64{float64(index%columns) * width, float64(index/columns%rows) * height}
	return geom.Tiling([2]float64{width, height}, corner).Mul(geom.FlipV)
}

func box(p properties, g *game.Geometry, columns, rows int) {
	size := p.vector("size", 1, 1, 1)
	x, y, z := geom.X.Scale(size[0]), geom.Y.Scale(size[1]), geom.Z.Scale(size[2])
	faces := [][3]geom.Vec{{z, x, y}, {x, z.Neg(), y}, {z.Neg(), x.Neg(), y}, {x.Neg(), z, y}, {y, x.Neg(), z}, {y.Neg(), x, z}}
	for i, face := range faces {
		g.Rectangle(0, face[0].Scale(0.5), face[1], face[2], tile(i, columns, rows))
	}
}

func prism(p properties, g *game.Geometry) {
	size, lean := p.vector("size", 1, 1, 1), p.number("left_to_right", 0.5)
	left, right := geom.V(-size[0]/2, -size[1]/2, 0), geom.V(size[0]/2, -size[1]/2, 0)
	apex, z := geom.V((lean-0.5)*size[0], size[1]/2, 0), geom.Z.Scale(size[2])
	g.Rectangle(0, right.Lerp(apex, 0.5), z.Neg(), apex.Sub(right), tile(1, 3, 2))
	g.Rectangle(0, left.Lerp(apex, 0.5), z, apex.Sub(left), tile(3, 3, 2))
	g.Rectangle(0, left.Lerp(right, 0.5), right.Sub(left), z, tile(5, 3, 2))
	for i, side := range []float64{1, -1} {
		end := func(at geom.Vec, u, v float64) game.Vertex {
			uv := tile(2*i, 3, 2).Apply([2]float64{0.5 + side*(u-0.5), v})
			return game.Vertex{Position: at.Add(z.Scale(side / 2)), Normal: geom.Z.Scale(side), UV: uv}
		}
		g.Triangle(end(left, 0, 0), end(right, 1, 0), end(apex, lean, 1))
	}
}

func sphere(p properties, g *game.Geometry) {
	radius, halfHeight, isHalf := p.number("radius", 0.5), p.number("height", 1)/2, p.isOn("is_hemisphere")
	if isHalf {
		halfHeight *= 2
	}
	g.Grid(0, p.number("radial_segments", 64), p.number("rings", 32)+1, func(u, v float64) game.Vertex {
		ring, y := math.Sincos(math.Pi * v)
		x, z := math.Sincos(2 * math.Pi * u)
		vertex := game.Vertex{Position: geom.V(x*ring*radius, y*halfHeight, z*ring*radius), UV: [2]float64{u, v}}
		vertex.Normal = geom.V(x*ring*halfHeight, y*radius, z*ring*halfHeight).Unit()
		if isHalf && y < 0 {
			vertex.Position.Y, vertex.Normal = 0, geom.Y.Neg()
		}
		return vertex
	})
}

func cylinder(p properties, g *game.Geometry) {
	top, bottom := p.number("top_radius", 0.5), p.number("bottom_radius", 0.5)
	height, columns := p.number("height", 2), p.number("radial_segments", 64)
	g.Grid(0, columns, p.number("rings", 4)+1, func(u, v float64) game.Vertex {
		x, z := math.Sincos(2 * math.Pi * u)
		radius, normal := top+v*(bottom-top), geom.V(x*height, bottom-top, z*height).Unit()
		return game.Vertex{Position: geom.V(x*radius, (0.5-v)*height, z*radius), Normal: normal, UV: [2]float64{u, v / 2}}
	})
	for i, key := range []string{"cap_top", "cap_bottom"} {
		radius, side := []float64{top, bottom}[i]*p.number(key, 1), float64(1-2*i)
		g.Grid(0, columns, 1, func(u, v float64) game.Vertex {
			x, z := math.Sincos(2 * math.Pi * u)
			uv := [2]float64{0.5 + (v*x-side)/4, 0.75 + side*v*z/4}
			return game.Vertex{Position: geom.V(v*x*radius, side*height/2, v*z*radius), Normal: geom.Y.Scale(side), UV: uv}
		})
	}
}

func capsule(p properties, g *game.Geometry) {
	radius := p.number("radius", 0.5)
	uv := func(band int, u, v float64) [2]float64 { return [2]float64{u, (float64(band) + v) / 3} }
	game.Capsule(g, radius, p.number("height", 2)-2*radius, p.number("radial_segments", 64), p.number("rings", 8)+1, math.Pi, uv)
}

func torus(p properties, g *game.Geometry) {
	inner, outer := p.number("inner_radius", 0.5), p.number("outer_radius", 1)
	g.Grid(0, p.number("rings", 64), p.number("ring_segments", 32), func(u, v float64) game.Vertex {
		outward := geom.V(-math.Sin(2*math.Pi*u), 0, -math.Cos(2*math.Pi*u))
		normal := geom.Y.Scale(math.Sin(2 * math.Pi * v)).Sub(outward.Scale(math.Cos(2 * math.Pi * v)))
		position := outward.Scale((inner + outer) / 2).Add(normal.Scale(math.Abs(outer-inner) / 2))
		return game.Vertex{Position: position, Normal: normal, UV: [2]float64{u, v}}
	})
}
