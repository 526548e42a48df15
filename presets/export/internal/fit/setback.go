package fit

import (
	"math"

	"phonglab/internal/geom"
	"phonglab/presets/scene"
)

// Some formats have only lights that weaken with the square of the distance. A light that weakens less is best imitated
// by a stronger one that stands farther away.

// wayBack is the direction in which a light can move and still light the object from the same side. A light that stands
// within the object's bounds, such as a lamp in a room, stays there.
func wayBack(light scene.Light, center geom.Vec, radius float64) geom.Vec {
	const narrowCone = 60
	away := light.At.Sub(center)
	switch {
	case !light.Type.HasPosition() || away.Len() < 1.5*radius:
		return geom.Vec{}
	case light.Type.HasCone() && light.Cutoff < narrowCone: // its pool of light must stay in place
		return light.Toward.Neg()
	}
	return away.Unit()
}

// SetBack lets the fit move an inverse-square light away from the object. Its range and its cone still end where they did.
func (s *Source) SetBack(k *Parameters, f Falloff) Falloff {
	const farthest, nearlyInverseSquare = 3, 1.5
	if s.back == (geom.Vec{}) || s.Slope() > nearlyInverseSquare {
		return f
	}
	if f.Setback = s.Distance * k.Between(0, 1-s.Slope()/2, farthest); f.Range > 0 {
		f.Range += f.Setback
	}
	f.Angle = math.Atan(math.Tan(f.Angle) * s.Distance / (s.Distance + f.Setback))
	return f
}

// moveLights gives each light that was set back a source in its new place.
func (r *Rig) moveLights() {
	for i := range r.Lights {
		if light := &r.Lights[i]; light.Setback > 0 {
			moved := *light.Source
			moved.At = moved.At.Add(moved.back.Scale(light.Setback))
			light.Source = &moved
		}
	}
}
