package threejs

import (
	"cmp"
	"math"
	"slices"

	"phonglab/internal/geom"
	"phonglab/presets/importer/internal/game"
)

// solids are the corners of the regular polyhedra, turned as three.js has them.
var solids = map[string][]geom.Vec{
	"Tetrahedron":  {geom.V(1, 1, 1), geom.V(-1, -1, 1), geom.V(-1, 1, -1), geom.V(1, -1, -1)},
	"Octahedron":   symmetric(geom.X),
	"Icosahedron":  symmetric(geom.V(0, 1, math.Phi)),
	"Dodecahedron": append(symmetric(geom.V(1, 1, 1)), symmetric(geom.V(0, 1/math.Phi, math.Phi))...),
}

// symmetric is a point with every choice of signs, and every cyclic order of its coordinates.
func symmetric(p geom.Vec) (points []geom.Vec) {
	for i := range 24 {
		sign := func(bit int) float64 { return float64(1 - 2*(i>>bit&1)) }
		a := p.Array()
		point := geom.V(sign(0)*a[i/8], sign(1)*a[(i/8+1)%3], sign(2)*a[(i/8+2)%3])
		if !slices.Contains(points, point) {
			points = append(points, point)
		}
	}
	return points
}

// hull gives the triangles of a convex solid about the origin. A face with more corners becomes a fan.
func hull(corners []geom.Vec) (triangles [][3]geom.Vec) {
	var normals []geom.Vec
	for i := range len(corners) * len(corners) * len(corners) {
		a, b, c := corners[i%len(corners)], corners[i/len(corners)%len(corners)], corners[i/len(corners)/len(corners)]
		normal := b.Sub(a).Cross(c.Sub(a)).Unit()
		isOutside := func(p geom.Vec) bool { return p.Sub(a).Dot(normal) > 1e-6 }
		isKnown := func(known geom.Vec) bool { return known.Dot(normal) > 0.999 }
		if !(normal.Dot(a) > 1e-6) || slices.ContainsFunc(corners, isOutside) || slices.ContainsFunc(normals, isKnown) {
			continue
		}
		normals = append(normals, normal)
		face := slices.DeleteFunc(slices.Clone(corners), func(p geom.Vec) bool { return p == a || p.Sub(a).Dot(normal) < -1e-6 })
		slices.SortFunc(face, func(p, q geom.Vec) int { return cmp.Compare(0, p.Sub(a).Cross(q.Sub(a)).Dot(normal)) })
		for at := 1; at < len(face); at++ {
			triangles = append(triangles, [3]geom.Vec{a, face[at-1], face[at]})
		}
	}
	return triangles
}

func polyhedron(corners []geom.Vec, p parameters, g *game.Geometry) {
	const finest = 100 // already a sphere
	steps := int(geom.Clamp(p.Detail, 0, finest)) + 1
	for _, face := range hull(corners) {
		alongB, alongC := face[1].Sub(face[0]), face[2].Sub(face[0])
		middle := face[0].Add(face[1]).Add(face[2])
		at := func(b, c int) game.Vertex {
			d := face[0].Add(alongB.Scale(float64(b) / float64(steps))).Add(alongC.Scale(float64(c) / float64(steps))).Unit()
			azimuth := math.Atan2(middle.Z, -middle.X)
			azimuth += math.Remainder(math.Atan2(d.Z, -d.X)-azimuth, 2*math.Pi) // no face spans the seam
			uv := [2]float64{azimuth/(2*math.Pi) + 0.5, math.Asin(d.Y)/math.Pi + 0.5}
			vertex := game.Vertex{Position: d.Scale(p.Radius), Normal: d, UV: uv}
			if steps == 1 {
				vertex.Normal = alongB.Cross(alongC).Unit()
			}
			return vertex
		}
		for b := range steps {
			for c := range steps - b {
				g.Triangle(at(b, c), at(b+1, c), at(b, c+1))
				if b+c+1 < steps {
					g.Triangle(at(b+1, c), at(b+1, c+1), at(b, c+1))
				}
			}
		}
	}
}
