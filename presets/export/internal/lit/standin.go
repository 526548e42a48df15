package lit

import (
	"math"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/export/internal/stage"
	"phonglab/presets/lighting"
	"phonglab/presets/scene"
)

// StandIn is the engine's light, which casts the shadow and lights the game's other materials. It gives Color times
// Intensity at Distance, and around there it weakens as 1/d^Decay does. With no Distance, Intensity is the engine's own number.
type StandIn struct {
	Color     Numbers `json:"color"` // its brightest channel is 1
	Intensity float64 `json:"intensity"`
	Distance  float64 `json:"distance"`
	Decay     float64 `json:"decay"`
	Range     float64 `json:"range"` // beyond which our light gives nothing; 0 if there is no such distance
	Angle     float64 `json:"angle"` // half of the cone's, in radians; 0 if there is no cone
	Penumbra  float64 `json:"penumbra"`
}

// minIntensity keeps an engine from culling a light that has only a specular or an ambient colour.
const minIntensity = 1e-3

func newStandIn(l *scene.Light, center geom.Vec, radius float64) StandIn {
	hue, strength := stage.Split(l.Diffuse)
	s := StandIn{Color: hue[:], Intensity: strength * l.Intensity, Distance: stage.SunDistance * radius}
	if l.Type.HasAttenuation() {
		a := l.Attenuation
		s.Distance = max(l.At.Sub(center).Len()-radius/2, radius/2) // the side that faces the light is nearer than the centre
		switch a.Model {
		case presets.Polynomial:
		case presets.FadeGaussian:
			s.Range = 3 * a.Radius
		default:
			s.Range = a.Radius
		}
		if s.Range > 0 {
			s.Distance = min(s.Distance, 0.75*s.Range)
		}
		const step = 1.01
		s.Intensity *= lighting.Attenuation(a, s.Distance)
		if a.Model == presets.Windowed {
			a.Model = presets.Polynomial // the engines have the same window
		}
		here := lighting.Attenuation(a, s.Distance)
		if slope := math.Log(here/lighting.Attenuation(a, step*s.Distance)) / math.Log(step); slope > 0 {
			s.Decay = stage.Short(min(slope, 2))
		}
	}
	if l.Type.HasCone() {
		s.Angle, s.Penumbra = geom.Radians(max(l.Cutoff, 0.1)), l.Softness
		if l.Exponent > 0 { // a focused beam fades from its axis on
			s.Penumbra = max(s.Penumbra, 1-math.Pow(math.Cos(s.Angle), l.Exponent))
		}
	} else if l.Type.HasSize() {
		s.Angle, s.Penumbra = math.Pi/2, 1
	}
	s.Intensity, s.Distance, s.Range = finite(max(s.Intensity, minIntensity)), finite(s.Distance), finite(s.Range)
	return s
}
