package binding

import (
	"cmp"
	"slices"

	"phonglab/internal/usershader/sandbox"
)

func (l *Layout) natural(in *Input, s *Setting) []float64 {
	if in.IsPlace() {
		xyz, w := s.Place(in.Meaning)
		return []float64{xyz.X, xyz.Y, xyz.Z, w}
	}
	if in.Written != nil {
		return in.Initial
	}
	if in.OfLight() {
		return l.ofLamp(in, s)
	}
	switch in.Role {
	case Fixed:
		return in.Numbers
	case Ambient:
		return s.Ambient[:]
	case Diffuse:
		return []float64{s.Diffuse[0], s.Diffuse[1], s.Diffuse[2], s.Opacity}
	case Specular:
		return s.Specular[:]
	case Emissive:
		return s.Emissive[:]
	case GlobalAmbient:
		return s.GlobalAmbient[:]
	case Shininess:
		return []float64{s.Shininess / cmp.Or(l.Exponent, 1)}
	case Opacity:
		return []float64{s.Opacity}
	case HasMap:
		return flag(s.HasMap)
	case UseBlinn:
		return flag(s.Blinn)
	case NormalMap:
		return []float64{0.5, 0.5, 1}
	case Unknown:
		return in.neutral()
	}
	return []float64{1}
}

// neutral is for an input that is not understood: a switch is off, and a factor leaves things as they are.
func (in *Input) neutral() []float64 {
	switch {
	case in.Initial != nil && in.Part > 0:
		return in.Initial[in.Part-1:][:1]
	case in.Initial != nil:
		return in.Initial
	case in.Kind == sandbox.Float && !ParseName(in.Label).Means("other", "enabled"), in.Kind == sandbox.Sampler:
		return []float64{1}
	}
	return []float64{0}
}

func (l *Layout) ofLamp(in *Input, s *Setting) []float64 {
	lamp := s.lamp(in.Light)
	switch in.Role {
	case LightColor, LightDiffuse:
		return lamp.Diffuse[:]
	case LightAmbient:
		return lamp.Ambient[:]
	case LightSpecular:
		return lamp.Specular[:]
	case LightIntensity:
		return []float64{lamp.Intensity}
	case LightEnabled:
		return flag(lamp.On || in.Light == 0) // the first may carry the ambient light, and is black if it is off
	case LightRange:
		return []float64{lamp.Range}
	case Constant, Linear, Quadratic:
		return lamp.Attenuation[slices.Index([]Role{Constant, Linear, Quadratic}, in.Role):][:1]
	case SpotCutoff, SpotInner:
		return []float64{lamp.angle(in.Meaning)}
	case SpotExponent:
		return []float64{lamp.Exponent}
	}
	if in.Light >= len(l.Slots) {
		return []float64{0}
	}
	slot := l.Slots[in.Light]
	switch {
	case in.Role == LightCount:
		return []float64{float64(l.count(slot.Array, s))}
	case lamp.Spot:
		return []float64{float64(slot.SpotType)}
	}
	return []float64{float64(slot.PointType)}
}

// count is how far a loop over an array must go to reach every lamp that is on.
// The first always counts, since it may carry the ambient light.
func (l *Layout) count(array string, s *Setting) (count int) {
	for i, slot := range l.Slots {
		if slot.Array == array && (s.lamp(i).On || i == 0) {
			count = max(count+1, slot.Element+1)
		}
	}
	return count
}

func flag(on bool) []float64 {
	if on {
		return []float64{1}
	}
	return []float64{0}
}

var streams = map[Role]sandbox.Stream{
	Position: sandbox.Positions, Normal: sandbox.Normals, UV: sandbox.UVs, Tangent: sandbox.Tangents, Bitangent: sandbox.Bitangents,
}

// Pack gives a value for each variable, in the order of Owners. Components that are inputs of their own go into their vector.
func (l *Layout) Pack(values Values) (packed []sandbox.Value, owners []*Input) {
	index := map[string]int{}
	for i := range l.Inputs {
		in := &l.Inputs[i]
		at, seen := index[in.Name]
		if !seen {
			at, index[in.Name] = len(packed), len(packed)
			packed = append(packed, sandbox.Value{Name: in.Name, Numbers: make([]float64, max(in.Size, len(values[i])))})
			owners = append(owners, in)
		}
		copy(packed[at].Numbers[max(in.Part-1, 0):], values[i])
		if in.Attribute {
			packed[at].Stream = streams[in.Role]
		}
	}
	return packed, owners
}
