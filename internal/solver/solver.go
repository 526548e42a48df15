// Package solver minimises non-linear least squares by the Levenberg-Marquardt method (Marquardt, 1963), which gonum
// lacks. It has bounded parameters, a robust loss and Tikhonov regularisation.
package solver

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"phonglab/internal/parallel"
)

// Step is the change of a variable from which derivatives are taken, as forward differences.
const Step = 1e-3

// Problem is a model of type M that depends on parameters, and the samples that it should match.
type Problem[M any] struct {
	// Build makes the model. Every call must ask for the same parameters in the same order.
	Build   func(*Parameters) M
	Samples int
	// Residuals adds the samples from first up to end to the sum. Stepped holds the model with each variable in turn
	// moved by Step, and is empty when no Jacobian is needed. Calls for different samples run at the same time.
	Residuals func(model M, stepped []M, first, end int, sum *Sum)

	// LossScale is the residual beyond which a sample counts by its size and not its square (the pseudo-Huber loss).
	LossScale float64
	// Regularization draws parameters back to their guesses: a variable at 1 costs as much as this residual at every sample.
	Regularization float64
	Iterations     int     // at most
	Tolerance      float64 // three iterations in a row that lower the cost by less than this fraction end the search
}

// Solve gives the best model that it finds, and its cost for each sample. If ctx ends, that is the best so far.
func (p Problem[M]) Solve(ctx context.Context) (model M, cost float64) {
	counter := Parameters{limits: map[int][2]float64{}}
	if guess := p.Build(&counter); p.Samples == 0 {
		return guess, 0
	}
	x, damping := make([]float64, counter.used), 1e-2
	cost = p.evaluate(x, false).cost
	for i, stalls := 0, 0; i < p.Iterations && len(x) > 0 && stalls < 3 && ctx.Err() == nil; i++ {
		here := p.evaluate(x, true)
		for range 8 {
			trial := here.step(x, damping, counter.limits)
			if trialCost := p.evaluate(trial, false).cost; trialCost < cost {
				x, cost, damping = trial, trialCost, damping/4
				break
			}
			damping *= 5
		}
		// One poor step proves nothing: it may have leapt to the far side of the valley. Shorter ones follow it.
		if stalls++; cost < here.cost*(1-p.Tolerance) {
			stalls = 0
		} else {
			damping = min(max(20*damping, 0.1*float64(stalls)), 100)
		}
	}
	return p.Build(&Parameters{variables: x}), cost / float64(p.Samples)
}

// evaluate splits the samples into a fixed number of runs, so that the sums are the same on any number of cores.
func (p Problem[M]) evaluate(x []float64, withJacobian bool) Sum {
	model := p.Build(&Parameters{variables: x})
	var stepped []M
	for i := 0; withJacobian && i < len(x); i++ {
		moved := slices.Clone(x)
		moved[i] += Step
		stepped = append(stepped, p.Build(&Parameters{variables: moved}))
	}
	var runs [8]Sum
	parallel.For(len(runs), func(i int) {
		sum := Sum{lossScale: p.LossScale, gradient: make([]float64, len(stepped)), hessian: make([]float64, len(stepped)*len(stepped))}
		p.Residuals(model, stepped, i*p.Samples/len(runs), (i+1)*p.Samples/len(runs), &sum)
		runs[i] = sum
	})
	total := runs[0]
	for _, run := range runs[1:] {
		total.cost += run.cost
		floats.Add(total.gradient, run.gradient)
		floats.Add(total.hessian, run.hessian)
	}
	weight := p.Regularization * p.Regularization * float64(p.Samples)
	total.cost += weight * floats.Dot(x, x)
	for i := range total.gradient {
		total.gradient[i] += weight * x[i]
		total.hessian[i*len(x)+i] += weight
	}
	return total
}

// Sum collects the cost of some samples, and their normal equations.
type Sum struct {
	lossScale, cost float64
	gradient        []float64 // Jᵀr
	hessian         []float64 // the upper triangle of JᵀJ
	columns         []int     // scratch space
	values          []float64
}

// Add counts one sample, by iteratively reweighted least squares. The Jacobian has a row for each of its residuals, and
// a column for each stepped model.
func (s *Sum) Add(residuals []float64, jacobian [][]float64) { s.AddWeighted(1, residuals, jacobian) }

// AddWeighted is Add for a sample that counts as some number of them.
func (s *Sum) AddWeighted(count float64, residuals []float64, jacobian [][]float64) {
	squared, size := floats.Dot(residuals, residuals), len(s.gradient)
	weight := 1 / math.Sqrt(1+squared/(s.lossScale*s.lossScale))
	s.cost += count * 2 * squared * weight / (1 + weight)
	weight *= count
	for r, row := range jacobian {
		// Most derivatives are zero, as when a light does not reach the sample.
		columns, values := s.columns[:0], s.values[:0]
		for i, derivative := range row {
			if derivative != 0 {
				columns, values = append(columns, i), append(values, derivative)
			}
		}
		for n, i := range columns {
			weighted, line, rest := weight*values[n], s.hessian[i*size:(i+1)*size], values[n:]
			s.gradient[i] += weighted * residuals[r]
			for k, j := range columns[n:] {
				line[j] += weighted * rest[k]
			}
		}
		s.columns, s.values = columns, values
	}
}

// step solves the damped normal equations. A variable that presses against its limit is held there (an active set).
func (s *Sum) step(x []float64, damping float64, limits map[int][2]float64) []float64 {
	const longest = 1 // beyond this the parameters are far from linear
	size := len(x)
	damped := mat.NewSymDense(size, slices.Clone(s.hessian))
	for i := range size {
		damped.SetSym(i, i, damped.At(i, i)*(1+damping))
	}
	gradient := slices.Clone(s.gradient)
	for i, limit := range limits {
		if (x[i] <= limit[0] && gradient[i] > 0) || (x[i] >= limit[1] && gradient[i] < 0) {
			for j := range size {
				damped.SetSym(i, j, 0)
			}
			damped.SetSym(i, i, 1)
			gradient[i] = 0
		}
	}
	var factors mat.Cholesky
	var change mat.VecDense
	if !factors.Factorize(damped) || factors.SolveVecTo(&change, mat.NewVecDense(size, gradient)) != nil {
		return x
	}
	next := floats.AddScaledTo(make([]float64, size), x, -min(1, longest/mat.Norm(&change, math.Inf(1))), change.RawVector().Data)
	for i, limit := range limits {
		next[i] = min(max(next[i], limit[0]), limit[1])
	}
	return next
}
