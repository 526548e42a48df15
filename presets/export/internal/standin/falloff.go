// Package standin finds the simpler lights that stand in for ours where a target lacks them.
package standin

import (
	"math"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/lighting"
	"phonglab/presets/scene"
)

// Curve is a family of attenuations, with two parameters from 0 to 1. x is the distance, over the fit's Unit.
type Curve func(a, b, x float64) float64

// Falloff is Gain · curve(A, B, distance / Unit).
type Falloff struct{ Gain, A, B, Unit float64 }

// sample is a place that a light shines on.
type sample struct{ distance, weight float64 }

// FitFalloff finds the curve that is nearest to a light's attenuation, by least squares over what the light shines on.
func FitFalloff(s *scene.Scene, light *scene.Light, curve Curve) Falloff {
	places := binned(litSamples(s, light))
	best, least := Falloff{A: 0.5, B: 0.5}, math.Inf(1)
	for _, place := range places {
		best.Unit += place.weight * place.distance
	}
	// Each round searches a finer grid about the best so far.
	const steps = 8
	for span := 0.5; span > 1e-4; span /= 3 {
		middle := best
		for i := range (2*steps + 1) * (2*steps + 1) {
			a := geom.Clamp(middle.A+span*float64(i%(2*steps+1)-steps)/steps, 0, 1)
			b := geom.Clamp(middle.B+span*float64(i/(2*steps+1)-steps)/steps, 0, 1)
			gain, residual := bestGain(places, light.Attenuation, func(d float64) float64 { return curve(a, b, d/best.Unit) })
			if residual < least {
				best.Gain, best.A, best.B, least = gain, a, b, residual
			}
		}
	}
	return best
}

func bestGain(places []sample, wanted presets.Attenuation, curve func(float64) float64) (gain, residual float64) {
	var both, theirs, ours float64
	for _, place := range places {
		have, want := curve(place.distance), lighting.Attenuation(wanted, place.distance)
		both, theirs, ours = both+place.weight*have*want, theirs+place.weight*have*have, ours+place.weight*want*want
	}
	gain = both / max(theirs, 1e-300)
	return gain, ours - gain*both
}

// litSamples spreads places over the mesh, and over the ground near it. Each weighs as the square of the light it catches.
func litSamples(s *scene.Scene, light *scene.Light) (places []sample) {
	const count = 2000
	add := func(at, normal geom.Vec, area float64) {
		toLight := light.At.Sub(at)
		caught := max(0, normal.Dot(toLight.Unit()))
		if light.Type.HasCone() {
			caught *= lighting.Cone(&light.Light, -toLight.Unit().Dot(light.Toward))
		}
		// The small constant gives an answer for a light that misses everything.
		places = append(places, sample{distance: max(toLight.Len(), 1e-6), weight: area * (caught*caught + 1e-4)})
	}
	spread := func(i int) (u, v float64) {
		return math.Mod(float64(i)*0.7548776662, 1), math.Mod(float64(i)*0.5698402910, 1)
	}
	placed, triangles := s.WorldFromObject(), s.Mesh.Triangles()
	center, radius := s.Bounds()
	add(center, geom.Vec{}, 1e-6*radius*radius)
	for i := range min(count, count*triangles) {
		a, b, c := s.Mesh.Corners(i * triangles / count)
		across, along := placed.Direction(b.Sub(a)), placed.Direction(c.Sub(a))
		u, v := spread(i)
		if u+v > 1 {
			u, v = 1-u, 1-v
		}
		face := across.Cross(along).Scale(math.Copysign(0.5, placed.Determinant()))
		add(placed.Point(a).Add(across.Scale(u)).Add(along.Scale(v)), face.Unit(), face.Len()*float64(triangles)/count)
	}
	if s.Preset.Stage.Ground {
		middle := s.Ground().Center
		for i := range count {
			u, v := spread(i)
			add(middle.Add(geom.V(u-0.5, 0, v-0.5).Scale(8*radius)), geom.Y, 16*radius*radius/count)
		}
	}
	return places
}

// binned merges places of like distance, and makes the weights sum to 1.
func binned(places []sample) (merged []sample) {
	var bins [64]sample
	nearest, farthest, total := math.Inf(1), 0.0, 0.0
	for _, place := range places {
		nearest, farthest, total = min(nearest, place.distance), max(farthest, place.distance), total+place.weight
	}
	for _, place := range places {
		bin := &bins[int(float64(len(bins)-1)*(place.distance-nearest)/max(farthest-nearest, 1e-12))]
		bin.distance, bin.weight = bin.distance+place.weight*place.distance, bin.weight+place.weight
	}
	for _, bin := range bins {
		if bin.weight > 0 {
			merged = append(merged, sample{distance: bin.distance / bin.weight, weight: bin.weight / total})
		}
	}
	return merged
}

// Steady tells whether an attenuation is the same at every distance.
func Steady(a presets.Attenuation) bool {
	return a.Model == presets.Polynomial && a.Linear == 0 && a.Quadratic == 0
}
