package presets

import (
	"math"

	"phonglab/internal/limit"
	"phonglab/internal/property"
)

// Stage is the object, the camera and the surroundings.
type Stage struct {
	Mesh        string // a built-in's name, or a path for Preset.Path
	Detail      int
	Fit         bool
	Scale       Vec3
	Rotation    Vec3 // degrees about X, then Y, then Z
	Camera      Camera
	Background  Color
	Ground, Sky bool
	Fog         Fog
	ToneMapping ToneMapping
	Exposure    float64 // multiplies the linear colour before tone mapping, if there is any
}

// ToneMapping names the curve that brings bright colours within the screen's range. An empty one is none.
type ToneMapping string

// The curves, as three.js has them.
const (
	NoToneMapping       ToneMapping = "none"
	LinearToneMapping   ToneMapping = "linear"
	ReinhardToneMapping ToneMapping = "reinhard"
	ACESToneMapping     ToneMapping = "aces"
	AgXToneMapping      ToneMapping = "agx"
	NeutralToneMapping  ToneMapping = "neutral"
)

// IsOn tells whether there is a curve.
func (t ToneMapping) IsOn() bool { return t != "" && t != NoToneMapping }

// Camera is a perspective view.
type Camera struct {
	Position, Target, Up Vec3
	FOV                  float64 // vertical, in degrees
}

// tiny is the least length or factor that counts as more than zero.
const tiny = 1e-12

// Properties describes the stage's fields, for PhongLab's own use.
func (s *Stage) Properties() []property.Property {
	return []field{
		field{Key: "mesh", Label: "Mesh", Help: "A built-in shape, or the path of a model."}.SourceAt(&s.Mesh, "sphere"),
		field{
			Key: "detail", Label: "Detail", Limits: span{Min: 1, Max: limit.Detail}, Slider: span{Min: 3, Max: 256}, Log: true,
			Help: "A built-in shape's segments around.",
		}.IntegerAt(&s.Detail, 64),
		field{Key: "fit", Label: "Fit model", Help: "Centres a model file and scales it to fit the unit sphere."}.FlagAt(&s.Fit, true),
		field{
			Key: "scale", Label: "Scale", Limits: property.AnyNumber, Slider: span{Min: 0.1, Max: 10}, Log: true, Rule: s.scaleFault,
			Help: "Stretches the object along its own axes.",
		}.VectorAt(s.Scale[:], 1, 1, 1),
		field{
			Key: "rotation", Label: "Rotation", Limits: property.AnyNumber, Slider: span{Min: -180, Max: 180},
			Help: "Degrees about X, Y and Z, in that order.",
		}.VectorAt(s.Rotation[:], 0, 0, 0),
		field{Key: "camera", Label: "Camera", Rule: s.Camera.fault, Help: "Where the picture is taken from."}.Of(s.Camera.properties()...),
		field{Key: "background", Label: "Background", Help: "The colour behind everything."}.ColorAt(s.Background[:], 0.1),
		field{Key: "ground", Label: "Ground", Help: "A matte floor under the object, which shows shadows, cones and falloff."}.FlagAt(&s.Ground, false),
		field{Key: "sky", Label: "Sky", Help: "Shows the first environment light's picture as the backdrop."}.FlagAt(&s.Sky, false),
		property.ChoiceAt(field{
			Key: "toneMapping", Label: "Tone mapping", Optional: true, Help: "Shows the curve with which your game tames bright colours.",
		}, &s.ToneMapping, NoToneMapping, LinearToneMapping, ReinhardToneMapping, ACESToneMapping, AgXToneMapping, NeutralToneMapping),
		field{
			Key: "exposure", Label: "Exposure", Optional: true, Limits: property.NotNegative, Slider: span{Min: 0.1, Max: 10}, Log: true,
			Help: "Multiplies the light before it is tone mapped.", Unused: unless(s.ToneMapping.IsOn(), "without tone mapping"),
		}.NumberAt(&s.Exposure, 1),
		s.Fog.property(),
	}
}

func (s *Stage) scaleFault() string {
	if min(math.Abs(s.Scale[0]), math.Abs(s.Scale[1]), math.Abs(s.Scale[2])) < tiny {
		return "no factor may be zero: it would flatten the object and its normals"
	}
	return ""
}

func (c *Camera) properties() []field {
	place := field{Limits: property.AnyNumber, Slider: span{Min: -8, Max: 8}}
	position, target := place, place
	position.Key, position.Label, position.Help = "position", "Position", "Where the camera is."
	target.Key, target.Label, target.Help = "target", "Target", "The point that the camera looks at and orbits."
	return []field{
		position.VectorAt(c.Position[:], 0, 0, 4),
		target.VectorAt(c.Target[:], 0, 0, 0),
		field{
			Key: "up", Label: "Up", Limits: property.AnyNumber, Slider: span{Min: -1, Max: 1}, Rule: notZero(&c.Up),
			Help: "The way that is up in the picture.",
		}.VectorAt(c.Up[:], 0, 1, 0),
		field{
			Key: "fov", Label: "Field of view", Limits: span{Min: 0.01, Max: 179}, Slider: span{Min: 5, Max: 120},
			Help: "The picture's height, in degrees.",
		}.NumberAt(&c.FOV, 35),
	}
}

func (c *Camera) fault() string {
	if isZero(Vec3{c.Position[0] - c.Target[0], c.Position[1] - c.Target[1], c.Position[2] - c.Target[2]}) {
		return "position and target are the same point, so the camera looks nowhere"
	}
	return ""
}

func isZero(v Vec3) bool { return max(math.Abs(v[0]), math.Abs(v[1]), math.Abs(v[2])) < tiny }

func notZero(v *Vec3) func() string {
	return func() string {
		if isZero(*v) {
			return "is zero, which points nowhere"
		}
		return ""
	}
}
