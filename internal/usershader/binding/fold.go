package binding

import (
	"cmp"
	"math"
	"slices"

	"phonglab/internal/usershader/sandbox"
	"phonglab/presets"
)

// folding corrects natural values until each of the shader's terms has the colour that the setting asks for.
type folding struct {
	*Layout
	setting *Setting
	values  Values
	settled map[int]bool // inputs that an earlier term depends on
}

// Fold puts into the inputs that a shader has whatever it lacks an input for: a missing light colour goes into the
// material, say, and the global ambient into a light's. It gives the kinds of term that still have the wrong colour.
func (l *Layout) Fold(s *Setting, values Values) (missed []TermKind) {
	f := folding{Layout: l, setting: s, values: values, settled: map[int]bool{}}
	for _, kind := range []TermKind{DiffuseTerm, SpecularTerm} {
		for _, term := range l.Terms {
			lamp := s.lamp(term.Light)
			target := s.Diffuse.Mul(lamp.Diffuse)
			if kind == SpecularTerm {
				target = s.Specular.Mul(lamp.Specular)
			}
			if term.Kind == kind && lamp.On && !f.reach([]Term{term}, target.Scale(lamp.Intensity)) {
				missed = append(missed, kind)
			}
		}
	}
	ambient := s.GlobalAmbient
	for _, lamp := range s.Lamps {
		ambient = ambient.Add(lamp.Ambient)
	}
	terms := slices.DeleteFunc(slices.Clone(l.Terms), func(t Term) bool { return t.Kind != AmbientTerm })
	f.avoidFading(terms)
	if l.Terms != nil && !f.reach(terms, s.Emissive.Add(s.Ambient.Mul(ambient))) {
		missed = append(missed, AmbientTerm)
	}
	return slices.Compact(missed)
}

// avoidFading switches off the ambient of the lights whose attenuation dims it, if another colour can carry it evenly.
func (f *folding) avoidFading(terms []Term) {
	free := f.adjustable(terms)
	even := func(i int) bool { return !f.fades(i) && !f.Inputs[i].IsScalar() }
	for _, i := range free {
		if f.fades(i) && f.Inputs[i].Role == LightAmbient && slices.ContainsFunc(free, even) {
			f.values[i] = f.Inputs[i].Sized([]float64{0})
		}
	}
}

func (f *folding) fades(input int) bool {
	return slices.ContainsFunc(f.Terms, func(t Term) bool {
		return t.Fades && f.setting.lamp(t.Light).Fade != 1 && slices.Contains(t.Factors, input)
	})
}

// Color is the sum of the terms of a kind, for one light; the ambient is that of them all.
func (l *Layout) Color(kind TermKind, light int, s *Setting, values Values) presets.Color {
	f := folding{Layout: l, setting: s, values: values}
	return f.sum(slices.DeleteFunc(slices.Clone(l.Terms),
		func(t Term) bool { return t.Kind != kind || (kind != AmbientTerm && t.Light != light) }))
}

// RGB reads a value as a colour.
func RGB(numbers []float64) presets.Color {
	if len(numbers) < 3 {
		return presets.Color{numbers[0], numbers[0], numbers[0]}
	}
	return presets.Color(numbers[:3])
}

func (f *folding) sum(terms []Term) (total presets.Color) {
	for _, term := range terms {
		product := presets.Color{1, 1, 1}.Scale(term.Gain)
		if term.Fades {
			product = product.Scale(f.setting.lamp(term.Light).Fade)
		}
		for _, i := range term.Factors {
			product = product.Mul(RGB(f.values[i]))
		}
		total = total.Add(product)
	}
	return total
}

func near(a, b presets.Color) bool {
	const tolerance = 0.001 // a quarter of a level
	return max(math.Abs(a[0]-b[0]), math.Abs(a[1]-b[1]), math.Abs(a[2]-b[2])) < tolerance*max(1, b.Max())
}

func (f *folding) reach(terms []Term, target presets.Color) bool {
	linear := !slices.ContainsFunc(terms, func(t Term) bool { return t.Gain == 0 })
	for _, i := range f.adjustable(terms) {
		if linear && !near(f.sum(terms), target) {
			f.solve(i, terms, target)
		}
	}
	for _, term := range terms {
		for _, i := range term.Factors {
			f.settled[i] = true
		}
	}
	return !linear || near(f.sum(terms), target)
}

// solve uses that the sum is linear in each input.
func (f *folding) solve(input int, terms []Term, target presets.Color) {
	old := f.values[input]
	f.values[input] = []float64{0}
	rest := f.sum(terms)
	f.values[input] = []float64{1}
	slope, missing := f.sum(terms).Add(rest.Scale(-1)), target.Add(rest.Scale(-1))
	if len(old) < 3 {
		slope, missing = RGB([]float64{slope[0] + slope[1] + slope[2]}), RGB([]float64{missing[0] + missing[1] + missing[2]})
	}
	f.values[input] = slices.Clone(old)
	for channel := range min(3, len(old)) {
		if slope[channel] > 1e-9 {
			f.values[input][channel] = max(0, missing[channel]/slope[channel])
		}
	}
}

// adjustable lists the factors that may be changed, the most suitable first.
func (f *folding) adjustable(terms []Term) (free []int) {
	for _, term := range terms {
		if f.keepsOwnColor(term) {
			continue
		}
		for _, i := range term.Factors {
			in := &f.Inputs[i]
			unused := in.OfLight() && in.Light > 0 && !f.setting.lamp(in.Light).On && f.Has(LightCount, LightEnabled)
			if !f.settled[i] && !unused && in.Written == nil && in.Role != Fixed && in.Role != Unknown && !slices.Contains(free, i) {
				free = append(free, i)
			}
		}
	}
	slices.SortStableFunc(free, func(a, b int) int {
		return cmp.Or(f.reluctance(a)-f.reluctance(b), f.Inputs[a].Light-f.Inputs[b].Light)
	})
	return free
}

// keepsOwnColor is true where a colour in the code stands for the material's, and where the user has bound an input to
// another term than the one that it is in. Making up for either would hide it.
func (f *folding) keepsOwnColor(term Term) bool {
	written, material := false, false
	for _, i := range term.Factors {
		in := &f.Inputs[i]
		if in.Basis == ByUser && (in.Role == Fixed || !f.Suits(i, in.Role)) {
			return true
		}
		written = written || (in.Written != nil && slices.Min(in.Initial) != slices.Max(in.Initial))
		material = material || (in.Written == nil && !in.OfLight() && !in.IsScalar())
	}
	return written && !material
}

// In tells whether an input is a factor of a term of some kind.
func (l *Layout) In(input int, kind TermKind) bool {
	return slices.ContainsFunc(l.Terms, func(t Term) bool { return t.Kind == kind && slices.Contains(t.Factors, input) })
}

// Suits tells whether a role fits the terms that an input is a factor of.
func (l *Layout) Suits(input int, role Role) bool {
	diffuse, specular := l.In(input, DiffuseTerm), l.In(input, SpecularTerm)
	switch role {
	case Diffuse, Kd, LightDiffuse, DiffuseMap:
		return diffuse || (role == DiffuseMap && !specular)
	case Specular, Ks, LightSpecular, SpecularMap:
		return specular && !diffuse
	case Ambient, Ka, LightAmbient, GlobalAmbient, Emissive, EmissiveMap:
		return !diffuse && !specular
	case LightColor, LightIntensity:
		return diffuse || specular
	}
	return role == VertexColor || role == Opacity
}

func (f *folding) reluctance(input int) (rank int) {
	in := &f.Inputs[input]
	switch {
	case in.IsScalar():
		rank = 40
	case f.In(input, DiffuseTerm) && f.In(input, SpecularTerm):
		rank = 30
	case in.Attribute || in.Kind == sandbox.Sampler:
		rank = 20
	case in.Role == Emissive:
		rank = 10
	case !in.OfLight() && in.Role != GlobalAmbient:
		rank = 5
	}
	if slices.ContainsFunc(f.Terms, func(t Term) bool {
		return t.Fades && f.setting.lamp(t.Light).Fade != 1 && slices.Contains(t.Factors, input)
	}) {
		rank += 12 // it would be exact at one distance only
	}
	if in.Role == GlobalAmbient {
		rank--
	}
	return rank
}
