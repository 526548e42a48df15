package stage

import (
	"math"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/export/internal/fit"
)

// Placement is a transform in the parts that engines keep: scale first, then rotation, then position.
type Placement struct {
	Position, Scale [3]float32
	Rotation        [4]float32 // a quaternion: x, y, z, w
	Matrix          geom.Mat
}

// decompose is for a matrix that does not mirror or shear.
func decompose(m geom.Mat) Placement {
	var scale [3]float64
	var axes [3]geom.Vec
	for i := range axes {
		scale[i] = m.Column(i).Len()
		axes[i] = m.Column(i).Scale(1 / scale[i])
	}
	x, y, z := axes[0], axes[1], axes[2]
	// Each row is the quaternion times four times one of its own parts. The one with the largest part is the most exact.
	rows := [4][4]float64{
		{1 + x.X - y.Y - z.Z, x.Y + y.X, x.Z + z.X, y.Z - z.Y},
		{x.Y + y.X, 1 - x.X + y.Y - z.Z, y.Z + z.Y, z.X - x.Z},
		{x.Z + z.X, y.Z + z.Y, 1 - x.X - y.Y + z.Z, x.Y - y.X},
		{y.Z - z.Y, z.X - x.Z, x.Y - y.X, 1 + x.X + y.Y + z.Z},
	}
	best := 0
	for i := range rows {
		if rows[i][i] > rows[best][best] {
			best = i
		}
	}
	p := Placement{Position: m.Column(3).Float32(), Scale: geom.From(scale).Float32(), Matrix: m}
	for i, value := range rows[best] {
		p.Rotation[i] = float32(geom.Round(value/(2*math.Sqrt(rows[best][best])), 9))
	}
	return p
}

// Facing stands at a point with its −Z axis along a unit direction.
func Facing(at, toward geom.Vec) Placement {
	right := toward.Perpendicular()
	return decompose(geom.Basis(right, right.Cross(toward), toward.Neg(), at))
}

// ModelFromMesh undoes what the stage has baked into the vertices of the model's submeshes.
func (st *Stage) ModelFromMesh() geom.Mat {
	model, _ := st.SplitGround()
	if len(model) == 0 {
		return geom.Identity()
	}
	return st.WorldFromObject().Inverse().Mul(model[0].Placement.Matrix)
}

// Camera looks along its −Z axis.
func (st *Stage) Camera() Placement {
	return decompose(st.View().WorldFromEye())
}

// SunDistance is how many of the object's radii a directional light stands back from it, for its shadow map.
const SunDistance = 4

// PlaceLight places a light in the world, or in the camera's frame if that carries it.
func (st *Stage) PlaceLight(source *fit.Source) Placement {
	if source.Light.Type != presets.Directional {
		return Facing(source.At, source.Toward)
	}
	center, radius := st.Bounds()
	if source.OnCamera {
		center = st.View().WorldFromEye().Inverse().Point(center)
	}
	return Facing(center.Sub(source.Toward.Scale(SunDistance*radius)), source.Toward)
}

// Up is the axis for orbit controls: the preset's, unless that lies along the view.
func (st *Stage) Up() [3]float32 {
	if up := geom.From(st.Preset.Stage.Camera.Up).Unit(); up.Cross(st.View().Back).Len() > 1e-3 {
		return up.Float32()
	}
	return st.View().Up.Float32()
}

// List is a vector for a snippet: five digits of its length, and no rounding noise.
func List(v geom.Vec) string {
	decimals := 4 - int(math.Floor(math.Log10(max(v.Len(), 1e-2))))
	return code.List(code.Number, geom.Round(v.X, decimals), geom.Round(v.Y, decimals), geom.Round(v.Z, decimals))
}
