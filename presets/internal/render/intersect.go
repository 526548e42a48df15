package render

import (
	"cmp"
	"math"
	"slices"

	"phonglab/internal/geom"
	"phonglab/internal/mesh"
	"phonglab/presets"
	"phonglab/presets/scene"
)

func pixelRay(view scene.View, x, y, width, height int) geom.Ray {
	return view.Ray(float64(x)+0.5, float64(y)+0.5, float64(width), float64(height))
}

// inObject keeps the direction's length in step, so that distances along the ray stay what they are in the world.
func (r *Renderer) inObject(ray geom.Ray) geom.Ray {
	return geom.Ray{Origin: r.objectFromWorld.Point(ray.Origin), Direction: r.objectFromWorld.Direction(ray.Direction)}
}

// rayKind tells a ray from the camera from one to or from a light. Only the first passes through culled faces.
type rayKind int

const (
	cameraRay rayKind = iota
	shadowRay
)

// intersect lists where one ray meets the mesh, from near to far.
func (r *Renderer) intersect(ray geom.Ray, kind rayKind) []mesh.Hit {
	ray = r.inObject(ray)
	return sorted(slices.DeleteFunc(r.scene.Mesh.Hits(ray), func(hit mesh.Hit) bool { return r.passes(ray, kind, hit) }))
}

// passes tells whether a ray in object space goes through a hit: a hidden part, a culled face, or a cut-out texel.
func (r *Renderer) passes(ray geom.Ray, kind rayKind, hit mesh.Hit) bool {
	part := r.parts[hit.Part]
	m := &r.scene.Preset.Materials[part.Material]
	switch {
	case part.Hidden, kind == cameraRay && m.Cull == presets.CullBack && r.scene.Mesh.FaceNormal(hit.Triangle).Dot(ray.Direction) > 0:
		return true
	case m.AlphaCutoff > 0:
		return r.cover(hit).Opacity < m.AlphaCutoff
	}
	return false
}

// rasterize is intersect for every pixel of a picture. It tests a triangle only against the pixels in its bounding box.
func (r *Renderer) rasterize(view scene.View, kind rayKind, width, height int) [][]mesh.Hit {
	shape, rays, hits := r.scene.Mesh, make([]geom.Ray, width*height), make([][]mesh.Hit, width*height)
	for i := range rays {
		rays[i] = r.inObject(pixelRay(view, i%width, i/width, width, height))
	}
	projected := project(shape, view.WorldFromEye().Inverse().Mul(r.worldFromObject), view.Focal(float64(height)), width, height)
	for index, part := range shape.Parts {
		for triangle := part.First / 3; triangle < (part.First+part.Count)/3; triangle++ {
			at := shape.Indices[3*triangle:]
			left, top, right, bottom := box(projected[at[0]], projected[at[1]], projected[at[2]], width, height)
			for y := top; y <= bottom; y++ {
				for i := y*width + left; i <= y*width+right; i++ {
					if t, u, v, hit := rays[i].Triangle(shape.Corners(triangle)); hit {
						hits[i] = append(hits[i], mesh.Hit{Distance: t, Triangle: triangle, Part: index, Weights: [3]float64{1 - u - v, u, v}})
					}
				}
			}
		}
	}
	for i := range hits {
		hits[i] = sorted(slices.DeleteFunc(hits[i], func(hit mesh.Hit) bool { return r.passes(rays[i], kind, hit) }))
	}
	return hits
}

// project gives each vertex's place in pixels, with its depth as z.
func project(m *mesh.Mesh, eyeFromObject geom.Mat, focal float64, width, height int) []geom.Vec {
	projected := make([]geom.Vec, len(m.Positions))
	for i, position := range m.Positions {
		p := eyeFromObject.Point(geom.From(position))
		projected[i] = geom.V(float64(width)/2-p.X*focal/p.Z, float64(height)/2+p.Y*focal/p.Z, -p.Z)
	}
	return projected
}

// box holds the pixels whose centres a projected triangle may cover. It is empty if right < left or bottom < top.
func box(a, b, c geom.Vec, width, height int) (left, top, right, bottom int) {
	if max(a.Z, b.Z, c.Z) <= 0 {
		return 0, 0, -1, -1
	}
	if !(min(a.Z, b.Z, c.Z) > 0) { // it reaches behind the camera, where its projection means nothing
		return 0, 0, width - 1, height - 1
	}
	const slack = 1e-6 // for a centre that lies on an edge
	first := func(x float64, size int) int { return int(geom.Clamp(math.Ceil(x-0.5-slack), 0, float64(size))) }
	last := func(x float64, size int) int { return int(geom.Clamp(math.Floor(x-0.5+slack), -1, float64(size-1))) }
	return first(min(a.X, b.X, c.X), width), first(min(a.Y, b.Y, c.Y), height), last(max(a.X, b.X, c.X), width), last(max(a.Y, b.Y, c.Y), height)
}

// sorted runs from near to far. A ray along an edge meets both of its triangles, which are one surface.
func sorted(hits []mesh.Hit) []mesh.Hit {
	slices.SortStableFunc(hits, func(a, b mesh.Hit) int { return cmp.Compare(a.Distance, b.Distance) })
	return slices.CompactFunc(hits, func(a, b mesh.Hit) bool { return math.Abs(a.Distance-b.Distance) < 1e-8*a.Distance })
}
