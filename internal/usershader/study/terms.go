package study

import (
	"math"
	"slices"

	"phonglab/internal/usershader/binding"
	"phonglab/internal/usershader/formula"
	"phonglab/internal/usershader/sandbox"
)

// factors lists the inputs that may multiply a term.
func (l *lab) factors() (inputs []int) {
	roles := []binding.Role{
		binding.Ka, binding.Kd, binding.Ks, binding.Opacity, binding.LightIntensity, binding.VertexColor,
		binding.DiffuseMap, binding.SpecularMap, binding.EmissiveMap, binding.Unknown,
	}
	for i := range l.Inputs {
		in := &l.Inputs[i]
		numeric := (in.Kind == sandbox.Float && (in.IsScalar() || in.Size >= 3)) || in.Kind == sandbox.Sampler
		unconfirmed := in.Role == binding.Shininess && in.Basis == binding.ByName
		pinned := in.Role == binding.Fixed && in.Basis == binding.ByUser
		if numeric && !follows(in) && in.Basis != binding.NoEffect && (in.IsColor() || slices.Contains(roles, in.Role) || unconfirmed || pinned) {
			inputs = append(inputs, i)
		}
	}
	return inputs
}

func scaled(value []float64, by float64) []float64 {
	value = slices.Clone(value)
	for i := range min(3, len(value)) {
		value[i] *= by
	}
	return value
}

// ratio is how many times the first term the second is.
func ratio(first, second []float64) float64 {
	product, square := 0.0, 0.0
	for i, value := range first {
		if !math.IsNaN(value + second[i]) {
			product, square = product+value*second[i], square+value*value
		}
	}
	return product / square
}

// clearestScene shows most of both terms.
func (light Light) clearestScene() (best int) {
	most := 0.0
	for i := range light.shots {
		size := formula.Size(light.Diffuse.Term(&light.shots[i], false, light.Diffuse.Channel))
		if light.HasHighlight {
			size *= formula.Size(light.Diffuse.Term(&light.shots[i], true, light.Highlight.Channel))
		}
		if size > most {
			best, most = i, size
		}
	}
	return best
}

// findTerms raises each input in turn by a quarter. Those that raise a term by a quarter are its factors.
func (l *lab) findTerms(light Light) {
	const raise = 1.25
	scene := light.clearestScene()
	values, fits := l.values(trial{scene: scene}), []formula.Fit{light.Diffuse}
	terms := []binding.Term{{Kind: binding.DiffuseTerm, Light: light.Slot, Gain: light.Diffuse.Amplitude}}
	if light.HasHighlight {
		fits = append(fits, light.Highlight)
		terms = append(terms, binding.Term{Kind: binding.SpecularTerm, Light: light.Slot, Gain: light.Highlight.Amplitude / shiny.gain})
	}
	for _, i := range l.factors() {
		shot := l.shoot(light.Slot, trial{scene: scene, set: map[int][]float64{i: scaled(values[i], raise)}}, shiny)
		for n, fit := range fits {
			usual := light.Diffuse.Term(&light.shots[scene], n == 1, fit.Channel)
			switch left := ratio(usual, light.Diffuse.Term(&shot, n == 1, fit.Channel)); {
			case math.Abs(left-raise) < 0.01:
				terms[n].Factors = append(terms[n].Factors, i)
				terms[n].Gain /= binding.RGB(values[i])[fit.Channel]
			case math.Abs(left-1) > 0.01 && (l.Inputs[i].Role == binding.Unknown || l.Inputs[i].Role == binding.Shininess):
			case math.Abs(left-1) > 0.01:
				terms[n].Factors, terms[n].Gain = append(terms[n].Factors, i), 0
			}
		}
	}
	for n, fit := range fits {
		// A gain that was measured through a mistake, or through an unknown falloff, would only carry those into the colours.
		if terms[n].Gain != 0 &&
			(!fit.Explains() || fit.Formula[formula.Falloff] == formula.AnyFalloff || fit.Formula[formula.Lobe] == formula.BlinnRaw) {
			terms[n].Gain = 1
		}
		terms[n].Gain = rounded(terms[n].Gain)
	}
	l.Terms = append(l.Terms, terms...)
}

// rounded recovers a number that a person wrote from its measurement.
func rounded(x float64) float64 {
	if !(x > 0 && x < 1e12) {
		return 0
	}
	for digits := 1.0; digits <= 3; digits++ {
		unit := math.Pow(10, digits-1-math.Floor(math.Log10(x)))
		if short := math.Round(x*unit) / unit; math.Abs(short-x) < 0.003*x {
			return short
		}
	}
	return x
}

// nameFactors gives each factor a role that suits the terms that it is in.
func (l *lab) nameFactors() {
	factors := l.factors()
	for _, i := range factors {
		in, lights := &l.Inputs[i], l.lightsUsing(i)
		if in.Basis != binding.ByUser && len(lights) == 1 && len(l.result.Lights) > 1 {
			l.numbered[i] = lights[0]
		}
		used := lights != nil || l.In(i, binding.AmbientTerm)
		if used && in.Written == nil && l.Suits(i, in.Role) && in.Role != binding.Opacity {
			l.confirmRole(i, in.Role)
		}
	}
	for _, i := range factors {
		in := &l.Inputs[i]
		if in.Written == nil && in.Basis != binding.ByExperiment && (l.lightsUsing(i) != nil || l.In(i, binding.AmbientTerm)) {
			l.confirmRole(i, l.roleFromTerms(i))
		}
	}
	l.groupLights()
	for n, term := range l.Terms {
		for _, i := range term.Factors {
			if term.Kind == binding.AmbientTerm && l.Inputs[i].OfLight() {
				l.Terms[n].Light = l.Inputs[i].Light
			}
		}
	}
}

func (l *lab) lightsUsing(input int) (lights []int) {
	for _, term := range l.Terms {
		if term.Kind != binding.AmbientTerm && slices.Contains(term.Factors, input) && !slices.Contains(lights, term.Light) {
			lights = append(lights, term.Light)
		}
	}
	return lights
}

func (l *lab) roleFromTerms(input int) binding.Role {
	in := &l.Inputs[input]
	diffuse, specular := l.In(input, binding.DiffuseTerm), l.In(input, binding.SpecularTerm)
	// partner tells whether a term of this input already has a factor with one of the roles.
	partner := func(roles ...binding.Role) bool {
		return slices.ContainsFunc(l.Terms, func(t binding.Term) bool {
			return slices.Contains(t.Factors, input) && slices.ContainsFunc(t.Factors, func(i int) bool {
				return i != input && slices.Contains(roles, l.Inputs[i].Role) && l.Inputs[i].Basis != binding.ByName
			})
		})
	}
	pick := func(both, diffuseOnly, specularOnly, neither binding.Role) binding.Role {
		return map[[2]bool]binding.Role{
			{true, true}: both, {true, false}: diffuseOnly, {false, true}: specularOnly, {}: neither,
		}[[2]bool{diffuse, specular}]
	}
	_, owned := l.numbered[input]
	if array, _ := element(in.Label); array != "" && l.Slots[0].Array != "" {
		owned = true
	}
	shared := len(l.lightsUsing(input)) > 1
	switch {
	case in.Attribute:
		return binding.VertexColor
	case in.Kind == sandbox.Sampler:
		return pick(binding.DiffuseMap, binding.DiffuseMap, binding.SpecularMap, binding.EmissiveMap)
	case in.IsScalar() && shared:
		return pick(binding.Kd, binding.Kd, binding.Ks, binding.Ka)
	case in.IsScalar():
		return pick(binding.LightIntensity, binding.Kd, binding.Ks, binding.Ka)
	case owned || (!shared && diffuse && specular && !partner(binding.LightColor)):
		return pick(binding.LightColor, binding.LightDiffuse, binding.LightSpecular, binding.LightAmbient)
	case !shared && partner(pick(binding.Unknown, binding.Diffuse, binding.Specular, binding.Ambient)):
		return pick(binding.Diffuse, binding.LightDiffuse, binding.LightSpecular, binding.GlobalAmbient)
	}
	return pick(binding.Diffuse, binding.Diffuse, binding.Specular, binding.Ambient)
}
