package game

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"phonglab/internal/geom"
	"phonglab/internal/limit"
	"phonglab/presets"
	"phonglab/presets/importer/internal/job"
	"phonglab/presets/importer/internal/surface"
)

// NewLight is a light at the origin of a transform, which shines along its −Z axis.
func NewLight(kind presets.LightType, name string, world geom.Mat, color presets.Color, intensity float64) presets.Light {
	l := presets.NewLight(kind)
	l.Name, l.Diffuse, l.Specular, l.Intensity = name, color, color, intensity
	l.Position, l.Direction, l.Up = world.Column(3).Array(), world.Column(2).Neg().Array(), world.Column(1).Unit().Array()
	return l
}

// Identify gives what a light of a JavaScript engine is found by when the preset is linked back. Its ids change with
// every start of the game, so it is known as the nth light of its class and name.
func (s *Scene) Identify(class, name string) string {
	earlier := s.lightCounts[class+":"+name]
	s.lightCounts[class+":"+name]++
	return fmt.Sprintf("%s:%d:%s", class, earlier, name)
}

// AddLight keeps the fields that the light's type uses.
func (s *Scene) AddLight(l presets.Light) {
	if l.Intensity < 0 {
		s.LeaveOut(l.Name, "a light that darkens")
		return
	}
	initial := presets.NewLight(l.Type)
	l.Position, l.Up = surface.Round(l.Position), surface.Round(l.Up)
	l.Direction = surface.Round(geom.From(l.Direction).UnitOr(geom.Y.Neg()).Array())
	if !l.Uses("position") {
		l.Position = initial.Position
	}
	if !l.Uses("direction") {
		l.Direction = initial.Direction
	}
	if !l.Uses("up") {
		l.Up = initial.Up
	}
	l.Diffuse, l.Specular, l.GroundColor = positive(l.Diffuse), positive(l.Specular), positive(l.GroundColor)
	l.Intensity, l.Shadows, l.Rotation = round(l.Intensity), l.Shadows && l.Type.HasShadow(), round(math.Remainder(l.Rotation, 360))
	l.Cutoff, l.Softness = round(geom.Clamp(l.Cutoff, 0, 90)), round(geom.Clamp(l.Softness, 0, 1))
	l.Exponent = geom.Clamp(l.Exponent, 0, 10000)
	s.Lights = append(s.Lights, job.Light{Light: l})
}

// setLights hands the lights to the preset, under names that tell them apart.
func (s *Scene) setLights() {
	p, names := s.Preset, job.Names{}
	p.Shading.GlobalAmbient = positive(p.Shading.GlobalAmbient)
	if len(s.Lights) == 0 && p.Shading.GlobalAmbient.Max() == 0 {
		s.Warn("has no lights, so it is shown under PhongLab's own")
		return
	}
	if len(s.Lights) > limit.Lights {
		s.Warn("has %d lights, and only the %d nearest to the camera are read", len(s.Lights), limit.Lights)
		eye := Or(s.Camera, job.Camera{}).WorldFromCamera.Column(3)
		distance := func(l job.Light) float64 {
			if !l.Type.HasPosition() {
				return -1
			}
			return geom.From(l.Position).Sub(eye).Len()
		}
		slices.SortStableFunc(s.Lights, func(a, b job.Light) int { return cmp.Compare(distance(a), distance(b)) })
		s.Lights = s.Lights[:limit.Lights]
	}
	p.Lights = []presets.Light{}
	for _, l := range s.Lights {
		l.Name = names.Unique(cmp.Or(l.Name, string(l.Type)))
		p.Lights = append(p.Lights, l.Light)
	}
}

func (s *Scene) reflects() bool {
	return slices.ContainsFunc(s.Lights, func(l job.Light) bool { return l.Type.HasImage() && l.Enabled && l.Specular.Max() > 0 })
}

// PowerFalloff is 1/distance^decay, faded out towards a range unless that is 0, as in three.js and Godot. A decay of
// 0, 1 or 2 is exact. Any other is a sum of its two neighbours that is exact at a near and at a far distance.
func PowerFalloff(decay, reach float64) presets.Attenuation {
	a := presets.NewLight(presets.Point).Attenuation
	near, far := 1.5, 8.0
	if reach > 0 {
		a.Model, a.Radius = presets.Windowed, max(round(reach), 1e-6)
		near, far = 0.15*a.Radius, 0.55*a.Radius
	}
	var terms [3]float64
	switch lower := math.Floor(decay); {
	case decay < 0 || decay > 2:
		nearest := geom.Clamp(decay, 0, 2)
		terms[int(nearest)] = math.Pow(math.Sqrt(near*far), geom.Clamp(decay-nearest, -2, 2))
	case decay == lower:
		terms[int(lower)] = 1
	default:
		atNear, atFar := math.Pow(near, decay-lower), math.Pow(far, decay-lower)
		slope := (atFar - atNear) / (far - near)
		terms[int(lower)], terms[int(lower)+1] = atNear-slope*near, slope
	}
	a.Constant, a.Linear, a.Quadratic = geom.Round(terms[0], 9), geom.Round(terms[1], 9), geom.Round(terms[2], 9)
	if max(a.Constant, a.Linear, a.Quadratic) == 0 {
		a.Constant = 1e-9
	}
	return a
}

// FitCone gives a spot the softness and focus that come nearest to an engine's profile, which is given the cosine of
// the angle from the axis. The cutoff must be set.
func FitCone(l *presets.Light, profile func(cos float64) float64) {
	const rings = 32
	cutoff := geom.Radians(geom.Clamp(l.Cutoff, 0.01, 90))
	var cosines, wanted [rings]float64
	for i := range rings {
		cosines[i] = math.Cos(cutoff * math.Sqrt((float64(i)+0.5)/rings)) // rings of equal area
		wanted[i] = math.Sqrt(max(profile(cosines[i]), 0))                // about as it is shown
	}
	least := math.Inf(1)
	for softness := 0.05; softness < 1.01; softness += 0.05 {
		for dimming := 0.0; dimming < 8; dimming += 0.1 + dimming/5 { // the logarithm of what the focus takes at the edge
			exponent, sum := dimming/-math.Log(max(math.Cos(cutoff), 0.1)), 0.0
			for i, cos := range cosines {
				own := math.Pow(cos, exponent) * geom.Smoothstep(math.Cos(cutoff), math.Cos(cutoff*(1-softness)), cos)
				sum += math.Abs(math.Sqrt(own) - wanted[i])
			}
			if sum < least {
				least, l.Softness, l.Exponent = sum, softness, geom.Round(exponent, 2)
			}
		}
	}
}

// SetArea makes a light whose intensity is a radiance into a rectangle of that size.
func SetArea(l *presets.Light, width, height float64) {
	l.Size = [2]float64{round(math.Abs(width)), round(math.Abs(height))}
	l.Intensity *= math.Abs(width*height) / math.Pi
	l.Attenuation = PowerFalloff(2, 0)
}

// LightsOf identifies the game's lights that a job has read. It is never nil.
func LightsOf(j *job.Job) []string {
	identities := []string{}
	for _, l := range j.Lights {
		if l.GameLight != "" {
			identities = append(identities, l.GameLight)
		}
	}
	return identities
}
