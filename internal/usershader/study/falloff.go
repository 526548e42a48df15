package study

import (
	"math"

	"phonglab/internal/usershader/binding"
	"phonglab/internal/usershader/formula"
	"phonglab/internal/usershader/sandbox"
)

var coefficients = []binding.Role{binding.Constant, binding.Linear, binding.Quadratic}

// strength is the size of a light's diffuse term.
func (l *lab) strength(light int, t trial) (size float64) {
	shot := l.shoot(light, t, matte)
	for channel := range 3 {
		size += formula.Size(formula.Formula{}.Term(&shot, false, channel))
	}
	return size
}

// findAttenuation finds the numbers that dim a light. For one whose name says nothing, moving the light twice as far
// away shows which power of the distance it multiplies.
func (l *lab) findAttenuation(light int) {
	if l.OfLight(light, binding.LightPosition) == nil {
		return
	}
	usual, values := l.strength(light, trial{}), l.values(trial{})
	brightens := func(t trial) bool {
		t.highlight = matte
		pictures := l.draw(trial{highlight: matte}, t)
		for i := range pictures[0] {
			if pictures[1][i].Max() <= pictures[0][i].Max() {
				return false
			}
		}
		return true
	}
	var dimmers []int
	for _, i := range l.open(func(in *binding.Input) bool { return in.IsScalar() && in.Kind == sandbox.Float }) {
		role := l.Inputs[i].Role
		named := role == binding.Constant || role == binding.Linear || role == binding.Quadratic
		raised := trial{set: map[int][]float64{i: {4*values[i][0] + 1}}}
		if (named || role == binding.Unknown) && l.strength(light, raised) < 0.95*usual && !brightens(raised) {
			dimmers = append(dimmers, i)
		}
	}
	for _, i := range dimmers {
		role := l.Inputs[i].Role
		if role == binding.Unknown {
			role = l.coefficient(light, i, dimmers)
		}
		if _, shared := l.numbered[i]; role != binding.Unknown && !shared {
			l.confirmRole(i, role)
			l.Inputs[i].Light, l.numbered[i] = light, light
		}
	}
}

func (l *lab) coefficient(light, input int, dimmers []int) binding.Role {
	set := map[int][]float64{}
	for _, i := range dimmers {
		set[i] = []float64{0}
	}
	set[input] = []float64{1}
	from := func(times float64) float64 {
		return l.strength(light, trial{set: set, change: func(s *binding.Setting) {
			center := s.Model.Column(3)
			place(s, light, center.Add(s.Lamps[light].Position.Sub(center).Scale(times)))
		}})
	}
	power := math.Log2(from(20) / from(40))
	const gamma = 2.2 // with no ambient light under it, an encoded term falls more slowly
	if encoded := power * gamma; math.Abs(encoded-math.Round(encoded)) < math.Abs(power-math.Round(power)) && encoded < 2.1 {
		power = encoded
	}
	if nearest := math.Round(power); math.Abs(power-nearest) < 0.3 && nearest >= 0 && nearest <= 2 {
		return coefficients[int(nearest)]
	}
	return binding.Unknown
}
