package formula

import (
	"math"

	"phonglab/internal/geom"
)

// BroadExponent is the highlight's exponent in every test picture.
const BroadExponent = 3

// shader is a formula at work in one scene, with the light in one place.
type shader struct {
	Formula
	normals, positions, viewerPositions []geom.Vec
	light, eye                          geom.Vec
}

// point is a place in a triangle.
type point struct {
	corners [3]uint32
	weights [3]float64
}

func newShader(f Formula, shot *Shot, place int) shader {
	s := shot.Scene
	sh := shader{
		Formula: f, normals: s.normals[f[NormalSpace]][f[NormalCarry]],
		positions: s.positions[f[PositionSpace]], viewerPositions: s.positions[f[ViewerPositionSpace]],
	}
	camera, m, asPoint := s.View.Inverse(), geom.Identity(), f[LightKind] == Point
	switch f[LightCarry] {
	case ByView:
		m = s.View
	case ByViewWrongW:
		m, asPoint = s.View, !asPoint
	case ByModel:
		m = s.Model
	case ByModelView:
		m = s.View.Mul(s.Model)
	}
	switch {
	case f[LightCarry] == AtOrigin:
	case f[LightCarry] == AtEye:
		sh.light = camera.Column(3)
	case asPoint:
		sh.light = m.Point(shot.Light[place])
	default:
		sh.light = m.Direction(shot.Light[place])
	}
	sh.eye = [...]geom.Vec{
		EyeInWorld: camera.Column(3), EyeAsDirection: shot.Eye, AlongZ: geom.Z, AlongCameraAxis: camera.Column(2), EyeAtLight: sh.light,
		EyeInObject: s.Model.Inverse().Point(camera.Column(3)),
	}[f[Viewer]]
	return sh
}

// interpolate gives a vector that is worked out at the corners, normalised where the choice of length says.
func interpolate(at point, length uint8, a, b, c geom.Vec) geom.Vec {
	if length == UnitTwice || length == UnitAtVertices {
		a, b, c = a.Unit(), b.Unit(), c.Unit()
	}
	if length == Provoking {
		return c.Unit()
	}
	v := a.Scale(at.weights[0]).Add(b.Scale(at.weights[1])).Add(c.Scale(at.weights[2]))
	if length == Unit || length == UnitTwice {
		return v.Unit()
	}
	return v
}

func (sh *shader) normal(at point) geom.Vec {
	return interpolate(at, sh.Formula[NormalLength], sh.normals[at.corners[0]], sh.normals[at.corners[1]], sh.normals[at.corners[2]])
}

// toward gives l or v.
func toward(at point, target geom.Vec, positions []geom.Vec, distant bool, length, sign uint8) (v geom.Vec) {
	switch {
	case distant && length == Raw:
		v = target
	case distant:
		v = target.Unit()
	default:
		v = interpolate(at, length,
			target.Sub(positions[at.corners[0]]), target.Sub(positions[at.corners[1]]), target.Sub(positions[at.corners[2]]))
	}
	if sign == Minus {
		return v.Neg()
	}
	return v
}

func (sh *shader) toLight(at point) geom.Vec {
	return toward(at, sh.light, sh.positions, sh.Formula[LightKind] == Direction, sh.Formula[LightLength], sh.Formula[LightSign])
}

func (sh *shader) toViewer(at point) geom.Vec {
	return toward(at, sh.eye, sh.viewerPositions, sh.IsDistant(), sh.Formula[ViewerLength], sh.Formula[ViewerSign])
}

func (sh *shader) distance(at point) float64 {
	return toward(at, sh.light, sh.positions, false, Raw, Plus).Len()
}

func (sh *shader) cos(at point) float64 { return sh.normal(at).Dot(sh.toLight(at)) }

func (sh *shader) capped(cos float64) float64 {
	if sh.Formula[Ceiling] == Saturated && cos > 1 {
		return 1
	}
	return cos
}

func (sh *shader) diffuse(at point) float64 {
	switch cos := sh.capped(sh.cos(at)); sh.Formula[Clamp] {
	case Unclamped:
		return cos
	case Absolute:
		return math.Abs(cos)
	default:
		return max(0, cos)
	}
}

// highlight takes the guard's n·l from the diffuse term, as shaders do.
func (sh *shader) highlight(at point, diffuse *shader) float64 {
	factor := 1.0
	if guard := sh.Formula[Guard]; guard == TimesCos {
		factor = diffuse.diffuse(at)
	} else if guard == Tested && diffuse.cos(at) <= 0 {
		return 0
	}
	switch cos := sh.capped(sh.lobe(at)); {
	case cos >= 0 || sh.Formula[Clamp] == Absolute:
		return factor * math.Abs(cos*cos*cos)
	case sh.Formula[Clamp] == Unclamped:
		return factor // what source.PowControl makes of a negative base
	}
	return 0
}

func (sh *shader) lobe(at point) float64 {
	n := sh.normal(at)
	atVertices := func(length uint8, vector func(point) geom.Vec) geom.Vec {
		return interpolate(at, length, vector(at.corner(0)), vector(at.corner(1)), vector(at.corner(2)))
	}
	halfway := func(at point) geom.Vec { return sh.toLight(at).Add(sh.toViewer(at)) }
	mirrored := func(at point) geom.Vec { return sh.toLight(at).Mirror(sh.normal(at)) }
	switch sh.Formula[Lobe] {
	case PhongUnit:
		return sh.toLight(at).Mirror(n).Unit().Dot(sh.toViewer(at))
	case PhongClampedCos:
		l := sh.toLight(at)
		return n.Scale(2 * max(0, n.Dot(l))).Sub(l).Dot(sh.toViewer(at))
	case PhongAtVertices:
		return atVertices(Unit, mirrored).Dot(sh.toViewer(at))
	case PhongAtVerticesRaw:
		return atVertices(Raw, mirrored).Dot(sh.toViewer(at))
	case Blinn:
		return n.Dot(halfway(at).Unit())
	case BlinnRaw:
		return n.Dot(halfway(at))
	case BlinnAtVertices:
		return n.Dot(atVertices(UnitTwice, halfway))
	case BlinnAtVerticesRaw:
		return n.Dot(atVertices(UnitAtVertices, halfway))
	}
	return sh.toLight(at).Mirror(n).Dot(sh.toViewer(at))
}

func (p point) corner(i int) point {
	p.weights = [3]float64{}
	p.weights[i] = 1
	return p
}
