package fit

import (
	"context"
	"math"

	"phonglab/internal/solver"
)

// solve finds the rig, of those that build can make, that best matches the samples.
func (m *model) solve(ctx context.Context, samples []sample, build func(*Parameters) *Rig) *Rig {
	rig, _ := solver.Problem[*Rig]{
		Build: func(p *solver.Parameters) *Rig { return build(&Parameters{p}) }, Samples: len(samples),
		Residuals: func(rig *Rig, stepped []*Rig, first, end int, sum *solver.Sum) {
			m.residuals(rig, stepped, samples[first:end], sum)
		},
		LossScale:      5.0 / 255, // or the few places that an engine cannot match would spoil all the rest
		Regularization: math.Sqrt(3) * 0.25 / 255, Iterations: 30, Tolerance: 0.002,
	}.Solve(ctx)
	return rig
}

func (m *model) residuals(rig *Rig, stepped []*Rig, samples []sample, sum *solver.Sum) {
	cache, steppedCache := make([]cachedLight, len(rig.Lights)), make([]cachedLight, len(rig.Lights))
	jacobian := [][]float64{make([]float64, len(stepped)), make([]float64, len(stepped)), make([]float64, len(stepped))}
	residuals := make([]float64, 3)
	for s := range samples {
		at := &samples[s]
		clear(cache)
		got := m.shade(rig, at, cache, nil)
		for i, other := range stepped {
			copy(steppedCache, cache)
			for c, value := range m.shade(other, at, steppedCache, nil) {
				jacobian[c][i] = (value - got[c]) / solver.Step
			}
		}
		for c, want := range at.want {
			if residuals[c] = got[c] - want; got[c] >= 1 && want > 0.999 { // both are clamped
				residuals[c] = 0
				clear(jacobian[c])
			}
		}
		sum.Add(residuals, jacobian)
	}
}
