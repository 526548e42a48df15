package study

import (
	"math"
	"slices"

	"phonglab/internal/geom"
	"phonglab/internal/usershader/binding"
	"phonglab/internal/usershader/formula"
	"phonglab/internal/usershader/sandbox"
	"phonglab/presets"
)

// switchUntil tries values for the numbers that are not understood, one by one and then all together, until a test passes.
func (l *lab) switchUntil(passes func() bool) {
	if passes() {
		return
	}
	const mostTried = 12
	unknown := l.open(func(in *binding.Input) bool { return in.IsScalar() && in.Role == binding.Unknown })
	var groups [][]int
	for _, i := range unknown[:min(len(unknown), mostTried)] {
		groups = append(groups, []int{i})
	}
	groups = append(groups, slices.DeleteFunc(unknown, func(i int) bool { return l.Inputs[i].Kind == sandbox.Float }))
	before := slices.Clone(l.Inputs)
	for _, value := range []float64{1, 0, 2, 3} {
		for _, group := range groups {
			for _, i := range group {
				l.confirm(i, binding.Meaning{Role: binding.Fixed, Numbers: []float64{value}})
			}
			if group != nil && passes() {
				return
			}
			copy(l.Inputs, before)
		}
	}
}

// findCount takes a whole number for the count of an array of lights if it switches on the first light at 1, and the second at 2.
func (l *lab) findCount() {
	second := slices.IndexFunc(l.Inputs, func(in binding.Input) bool { _, index := element(in.Label); return index == 1 && in.IsVector() })
	if second < 0 {
		return
	}
	whole := func(in *binding.Input) bool {
		return in.IsScalar() && (in.Kind == sandbox.Integer || in.Kind == sandbox.Unsigned) && in.Role == binding.Unknown
	}
	for _, i := range l.open(whole) {
		with := func(count float64) formula.Picture {
			return l.look(trial{highlight: shiny, set: map[int][]float64{i: {count}}})
		}
		if differ(with(0), with(1)) && differ(with(1), with(2)) {
			l.confirmRole(i, binding.LightCount)
			return
		}
	}
}

// dismissIdle finds the inputs that are not understood, but that change nothing, such as the unused members of a block.
func (l *lab) dismissIdle() {
	usual := l.look(trial{highlight: shiny})
	for _, i := range l.open(func(in *binding.Input) bool { return in.Basis == binding.NotKnown }) {
		in := &l.Inputs[i]
		changedBy := func(number float64) bool {
			value := slices.Repeat([]float64{number}, len(l.values(trial{})[i]))
			return differ(usual, l.look(trial{highlight: shiny, set: map[int][]float64{i: value}}))
		}
		if !changedBy(0) && !changedBy(2) {
			in.Basis = binding.NoEffect
		}
	}
}

// findBrightness notices a shader that divides one or both of a term's colours by 255.
func (l *lab) findBrightness() {
	brightest := 0.0
	for _, color := range l.draw(trial{highlight: matte})[0] {
		if color.Max() > brightest {
			brightest = color.Max()
		}
	}
	switch {
	case brightest == 0:
	case brightest < 2e-5:
		l.brightness = 255
	case brightest < 3e-3:
		l.brightness = 16
	}
}

// isShaded tells whether the ball has more than one colour.
func (l *lab) isShaded() bool {
	picture := l.look(trial{highlight: matte})
	picture = slices.DeleteFunc(picture, func(c presets.Color) bool { return math.IsNaN(c.Max()) || math.IsInf(c.Max(), 0) })
	return len(picture) > 1 && differ(picture[1:], picture[:len(picture)-1])
}

func (l *lab) hasHighlight() bool {
	return differ(l.look(trial{highlight: matte}), l.look(trial{highlight: shiny}))
}

// matters tells whether the picture without highlights depends on a vector.
func (l *lab) matters(input int) bool {
	nudged := slices.Clone(l.values(trial{})[input])
	nudged[0], nudged[1] = nudged[0]+0.2, nudged[1]-0.1
	pictures := l.draw(trial{highlight: matte, crumpled: true}, trial{highlight: matte, crumpled: true, set: map[int][]float64{input: nudged}})
	return differ(pictures[0], pictures[1])
}

var angleUnits = []binding.Unit{"", binding.InRadians, binding.InDegrees}

const lightTypes = 4

func (l *lab) setAngleUnit(light int, unit binding.Unit) {
	for _, i := range l.OfLight(light, binding.SpotCutoff, binding.SpotInner) {
		if l.Inputs[i].Basis != binding.ByUser {
			l.Inputs[i].Unit = unit
		}
	}
}

// openCone finds the type and the unit of angles with which a light shines all round: its position matters, and no axis does.
func (l *lab) openCone(light int) {
	placer, typed := l.OfLight(light, binding.LightPosition), l.OfLight(light, binding.LightType) != nil
	if placer == nil || (!typed && l.OfLight(light, binding.SpotCutoff) == nil) {
		return
	}
	axes := slices.Concat(l.OfLight(light, binding.SpotDirection), l.open(func(in *binding.Input) bool {
		return in.IsVector() && binding.ParseName(in.Label).Says("target") && kinship(in.Label, l.Inputs[placer[0]].Label) > 5
	}))
	for _, unit := range angleUnits {
		l.setAngleUnit(light, unit)
		for l.Slots[light].PointType = range lightTypes {
			if l.matters(placer[0]) && !slices.ContainsFunc(axes, l.matters) {
				return
			}
		}
	}
	l.setAngleUnit(light, "")
	l.Slots[light].PointType = 0
}

// findCone finds the type, the unit and the sense of the axis with which a narrow cone falls where it should.
func (l *lab) findCone(light int) {
	cutoffs, axes := l.OfLight(light, binding.SpotCutoff), l.OfLight(light, binding.SpotDirection, binding.SpotBackward)
	if cutoffs == nil || axes == nil || l.Placer(light) == nil {
		return
	}
	before := slices.Clone(l.Inputs)
	for _, role := range []binding.Role{binding.SpotDirection, binding.SpotBackward} {
		for _, space := range []binding.Unit{l.Placer(light).Unit, binding.InView, ""} {
			l.confirm(axes[0], binding.Meaning{Role: role, Unit: space})
			for _, unit := range angleUnits {
				l.setAngleUnit(light, unit)
				for l.Slots[light].SpotType = range 1 + (lightTypes-1)*len(l.OfLight(light, binding.LightType)) {
					if l.coneFits(light) {
						for _, i := range l.OfLight(light, binding.SpotCutoff, binding.SpotInner, binding.LightType) {
							l.confirmRole(i, l.Inputs[i].Role)
						}
						return
					}
				}
			}
		}
	}
	copy(l.Inputs, before)
}

func (l *lab) coneFits(light int) bool {
	const inner, cutoff = 11, 13
	scene := l.scenes[0]
	pictures := l.draw(trial{highlight: matte}, trial{highlight: matte, change: func(s *binding.Setting) {
		s.Lamps[light].Spot, s.Lamps[light].Inner, s.Lamps[light].Cutoff = true, inner, cutoff
	}})
	lamp, darkened := l.setting(0).Lamps[light], false
	for i, sample := range scene.Samples {
		angle := geom.Degrees(math.Acos(sample.World.Sub(lamp.Position).Unit().Dot(lamp.Toward)))
		changed := differ(formula.Picture{pictures[0][i]}, formula.Picture{pictures[1][i]})
		if changed && angle < inner-2 {
			return false
		}
		darkened = darkened || changed
	}
	return darkened
}
