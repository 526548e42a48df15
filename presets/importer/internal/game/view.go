package game

import (
	"math"
	"slices"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/importer/internal/job"
	"phonglab/presets/importer/internal/surface"
)

// sample is a point of the surface that the camera sees.
type sample struct {
	position        geom.Vec // in the mesh's coordinates
	depth, distance float64
	object          string
}

// The samples are a tiny picture. A file does not say how wide the game's is, so this is a common shape.
const columns, rows = 27, 17

// setCamera uses the game's camera, or one above the scene, and gives what it sees. It orbits about the middle of that.
func (s *Scene) setCamera(b *builder) []sample {
	low, high := box(b.Positions)
	center, radius := low.Lerp(high, 0.5).Add(b.Origin), geom.Clamp(high.Sub(low).Len()/2, 1e-3, 1e9)
	back := geom.V(1, 1.2, 2).Unit()
	right := geom.Y.Cross(back).Unit()
	above := geom.Basis(right, back.Cross(right), back, center.Add(back.Scale(2.6*radius)))
	camera := Or(s.Camera, job.Camera{WorldFromCamera: above, FOV: 35})
	camera.FOV = geom.Round(geom.Clamp(camera.FOV, 0.01, 179), 3)
	eye, forward := camera.WorldFromCamera.Column(3), camera.WorldFromCamera.Column(2).Neg().UnitOr(geom.Z.Neg())
	right = forward.Cross(camera.WorldFromCamera.Column(1)).UnitOr(forward.Perpendicular())
	up := right.Cross(forward)

	seen := b.look(geom.Basis(right, up, forward.Neg(), eye.Sub(b.Origin)), camera.FOV)
	depths := []float64{}
	for _, point := range seen {
		depths = append(depths, point.depth)
	}
	if len(depths) == 0 {
		depths = append(depths, radius)
	}
	slices.Sort(depths)
	target := eye.Add(forward.Scale(max(depths[len(depths)/2], 0.01)))
	if math.Abs(right.Y) < 1e-4 && up.Y > 0.01 { // it does not roll
		up = geom.Y
	}
	s.Preset.Stage.Camera = presets.Camera{
		Position: surface.Round(eye.Array()), Target: surface.Round(target.Array()), Up: surface.Round(up.Array()), FOV: camera.FOV,
	}
	return seen
}

// look casts a ray for each pixel, at the triangles whose outline may cover it.
func (b *builder) look(meshFromEye geom.Mat, fov float64) (seen []sample) {
	eyeFromMesh, pitch := meshFromEye.Inverse(), 2*math.Tan(geom.Radians(fov/2))/rows
	var nearest [rows][columns]sample
	for _, piece := range b.pieces {
		for face := range slices.Chunk(piece.corners, 3) {
			var corners [3]geom.Vec
			for i, index := range face {
				corners[i] = eyeFromMesh.Point(geom.From(b.Positions[index]))
			}
			if piece.culled && corners[1].Sub(corners[0]).Cross(corners[2].Sub(corners[0])).Dot(corners[0]) > 0 {
				continue
			}
			left, right, bottom, top := outline(corners, pitch)
			for y := bottom; y <= top; y++ {
				for x := left; x <= right; x++ {
					ray := geom.Ray{Direction: geom.V(float64(x-columns/2)*pitch, float64(y-rows/2)*pitch, -1)}
					depth, _, _, hit := ray.Triangle(corners[0], corners[1], corners[2])
					if at := &nearest[y][x]; hit && depth > 0 && (at.depth == 0 || depth < at.depth) {
						point := ray.At(depth)
						*at = sample{position: meshFromEye.Point(point), depth: depth, distance: point.Len(), object: piece.object}
					}
				}
			}
		}
	}
	for _, row := range nearest {
		seen = append(seen, slices.DeleteFunc(row[:], func(point sample) bool { return point.depth == 0 })...)
	}
	return seen
}

// outline bounds a triangle in pixels. One that passes the eye may cover any.
func outline(corners [3]geom.Vec, pitch float64) (left, right, bottom, top int) {
	a, b, c := corners[0], corners[1], corners[2]
	if !(min(a.Z, b.Z, c.Z) < 0) {
		return 0, -1, 0, -1
	}
	if max(a.Z, b.Z, c.Z) >= 0 {
		return 0, columns - 1, 0, rows - 1
	}
	a, b, c = a.Scale(-1/(a.Z*pitch)), b.Scale(-1/(b.Z*pitch)), c.Scale(-1/(c.Z*pitch))
	if math.IsNaN(a.X + b.X + c.X + a.Y + b.Y + c.Y) {
		return 0, -1, 0, -1
	}
	span := func(low, high float64, count int) (int, int) {
		middle, last := float64(count/2), float64(count-1)
		return int(geom.Clamp(math.Ceil(low+middle), 0, last+1)), int(geom.Clamp(math.Floor(high+middle), -1, last))
	}
	left, right = span(min(a.X, b.X, c.X), max(a.X, b.X, c.X), columns)
	bottom, top = span(min(a.Y, b.Y, c.Y), max(a.Y, b.Y, c.Y), rows)
	return left, right, bottom, top
}
