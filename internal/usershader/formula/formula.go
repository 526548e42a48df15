// Package formula models the ways in which people write Phong shading, right and wrong, and finds the one that explains
// a shader's pictures. It knows nothing of the shader's text.
package formula

// Step is one decision in a shader, such as what is done to the normal.
type Step int

// The steps. The diffuse term has those before Viewer.
const (
	NormalSpace Step = iota
	NormalCarry
	NormalLength
	PositionSpace
	LightCarry
	LightKind
	LightSign
	LightLength
	Stage
	Clamp
	Ceiling
	Falloff
	Encoding
	Floor

	Viewer
	ViewerPositionSpace
	ViewerSign
	ViewerLength
	Lobe
	Guard
	steps
)

// Formula holds the choice at each step. The zero value is the textbook's shader in world space.
type Formula [steps]uint8

// The choices for NormalSpace, PositionSpace and ViewerPositionSpace.
const (
	World = iota
	View
	Object
	ViewOfObject // by the view matrix alone
	Unmoved      // a position that is turned and scaled, but not moved
	UnmovedView
	Clip
)

// The choices for NormalCarry.
const (
	InverseTranspose = iota
	SameMatrix
	AsPoint
	InverseTransposeMoved
	InverseOnly
	TransposeOnly
)

// The choices for NormalLength, LightLength and ViewerLength.
const (
	Unit      = iota
	UnitTwice // at each vertex, and again at each pixel
	Raw
	UnitAtVertices
	Provoking // a flat normal
)

// The choices for LightCarry.
const (
	AsGiven = iota
	ByView
	ByViewWrongW
	ByModel
	ByModelView
	AtOrigin // these two are for a shader with no input for the light's place
	AtEye
)

// The choices for LightKind, and for LightSign and ViewerSign.
const (
	Point, Direction = 0, 1
	Plus, Minus      = 0, 1
)

// The choices for Stage.
const (
	PerPixel = iota
	PerVertex
	PerFace
)

// The choices for Clamp.
const (
	Clamped = iota
	Unclamped
	Absolute
)

// The choices for Ceiling: whether the cosine is held to 1, which matters only if a vector is too long.
const Unbounded, Saturated = 0, 1

// The choices for Falloff.
const (
	NoFalloff = iota
	InverseSquare
	AnyFalloff
)

// The choices for Encoding.
const (
	Plain = iota
	Gamma22
	SRGB
	Gamma2
	Gamma24
	ReinhardGamma
	Reinhard
)

// The choices for Floor: whether black pixels may have been clamped, and so say nothing.
const KeepBlack, IgnoreBlack = 0, 1

// The choices for Viewer.
const (
	EyeInWorld = iota
	EyeAtOrigin
	EyeAsDirection
	AlongZ
	AlongCameraAxis
	EyeAtLight
	EyeInObject
)

// The choices for Lobe.
const (
	Phong           = iota
	PhongUnit       // r is normalised
	PhongClampedCos // r is made from max(n·l, 0)
	PhongAtVertices // r is interpolated, then normalised
	PhongAtVerticesRaw
	Blinn
	BlinnRaw
	BlinnAtVertices
	BlinnAtVerticesRaw
)

// The choices for Guard: what keeps the highlight off the side that faces away from the light.
const (
	Tested = iota
	Untested
	TimesCos
)

// costs say how much better each choice must fit than the plainest one: about 1 for a mistake, and less for a variation.
var costs = [steps][]float64{
	NormalSpace:         {0, 0, 1, 1.1},
	NormalCarry:         {0, 1, 1, 1.1, 1.3, 1.3},
	NormalLength:        {0, 0.1, 1, 1.1, 0.5},
	PositionSpace:       {0, 0, 1, 1.1, 1.2, 1.2, 1.2},
	LightCarry:          {0, 0.05, 1, 0.5, 0.5, 0.1, 0.1},
	LightKind:           {0, 0.1},
	LightSign:           {0, 0.5},
	LightLength:         {0, 0.1, 1, 1.1},
	Stage:               {0, 0.3, 0.5},
	Clamp:               {0, 1, 1},
	Ceiling:             {0, 0.05},
	Falloff:             {0, 0.3, 0.8},
	Encoding:            {0, 0.3, 0.4, 0.5, 0.5, 0.6, 0.6},
	Floor:               {0, 0.4},
	Viewer:              {0, 0, 0.3, 0.2, 0.4, 0.5, 0.3},
	ViewerPositionSpace: {0, 0, 1, 1.1, 1.2, 1.2, 1.2},
	ViewerSign:          {0, 1},
	ViewerLength:        {0, 0.1, 1, 1.1},
	Lobe:                {0, 0.1, 0.2, 0.3, 1.2, 0, 1, 0.3, 1.2},
	Guard:               {0, 0.1, 0.3},
}

// IsBlinn tells whether the highlight is made from the halfway vector.
func (f Formula) IsBlinn() bool { return f[Lobe] >= Blinn }

// IsDistant tells whether the viewer is a direction, so that the position plays no part in v.
func (f Formula) IsDistant() bool {
	return f[Viewer] == EyeAsDirection || f[Viewer] == AlongZ || f[Viewer] == AlongCameraAxis
}

// inOtherSpace gives the formula that draws the same diffuse term in view space, or in the world if it is in view space.
func (f Formula) inOtherSpace() Formula {
	other := map[uint8]uint8{World: View, View: World, Object: ViewOfObject, ViewOfObject: Object, Unmoved: UnmovedView, UnmovedView: Unmoved}
	f[NormalSpace], f[PositionSpace] = other[f[NormalSpace]], other[f[PositionSpace]]
	f[LightCarry] = map[uint8]uint8{
		AsGiven: ByView, ByModel: ByModelView, ByModelView: ByModel, AtOrigin: AtEye, AtEye: AtOrigin,
	}[f[LightCarry]]
	return f
}
