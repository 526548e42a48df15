package study

import (
	"slices"

	"phonglab/internal/usershader/binding"
	"phonglab/internal/usershader/sandbox"
)

// sort is what an experiment can tell of a vector without knowing the formula.
type sort int

const (
	idle     sort = iota
	color         // each component changes its own channel alone
	shuffled      // each changes one channel, but not its own
	spatial
)

func (l *lab) sortOf(input int) sort {
	in, value := &l.Inputs[input], l.values(trial{})[input]
	role := in.Role
	if in.Attribute { // so that it is one vector, not a stream
		in.Role = binding.Unknown
		defer func() { in.Role = role }()
	}
	usual, found := l.look(trial{highlight: shiny, set: map[int][]float64{input: value}}), idle
	reached := [3]bool{}
	for component := range 3 {
		nudged := slices.Clone(value)
		nudged[component] = nudged[component]*0.7 - 0.05
		changed := changes(usual, l.look(trial{highlight: shiny, set: map[int][]float64{input: nudged}}))
		channel := slices.Index(changed[:], true)
		switch {
		case channel < 0:
			continue
		case slices.Contains(changed[channel+1:], true) || reached[channel]:
			return spatial
		case channel != component:
			found = shuffled
		}
		found, reached[channel] = max(found, color), true
	}
	return found
}

// findNormal is for attributes whose names say nothing.
func (l *lab) findNormal() {
	unknown := l.open(func(in *binding.Input) bool {
		return in.Attribute && in.Kind == sandbox.Float && in.Size >= 3 && in.Role == binding.Unknown
	})
	for _, i := range unknown {
		switch sort := l.sortOf(i); {
		case sort == color:
			l.confirmRole(i, binding.VertexColor)
		case !l.Has(binding.Normal) && (sort == spatial || len(unknown) == 1):
			l.confirmRole(i, binding.Normal)
		}
	}
}

// sortVectors tells colours from places, and takes apart vectors that pack several numbers. It gives the places.
func (l *lab) sortVectors() (places []int) {
	for _, i := range l.open((*binding.Input).IsVector) {
		in := &l.Inputs[i]
		if !in.IsVector() || in.Role == binding.Fixed { // it was split with an earlier element
			continue
		}
		name := binding.ParseName(in.Label)
		namedColor := in.IsColor() && name.Means("color", "ambient", "diffuse", "specular")
		switch sort := l.sortOf(i); {
		case sort == idle && in.PlacesLight():
			in.Meaning, in.Basis = binding.Meaning{Role: binding.Unknown}, binding.NoEffect
		case sort == idle && !in.IsPlace():
			in.Basis = binding.NoEffect
		case sort == idle:
		case sort != spatial && !in.IsColor() && in.Written == nil:
			in.Meaning = binding.Meaning{Role: name.ColorRole()}
		case sort == spatial && packsNumbers(in):
			l.split(i)
		case sort == spatial && !namedColor:
			places = append(places, i)
		case sort != color:
			l.result.MixedChannels = append(l.result.MixedChannels, in.Label)
		}
	}
	return places
}

// packsNumbers tells whether the name suits a vector such as (ka, kd, ks, shininess).
func packsNumbers(in *binding.Input) bool {
	name := binding.ParseName(in.Label)
	if in.IsPlace() || in.Written != nil || name.Means("color", "position", "direction", "ambient", "diffuse", "specular", "light") {
		return false
	}
	return name.Means("material", "intensity", "shininess") || name.Says("k", "phong", "params", "parameters", "coefs", "coeffs")
}

// split makes each component an input of its own, in every element of the vector's array.
func (l *lab) split(input int) {
	pattern := subscript.ReplaceAllString(l.Inputs[input].Label, "[]")
	for i := range l.Inputs {
		whole := l.Inputs[i]
		if whole.Part > 0 || whole.Basis == binding.ByUser || subscript.ReplaceAllString(whole.Label, "[]") != pattern {
			continue
		}
		l.Inputs[i] = component(whole, 1)
		for part := 2; part <= whole.Size; part++ {
			l.Inputs = append(l.Inputs, component(whole, part))
		}
	}
}

const componentNames = "xyzw"

func component(whole binding.Input, part int) binding.Input {
	whole.Label, whole.Part = whole.Label+"."+componentNames[part-1:part], part
	whole.Guess()
	return whole
}

// sortPlaces tells the eye, which moves only the highlight, from the lights.
func (l *lab) sortPlaces(places []int) {
	usual := l.look(trial{highlight: matte})
	movesMatte := func(i int) bool {
		return differ(usual, l.look(trial{highlight: matte, set: map[int][]float64{i: l.Inputs[i].Sized([]float64{1.3, -2.1, 2.7})}}))
	}
	var lights []int
	for _, i := range places {
		switch in := &l.Inputs[i]; {
		case in.Role == binding.LightHalfway || in.Role == binding.SpotDirection:
		case movesMatte(i):
			lights = append(lights, i)
		case in.Role == binding.ToEye:
			l.confirmRole(i, in.Role)
		default:
			l.confirmRole(i, binding.Eye)
		}
	}
	eyeFound := slices.ContainsFunc(l.Find(binding.Eye), func(i int) bool { return !slices.Contains(lights, i) })
	for _, i := range lights {
		switch in := &l.Inputs[i]; {
		case in.PlacesLight():
			l.confirmRole(i, in.Role)
		case (in.Role == binding.Eye || in.Role == binding.ToEye) && !eyeFound: // fog, or a light at the camera, uses it too
		case in.Written != nil && binding.ParseName(in.Label).Means("eye", "view") && !eyeFound && len(lights) > 1:
			l.confirmRole(i, binding.Eye)
		default:
			l.confirmRole(i, binding.LightPosition)
		}
	}
}
