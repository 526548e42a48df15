package study

import (
	"maps"
	"math"
	"slices"

	"phonglab/internal/usershader/binding"
	"phonglab/internal/usershader/formula"
	"phonglab/presets"
)

// unlit finds the scene with the most samples that no light reaches, and those samples.
func (l *lab) unlit() (scene int, samples []int) {
	for each := range l.scenes {
		var dark []int
		for i := range l.scenes[each].Samples {
			dark = append(dark, i)
		}
		for _, light := range l.result.Lights {
			shades := light.Diffuse.Shades(&light.shots[each])
			dark = slices.DeleteFunc(dark, func(i int) bool { return shades[i] != 0 })
		}
		if len(dark) > len(samples) {
			scene, samples = each, dark
		}
	}
	return scene, samples
}

// ambientGauge gives a function that measures the colour that does not come from the direct light.
func (l *lab) ambientGauge() func(set map[int][]float64) presets.Color {
	f := l.result.Lights[0].Diffuse.Formula
	decoded := func(c presets.Color) presets.Color {
		f[formula.Floor] = formula.KeepBlack
		return presets.Color{f.Decode(c[0]), f.Decode(c[1]), f.Decode(c[2])}
	}
	scene, samples := l.unlit()
	if samples == nil { // no place is dark, so the ambient is where the line through two bright ones meets n·l = 0
		shades := f.Shades(&l.result.Lights[0].shots[0])
		bright, dim := slices.Index(shades, slices.Max(shades)), 0
		for i, shade := range shades {
			if math.Abs(shade-0.7*shades[bright]) < math.Abs(shades[dim]-0.7*shades[bright]) {
				dim = i
			}
		}
		return func(set map[int][]float64) presets.Color {
			picture, span := l.draw(trial{highlight: matte, set: set})[0], shades[bright]-shades[dim]
			return decoded(picture[dim]).Scale(shades[bright] / span).Add(decoded(picture[bright]).Scale(-shades[dim] / span))
		}
	}
	picture := l.draw(trial{scene: scene, highlight: matte})[0]
	fades := slices.ContainsFunc(l.Slots, func(s binding.Slot) bool { return s.Falloff != binding.NoFalloff })
	for _, i := range samples {
		const twoLevels = 0.008
		if !fades && math.Abs(picture[i].Max()-picture[samples[0]].Max()) > twoLevels {
			l.result.UnevenAmbient = true
		}
	}
	return func(set map[int][]float64) presets.Color {
		return decoded(l.draw(trial{scene: scene, highlight: matte, set: set})[0][samples[0]])
	}
}

// findAmbient takes the ambient colour apart into a sum of products. Each product is found by switching inputs off for
// as long as some colour is left that the products so far do not account for.
func (l *lab) findAmbient() {
	measure := l.ambientGauge()
	const noise, mostTerms = 5e-4, 8
	usual, whole := l.values(trial{}), measure(nil)
	factors := slices.DeleteFunc(l.factors(), func(i int) bool {
		return !(whole.Add(measure(map[int][]float64{i: scaled(usual[i], 0.5)}).Scale(-1)).Max() > noise/2)
	})
	rest := func(off map[int][]float64) presets.Color {
		values := slices.Clone(usual)
		for i, value := range off {
			values[i] = value
		}
		return measure(off).Add(l.Color(binding.AmbientTerm, 0, l.setting(0), values).Scale(-1))
	}
	for range mostTerms {
		if !(rest(nil).Max() > noise) {
			return
		}
		term, off := binding.Term{Kind: binding.AmbientTerm}, map[int][]float64{}
		for _, i := range factors {
			if off[i] = scaled(usual[i], 0); !(rest(off).Max() > noise) {
				delete(off, i)
				term.Factors = append(term.Factors, i)
			}
		}
		left, product := rest(off), presets.Color{1, 1, 1}
		for _, i := range term.Factors {
			product = product.Mul(binding.RGB(usual[i]))
			if l.Inputs[i].OfLight() {
				term.Light = l.Inputs[i].Light
			}
		}
		term.Gain = rounded(left.Max() / product.Max())
		for _, i := range l.OfLight(term.Light, binding.Constant, binding.Linear) {
			dimmed := maps.Clone(off)
			dimmed[i] = []float64{2}
			term.Fades = term.Fades || rest(dimmed).Max() < 0.7*left.Max()
		}
		l.Terms = append(l.Terms, term)
	}
}
