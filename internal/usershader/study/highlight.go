package study

import (
	"math"
	"slices"
	"strings"

	"phonglab/internal/usershader/binding"
	"phonglab/internal/usershader/sandbox"
)

// findExponent makes each number huge in turn, and looks whether it is then the exponent of a pow.
func (l *lab) findExponent() {
	const huge = 1e6
	isExponent := func(input int, value []float64) bool {
		set := map[int][]float64{input: value}
		off, on := matte, shiny
		off.threshold, on.threshold = huge/100, huge/100
		return differ(l.look(trial{highlight: off, set: set}), l.look(trial{highlight: on, set: set}))
	}
	scalars := l.open(func(in *binding.Input) bool {
		return in.IsScalar() && in.Kind != sandbox.Boolean && in.Role != binding.Fixed && !strings.HasPrefix(string(in.Role), "spot-") &&
			(in.Kind == sandbox.Float || in.Role == binding.Shininess || in.Role == binding.Unknown)
	})
	for _, i := range scalars {
		if l.Inputs[i].Role == binding.Unknown && l.Inputs[i].Kind != sandbox.Float && binding.ParseName(l.Inputs[i].Label).Means("count") {
			continue // a loop would run that often
		}
		if isExponent(i, []float64{huge}) {
			l.confirmRole(i, binding.Shininess)
		}
	}
	for _, i := range l.open(func(in *binding.Input) bool {
		return in.IsVector() && in.Size == 4 && !in.IsPlace() && in.Written == nil
	}) {
		if !l.Has(binding.Shininess) && isExponent(i, append(slices.Clone(l.values(trial{})[i][:3]), huge)) {
			l.Inputs = append(l.Inputs, component(l.Inputs[i], 4))
			l.confirmRole(len(l.Inputs)-1, binding.Shininess)
		}
	}
}

// findOtherHighlight is for a shader whose highlight has the exponent 1 or 2 in its code, or is made without pow.
func (l *lab) findOtherHighlight() {
	if l.hasHighlight() {
		return
	}
	l.threshold = lowThreshold
	without, with := l.draw(trial{highlight: matte})[0], l.draw(trial{highlight: shiny})[0]
	adds := true // unlike a pow of the distance, which dims
	for i := range with {
		adds = adds && with[i].Max() >= without[i].Max()
	}
	if adds && l.hasHighlight() && l.isShaded() {
		return
	}
	l.threshold, l.result.ByColor = usualThreshold, true
}

// steerByColor does to a highlight without pow what source.PowControl does to any other, as far as the names allow.
func (l *lab) steerByColor(values binding.Values, h highlight) {
	for _, i := range l.Find(binding.Shininess) {
		values[i] = []float64{h.exponent}
	}
	for _, role := range []binding.Role{binding.Specular, binding.Ks, binding.LightSpecular} {
		for _, i := range l.Find(role) {
			values[i] = scaled(values[i], h.gain)
		}
		if l.Has(role) {
			return
		}
	}
}

// measureExponent finds the threshold above which the highlight's pow is no longer steered. That is its exponent: one
// that is written into the code, or the Shininess input times some factor, such as 128.
func (l *lab) measureExponent() {
	if l.result.ByColor {
		l.Exponent = float64(len(l.Find(binding.Shininess)))
		return
	}
	steered := l.look(trial{highlight: shiny})
	exceeds := func(threshold float64) bool {
		h := shiny
		h.threshold = threshold
		return !differ(steered, l.look(trial{highlight: h}))
	}
	const precision = 1.002
	low, high := l.threshold, 2e4
	if exceeds(testShininess/precision) && !exceeds(testShininess*precision) {
		low, high = testShininess, testShininess
	}
	for high > low*precision {
		if middle := math.Sqrt(low * high); exceeds(middle) {
			low = middle
		} else {
			high = middle
		}
	}
	if l.Has(binding.Shininess) {
		low /= testShininess
	}
	l.Exponent = rounded(low)
}
