package presets

import "phonglab/internal/property"

// Fog fades surfaces into a colour with their depth along the camera's axis.
type Fog struct {
	Kind      FogKind // a file has no key for it: its fog has either a density or none
	Color     Color
	Near, Far float64
	Density   float64
}

// FogKind is how a fog thickens. An empty one is none.
type FogKind string

// The kinds of fog.
const (
	NoFog          FogKind = "none"
	LinearFog      FogKind = "linear"
	ExponentialFog FogKind = "exponential"
)

// IsOn tells whether there is any fog.
func (f Fog) IsOn() bool { return f.Kind == LinearFog || f.Kind == ExponentialFog }

func (f *Fog) property() field {
	distance := func(key, label, help string, at *float64, initial float64) field {
		return field{Key: key, Label: label, Help: help, Limits: property.AnyNumber, Slider: span{Max: 20}}.NumberAt(at, initial)
	}
	used := func(key string) bool {
		return key == "kind" || (f.IsOn() && (key == "color" || (key == "density") == (f.Kind == ExponentialFog)))
	}
	return field{
		Key: "fog", Label: "Fog", Optional: true, Rule: f.fault,
		Help: "Shows your game's fog. Give either near and far, or a density.",
		OnRead: func(has func(key string) bool) {
			f.Kind = map[bool]FogKind{false: LinearFog, true: ExponentialFog}[has("density")]
		},
	}.Of(onlyWhereUsed([]field{
		property.ChoiceAt(field{
			Key: "kind", Label: "Fog", Optional: true, Implied: true,
			Help: "Linear fog thickens between two distances. Exponential fog thickens from the camera on.",
		}, &f.Kind, NoFog, LinearFog, ExponentialFog),
		field{Key: "color", Label: "Colour", Help: "The colour that far things fade into."}.ColorAt(f.Color[:], 0.5),
		distance("near", "Near", "The distance at which the fog starts.", &f.Near, 1),
		distance("far", "Far", "The distance at which nothing shows through the fog.", &f.Far, 100),
		field{
			Key: "density", Label: "Density", Limits: property.NotNegative, Slider: span{Min: 0.001, Max: 1}, Log: true,
			Help: "The fog hides 63% of what is 1 / density away.",
		}.NumberAt(&f.Density, 0.02),
	}, used, "on this kind of fog")...)
}

func (f *Fog) fault() string {
	if f.Kind == LinearFog && f.Far <= f.Near {
		return "far must be more than near"
	}
	return ""
}
