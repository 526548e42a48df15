package study

import (
	"slices"

	"phonglab/internal/usershader/binding"
	"phonglab/internal/usershader/formula"
	"phonglab/internal/usershader/sandbox"
)

// fitLights fits every light that is studied. Each starts from its last fit, or from the light before, which is usually written alike.
func (l *lab) fitLights() (lights []Light) {
	var hint, highlightHint formula.Formula
	for slot := range l.Slots {
		if !l.studied(slot) || l.ctx.Err() != nil {
			continue
		}
		light := Light{Slot: slot}
		for scene := range l.scenes {
			light.shots = append(light.shots, l.shoot(slot, trial{scene: scene}, shiny))
		}
		if earlier := l.result.Lights; len(lights) < len(earlier) && earlier[len(lights)].Diffuse.Explains() {
			hint, highlightHint = earlier[len(lights)].Diffuse.Formula, earlier[len(lights)].Highlight.Formula
		}
		if placer := l.Placer(slot); placer != nil {
			light.Placer = placer.Meaning
			if placer.Role != binding.LightPosition {
				hint[formula.LightKind] = formula.Direction
			}
		}
		if last := len(lights) - 1; last >= 0 && !lights[last].Explained() && l.Slots[slot].Element > 0 {
			// A search that fails is the slowest, and would fail again on the next element of the same array.
			light.Diffuse, light.Highlight, light.HasHighlight = lights[last].Diffuse, lights[last].Highlight, lights[last].HasHighlight
			lights = append(lights, light)
			continue
		}
		light.Diffuse = formula.Diffuse(light.shots, hint)
		if light.Diffuse.Explains() {
			light.Highlight, light.Diffuse, light.HasHighlight = formula.Highlight(light.shots, light.Diffuse, highlightHint)
			hint, highlightHint = light.Diffuse.Formula, light.Highlight.Formula
		}
		lights = append(lights, light)
	}
	return lights
}

// faults is lower for a better explanation.
func faults(lights []Light) (count int) {
	for _, light := range lights {
		if count += len(light.Mistakes()); !light.Diffuse.Explains() {
			count += 20
		} else if !light.Explained() {
			count += 10
		}
	}
	return count
}

// try keeps a change of bindings if the shader then has fewer faults, or as few if that is enough.
func (l *lab) try(change func(), asFewIsEnough bool) (kept bool) {
	before := slices.Clone(l.Inputs)
	change()
	if slices.EqualFunc(before, l.Inputs, func(a, b binding.Input) bool { return a.String() == b.String() }) {
		return false
	}
	lights := l.fitLights()
	if gain := faults(l.result.Lights) - faults(lights); gain > 0 || (gain == 0 && asFewIsEnough) {
		l.result.Lights = lights
		return true
	}
	copy(l.Inputs, before)
	return false
}

// settleConventions decides what only the program around a shader can: the space and the sense in which it passes a
// light, and whether its normal matrix includes the view. It chooses what makes the shader right, unless a name rules that out.
func (l *lab) settleConventions() {
	l.result.Lights = l.fitLights()
	l.adoptConventions()
	unsure := func(in *binding.Input) bool { // a second matrix of one role has probably been misread
		return in.Kind == sandbox.Matrix && (in.Basis == binding.NotKnown || (in.Basis == binding.ByName && len(l.Find(in.Role)) > 1))
	}
	for _, i := range l.open(unsure) {
		for _, role := range []binding.Role{binding.Model, binding.ModelView, binding.NormalMatrix, binding.View, binding.InverseView} {
			if faults(l.result.Lights) > 0 {
				l.tryMatrix(i, role)
			}
		}
	}
}

// tryMatrix keeps a role if, with the conventions that then suit, the shader has fewer faults.
func (l *lab) tryMatrix(input int, role binding.Role) {
	inputs, lights := slices.Clone(l.Inputs), l.result.Lights
	l.confirmRole(input, role)
	l.result.Lights = l.fitLights()
	l.adoptConventions()
	if faults(l.result.Lights) >= faults(lights) {
		copy(l.Inputs, inputs)
		l.result.Lights = lights
	}
}

func (l *lab) adoptConventions() {
	for range 2 {
		if faults(l.result.Lights) >= 20*len(l.result.Lights) { // a name may have misled the first fit
			l.try(func() { l.forgetSpaces() }, false)
		}
		if !l.try(func() { l.adoptForLights(); l.adoptForNormals() }, true) && !l.try(l.adoptForLights, true) {
			return
		}
	}
}

func (l *lab) forgetSpaces() {
	for _, i := range l.open(func(in *binding.Input) bool { return in.Unit == binding.InView }) {
		l.Inputs[i].Unit = ""
	}
}

// space is the one in which a light is worked out. Where the pictures cannot tell, the matrices decide.
func (l *lab) space(light Light) binding.Unit {
	space, shown := light.Space()
	eyes := l.Find(binding.Eye, binding.ToEye, binding.FromEye)
	if !shown && l.Has(binding.NormalMatrix) && (!l.Has(binding.Model) || (eyes != nil && l.Inputs[eyes[0]].Written != nil)) {
		return binding.InView
	}
	return space
}

func (l *lab) adoptForLights() {
	for _, light := range l.result.Lights {
		placers := l.OfLight(light.Slot, binding.LightPosition, binding.LightDirection, binding.ToLight)
		if light.Diffuse.Explains() && placers != nil {
			l.confirm(placers[0], l.placerMeaning(light, &l.Inputs[placers[0]]))
			for _, i := range l.OfLight(light.Slot, binding.SpotDirection, binding.LightHalfway) {
				l.confirm(i, binding.Meaning{Role: l.Inputs[i].Role, Unit: l.Inputs[placers[0]].Unit})
			}
		}
		if light.HasHighlight && light.Highlight.Explains() {
			l.adoptForEye(light)
		}
	}
}

func (l *lab) placerMeaning(light Light, in *binding.Input) binding.Meaning {
	f, name, meaning := light.Diffuse.Formula, binding.ParseName(in.Label), binding.Meaning{Role: binding.LightPosition}
	switch {
	case f[formula.LightKind] == formula.Point:
	case f[formula.LightSign] == formula.Plus || name.Means("to", "position"):
		meaning.Role = binding.ToLight
	default:
		meaning.Role = binding.LightDirection
	}
	named, stated := name.Space()
	switch carry := f[formula.LightCarry]; {
	case carry == formula.ByModel || carry == formula.ByModelView:
		meaning.Unit = binding.InObject
	case carry != formula.AsGiven:
	case stated:
		meaning.Unit = named
	default:
		meaning.Unit = l.space(light)
	}
	return meaning
}

// adoptForEye leaves the position of an eye in the world: in view space the eye is the origin, and needs no uniform.
func (l *lab) adoptForEye(light Light) {
	f := light.Highlight.Formula
	for _, i := range l.Find(binding.Eye, binding.ToEye, binding.FromEye) {
		meaning := binding.Meaning{Role: binding.Eye, Unit: l.Inputs[i].Unit}
		if f.IsDistant() || l.Inputs[i].Written != nil {
			meaning.Unit = l.space(light)
		}
		switch {
		case !f.IsDistant():
		case f[formula.ViewerSign] == formula.Minus:
			meaning.Role = binding.FromEye
		case f[formula.Viewer] == formula.EyeAsDirection:
			meaning.Role = binding.ToEye
		default:
			meaning.Role = l.Inputs[i].Role
		}
		l.confirm(i, meaning)
	}
}

func (l *lab) adoptForNormals() {
	at := slices.IndexFunc(l.result.Lights, func(light Light) bool { return light.Diffuse.Explains() })
	if at < 0 {
		return
	}
	light := l.result.Lights[at]
	inView := light.Diffuse.Formula[formula.NormalSpace] == formula.View
	for _, i := range l.Find(binding.NormalMatrix) {
		name := binding.ParseName(l.Inputs[i].Label)
		_, stated := name.Space()
		meaning := l.Inputs[i].Meaning
		if !stated && inView != (l.space(light) == binding.InView) {
			meaning.Unit = l.space(light)
		}
		l.confirm(i, meaning)
	}
}

// usesViewSpace squeezes view space and undoes that in the projection, which only a shader that lights there can notice.
func (l *lab) usesViewSpace() bool {
	return differ(l.look(trial{highlight: matte}), l.look(trial{highlight: matte, change: func(s *binding.Setting) {
		s.View, s.Projection = doublingDepth.Mul(s.View), s.Projection.Mul(doublingDepth.Inverse())
	}}))
}
