package fit

import (
	"math"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/lighting"
)

// Window eases a light out towards its range, as three.js and Godot do.
func (f Falloff) Window(distance float64) float64 {
	if f.Range == 0 {
		return 1
	}
	x := distance / f.Range
	window := max(0, 1-x*x*x*x)
	return window * window
}

// Penumbra is a cone that fades over the share Edge of its angle, as in three.js.
func (f Falloff) Penumbra(cos float64) float64 {
	if f.Angle == 0 {
		return 1
	}
	return geom.Smoothstep(math.Cos(f.Angle), math.Cos(f.Angle*(1-f.Edge)), cos)
}

// Slope is the exponent with which the light decays at Distance. It is 0 for a light that does not weaken.
func (s *Source) Slope() float64 {
	const step = 1.1
	near, far := lighting.Attenuation(s.Light.Attenuation, s.Distance/step), lighting.Attenuation(s.Light.Attenuation, s.Distance*step)
	return s.power * math.Log(near/far) / math.Log(step*step)
}

// TunedRange is where a light with a fade ends, for engines that ease it out there. It is 0 for one that never ends.
func (s *Source) TunedRange(k *Parameters) float64 {
	switch a := s.Light.Attenuation; a.Model {
	case presets.Polynomial:
		return 0
	case presets.FadeGaussian:
		return k.Near(2*a.Radius, 2, NoCeiling)
	default:
		return k.Between(0.75*a.Radius, 1.1*a.Radius, 2*a.Radius)
	}
}

// TunedDecay is the exponent of distance, for engines that have it beside a range.
func (s *Source) TunedDecay(k *Parameters) float64 {
	const steepest = 4
	switch {
	case s.Slope() == 0:
		return 0
	case s.Light.Attenuation.Model == presets.Polynomial:
		// Light that is added up in sRGB darkens faster towards the shaded side, and a steeper decay is the nearest thing to that.
		return k.Between(0, s.Slope(), min(2*s.Slope()+2*max(0, s.power-1), steepest))
	}
	return k.Between(0, s.Slope()/2, steepest)
}

// Hard tells whether a spot's edge is a sharp one.
func (s *Source) Hard() bool {
	return s.Light.Softness < 0.05 && s.Cone(0.99*s.Cutoff()) > 0.5
}

// Cutoff is the cone's half angle in radians, short of the extremes that engines refuse.
func (s *Source) Cutoff() float64 { return geom.Radians(geom.Clamp(s.Light.Cutoff, 0.1, 89)) }

// Cone is a spot's strength, in the engine's space, at an angle off its axis.
func (s *Source) Cone(radians float64) float64 {
	return math.Pow(lighting.Cone(&s.Light, math.Cos(radians)), s.power)
}

// AngleAt is where a spot is down to a share of its strength.
func (s *Source) AngleAt(share float64) float64 {
	low, high := 0.0, s.Cutoff()
	for range 20 {
		if middle := (low + high) / 2; s.Cone(middle) > share {
			low = middle
		} else {
			high = middle
		}
	}
	return max(high, geom.Radians(0.1))
}

// TunedAngle is the half angle of a cone that fades to nothing at its edge.
func (s *Source) TunedAngle(k *Parameters) float64 {
	if s.Hard() {
		return s.Cutoff()
	}
	return k.Near(s.AngleAt(0.02), 1.4, geom.Radians(89))
}

// TunedPenumbra is the share of that angle over which it fades.
func (s *Source) TunedPenumbra(k *Parameters) float64 {
	const least = 0.01 // with none, engines divide by zero
	if s.Hard() {
		return max(least, s.Light.Softness)
	}
	return k.Between(least, min(0.85, 1-s.AngleAt(0.9)/s.AngleAt(0.02)), 1)
}

// ConvertedExponent is the spot's exponent in the engine's space.
func (s *Source) ConvertedExponent() float64 { return s.Light.Exponent * s.power }
