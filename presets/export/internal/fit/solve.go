package fit

import (
	"context"
	"math"

	"phonglab/internal/solver"
)

// view is some samples, and the model that shades them.
type view struct {
	model   *model
	samples []pixel
}

// solve finds the rigs that best match the views, and gives the first. Build makes a rig for each view.
func solve(ctx context.Context, build func(*Parameters) []*Rig, views ...view) *Rig {
	total := 0
	for _, v := range views {
		total += len(v.samples)
	}
	rigs, _ := solver.Problem[[]*Rig]{
		Build: func(p *solver.Parameters) []*Rig { return build(&Parameters{p}) }, Samples: total,
		Residuals: func(rigs []*Rig, stepped [][]*Rig, first, end int, sum *solver.Sum) {
			for i, v := range views {
				own := make([]*Rig, len(stepped))
				for n := range own {
					own[n] = stepped[n][i]
				}
				size := len(v.samples)
				v.model.residuals(rigs[i], own, v.samples[min(max(first, 0), size):min(max(end, 0), size)], sum)
				first, end = first-size, end-size
			}
		},
		LossScale:      5.0 / 255, // or the few places that an engine cannot match would spoil all the rest
		Regularization: math.Sqrt(3) * 0.25 / 255, Iterations: 30, Tolerance: 0.002,
	}.Solve(ctx)
	return rigs[0]
}

func (m *model) residuals(rig *Rig, stepped []*Rig, samples []pixel, sum *solver.Sum) {
	var cache, steppedCache []cachedLight
	jacobian := [][]float64{make([]float64, len(stepped)), make([]float64, len(stepped)), make([]float64, len(stepped))}
	residuals := make([]float64, 3)
	for s := range samples {
		at := &samples[s]
		size := len(at.layers) * cacheSize(rig)
		cache = append(cache[:0], make([]cachedLight, size)...)
		got := m.draw(rig, at, cache)
		for i, other := range stepped {
			steppedCache = append(steppedCache[:0], cache...)
			for c, value := range m.draw(other, at, steppedCache) {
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
