package solver

import (
	"math"

	"phonglab/internal/geom"
)

// Parameters hands out a problem's unknowns in turn. Each is a function of one of the solver's variables, which starts
// at 0 with the initial guess. No step of the solver can take a parameter past its bounds.
type Parameters struct {
	variables []float64 // those that are missing are 0
	used      int
	limits    map[int][2]float64 // of the variables that have any; nil when nobody asks
}

// Unbounded is a value that moves from its guess by about scale in one step, at most.
func (p *Parameters) Unbounded(guess, scale float64) float64 {
	if p.used++; p.used > len(p.variables) {
		return guess
	}
	return guess + scale*p.variables[p.used-1]
}

// Clamped is Unbounded with a scale of 1 between two bounds. Unlike Between, it can rest on a bound and leave it again.
func (p *Parameters) Clamped(low, guess, high float64) float64 {
	guess = geom.Clamp(guess, low, high)
	if p.limits != nil {
		p.limits[p.used] = [2]float64{low - guess, high - guess}
	}
	return max(low, p.Unbounded(guess, 1))
}

// Between is a value within two bounds, by a logistic function.
func (p *Parameters) Between(low, guess, high float64) float64 {
	if low >= high {
		return high
	}
	const margin = 0.03 // on a bound itself, the derivative would be zero
	share := geom.Clamp((guess-low)/(high-low), margin, 1-margin)
	return low + (high-low)*share/(share+(1-share)*math.Exp(-p.Unbounded(0, 2)))
}

// Near is a value within a factor of the guess, and no more than the ceiling. Zero stays zero.
func (p *Parameters) Near(guess, factor, ceiling float64) float64 {
	if guess = min(guess, ceiling); !(guess > 0) {
		return 0
	}
	return math.Exp(p.Between(math.Log(guess/factor), math.Log(guess), math.Log(min(guess*factor, ceiling))))
}
