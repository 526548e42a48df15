package geom

import "math"

// Affine transforms texture coordinates. It is stored by rows: u' = a[0]·u + a[1]·v + a[2], v' = a[3]·u + a[4]·v + a[5].
type Affine [6]float64

var (
	IdentityAffine = Affine{1, 0, 0, 0, 1, 0}
	// FlipV goes between coordinates with v = 0 at a picture's top and those with v = 0 at its bottom.
	FlipV = Affine{1, 0, 0, 0, -1, 1}
)

// Tiling scales, and then shifts.
func Tiling(scale, offset [2]float64) Affine {
	return Affine{scale[0], 0, offset[0], 0, scale[1], offset[1]}
}

// Turning turns from u towards v, about the origin.
func Turning(radians float64) Affine {
	sin, cos := math.Sincos(radians)
	return Affine{cos, -sin, 0, sin, cos, 0}
}

// Mul applies b first.
func (a Affine) Mul(b Affine) Affine {
	return Affine{
		a[0]*b[0] + a[1]*b[3], a[0]*b[1] + a[1]*b[4], a[0]*b[2] + a[1]*b[5] + a[2],
		a[3]*b[0] + a[4]*b[3], a[3]*b[1] + a[4]*b[4], a[3]*b[2] + a[4]*b[5] + a[5],
	}
}

func (a Affine) Apply(uv [2]float64) [2]float64 {
	return [2]float64{a[0]*uv[0] + a[1]*uv[1] + a[2], a[3]*uv[0] + a[4]*uv[1] + a[5]}
}

func (a Affine) Determinant() float64 { return a[0]*a[4] - a[1]*a[3] }

// Inverse needs a determinant other than 0.
func (a Affine) Inverse() Affine {
	d := a.Determinant()
	return Affine{a[4] / d, -a[1] / d, 0, -a[3] / d, a[0] / d, 0}.Mul(Affine{1, 0, -a[2], 0, 1, -a[5]})
}
