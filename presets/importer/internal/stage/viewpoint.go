package stage

import (
	"math"

	"phonglab/internal/geom"
	"phonglab/internal/mesh"
	"phonglab/presets"
)

// face is a triangle in the file's coordinates.
type face struct {
	center, normal geom.Vec
	area           float64
}

// sampleFaces picks a few thousand triangles, by the golden ratio so as not to fall in step with the mesh's rows.
func sampleFaces(m *mesh.Mesh) []face {
	faces := make([]face, min(m.Triangles(), 8192))
	for i := range faces {
		triangle := i
		if len(faces) < m.Triangles() {
			_, share := math.Modf(float64(i) * math.Phi)
			triangle = int(share * float64(m.Triangles()))
		}
		a, b, c := m.Corners(triangle)
		cross := b.Sub(a).Cross(c.Sub(a))
		faces[i] = face{center: a.Add(b).Add(c).Scale(1.0 / 3).Add(m.Origin), normal: cross.Unit(), area: cross.Len() / 2}
	}
	return faces
}

// viewpoint keeps the default camera position, unless a flat model would be seen edge-on or from behind.
func viewpoint(faces []face, initial presets.Vec3) presets.Vec3 {
	projected := func(direction geom.Vec) (area, signed float64) {
		for _, f := range faces {
			area, signed = area+f.area*math.Abs(f.normal.Dot(direction)), signed+f.area*f.normal.Dot(direction)
		}
		return area, signed
	}
	axis := principalNormal(faces)
	widest, signed := projected(axis)
	if signed < -0.2*widest {
		axis = axis.Neg()
	}
	seen, front := projected(geom.Z)
	if seen >= 0.2*widest && front >= -0.9*seen {
		return initial
	}
	if axis.Y*axis.Y > 0.8 { // from straight above, the camera has no up
		axis = axis.Add(geom.Z.Scale(0.6)).Unit()
	}
	eye := axis.Scale(geom.From(initial).Len())
	return presets.Vec3{geom.Round(eye.X, 2), geom.Round(eye.Y, 2), geom.Round(eye.Z, 2)}
}

// principalNormal is the axis that most of the surface faces along, either way: the main eigenvector of the normals'
// covariance, by power iteration. It points upwards or to the right where there is a choice.
func principalNormal(faces []face) geom.Vec {
	var x, y, z geom.Vec
	for _, f := range faces {
		n := f.normal.Scale(f.area)
		x, y, z = x.Add(n.Scale(f.normal.X)), y.Add(n.Scale(f.normal.Y)), z.Add(n.Scale(f.normal.Z))
	}
	covariance, axis := geom.Basis(x, y, z, geom.Vec{}), geom.V(0.5, 0.8, 0.3)
	for range 32 {
		axis = covariance.Direction(axis).UnitOr(geom.Z)
	}
	return axis
}
