package formula

import (
	"math"

	"phonglab/internal/srgb"
	"phonglab/presets"
)

// Picture is the colour at each of a scene's samples. It is NaN where nothing was drawn.
type Picture []presets.Color

// Decode undoes an Encoding. A value of exactly 1 has been clamped and says nothing, so it becomes NaN, as does black if
// that may have been clamped too.
func (f Formula) Decode(value float64) float64 {
	if math.Abs(value-1) < 1e-5 || math.IsInf(value, 0) || (value == 0 && f[Floor] == IgnoreBlack) {
		return math.NaN()
	}
	switch f[Encoding] {
	case Gamma22, ReinhardGamma:
		value = math.Pow(value, 2.2)
	case SRGB:
		value = srgb.Decode(value)
	case Gamma2:
		value *= value
	case Gamma24:
		value = math.Pow(value, 2.4)
	}
	if f[Encoding] >= ReinhardGamma {
		return value / (1 - value)
	}
	return value
}

// Term gives what one light's diffuse term, or its highlight, changes by when the light moves from its second place to
// its first. Ambient light and the other lights cancel out of that. With one place, it is the picture itself.
func (f Formula) Term(shot *Shot, highlight bool, channel int) []float64 {
	term := make([]float64, len(shot.Samples))
	for place, matte := range shot.Matte {
		for i := range matte {
			value := f.Decode(matte[i][channel])
			if highlight {
				value = f.Decode(shot.Shiny[place][i][channel]) - value
			}
			term[i] += value * float64(1-2*place)
		}
	}
	return term
}

// Size is the sum of the values' sizes, leaving NaN out.
func Size(values []float64) (sum float64) {
	for _, value := range values {
		if !math.IsNaN(value) {
			sum += math.Abs(value)
		}
	}
	return sum
}
