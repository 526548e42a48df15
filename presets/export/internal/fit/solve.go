package fit

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"phonglab/internal/parallel"
)

// pull draws each knob back to 0: a setting of 1 costs as much as being this far off at every sample.
const pull = 0.25 / 255

// knee is the error beyond which a sample counts by its size, not its square (a pseudo-Huber loss). Otherwise the
// few places that an engine cannot match would spoil all the rest.
const knee = 5.0 / 255

// problem is a rig that depends on knobs, and the samples that it should match.
type problem struct {
	model   *model
	samples []sample
	rig     func(*Parameters) *Rig
}

// solve is Levenberg and Marquardt's method, which gonum lacks. It starts with every knob at 0.
func (p problem) solve(ctx context.Context) *Rig {
	const steps, settled = 30, 0.002
	var counter Parameters
	if usual := p.rig(&counter); counter.used == 0 || len(p.samples) == 0 {
		return usual
	}
	settings, damping := make([]float64, counter.used), 1e-2
	for step, stalls := 0, 0; step < steps && stalls < 3 && ctx.Err() == nil; step++ {
		here := p.measure(settings, true)
		cost := here.cost
		for range 8 {
			trial := here.step(settings, damping)
			if trialCost := p.measure(trial, false).cost; trialCost < cost {
				settings, cost, damping = trial, trialCost, damping/4
				break
			}
			damping *= 5
		}
		// One poor step proves nothing: it may have leapt to the far side of the valley. Shorter ones follow it.
		if stalls++; cost < here.cost*(1-settled) {
			stalls = 0
		} else {
			damping = min(max(20*damping, 0.1*float64(stalls)), 100)
		}
	}
	return p.rig(&Parameters{settings: settings})
}

// normal is a sum of squares, with its normal equations if they were asked for.
type normal struct {
	cost     float64
	gradient []float64 // Jᵀr
	matrix   []float64 // the upper triangle of JᵀJ
}

func (n normal) step(settings []float64, damping float64) []float64 {
	const longest = 1 // beyond this the knobs are far from linear
	size := len(settings)
	damped := mat.NewSymDense(size, slices.Clone(n.matrix))
	for i := range size {
		damped.SetSym(i, i, damped.At(i, i)*(1+damping))
	}
	var factors mat.Cholesky
	var change mat.VecDense
	if !factors.Factorize(damped) || factors.SolveVecTo(&change, mat.NewVecDense(size, n.gradient)) != nil {
		return settings
	}
	return floats.AddScaledTo(make([]float64, size), settings, -min(1, longest/mat.Norm(&change, math.Inf(1))), change.RawVector().Data)
}

const nudge = 1e-3 // of a knob, for its derivative

// measure splits the samples into a fixed number of runs, so that the sums are the same on any number of cores.
func (p problem) measure(settings []float64, withSlopes bool) normal {
	rigs := []*Rig{p.rig(&Parameters{settings: settings})}
	for i := 0; withSlopes && i < len(settings); i++ {
		nudged := slices.Clone(settings)
		nudged[i] += nudge
		rigs = append(rigs, p.rig(&Parameters{settings: nudged}))
	}
	var runs [8]normal
	parallel.For(len(runs), func(i int) {
		runs[i] = p.sum(rigs, p.samples[i*len(p.samples)/len(runs):(i+1)*len(p.samples)/len(runs)])
	})
	total := runs[0]
	for _, run := range runs[1:] {
		total.cost += run.cost
		floats.Add(total.gradient, run.gradient)
		floats.Add(total.matrix, run.matrix)
	}
	weight := pull * pull * 3 * float64(len(p.samples))
	total.cost += weight * floats.Dot(settings, settings)
	for i := range total.gradient {
		total.gradient[i] += weight * settings[i]
		total.matrix[i*len(settings)+i] += weight
	}
	return total
}

// sum takes the rig as it is, and then with each knob nudged.
func (p problem) sum(rigs []*Rig, samples []sample) normal {
	size := len(rigs) - 1
	n := normal{gradient: make([]float64, size), matrix: make([]float64, size*size)}
	terms, nudgedTerms := make([]term, len(rigs[0].Lights)), make([]term, len(rigs[0].Lights))
	slopes := [3][]float64{make([]float64, size), make([]float64, size), make([]float64, size)}
	for s := range samples {
		at := &samples[s]
		clear(terms)
		got := p.model.shade(rigs[0], at, terms, nil)
		for i, rig := range rigs[1:] {
			copy(nudgedTerms, terms)
			for c, value := range p.model.shade(rig, at, nudgedTerms, nil) {
				slopes[c][i] = (value - got[c]) / nudge
			}
		}
		var off Color
		for c, want := range at.want {
			if off[c] = got[c] - want; got[c] >= 1 && want > 0.999 { // both are clamped
				off[c] = 0
				clear(slopes[c])
			}
		}
		weight := 1 / math.Sqrt(1+floats.Dot(off[:], off[:])/(knee*knee))
		n.cost += 2 * knee * knee * (1/weight - 1)
		for c := range off {
			floats.AddScaled(n.gradient, weight*off[c], slopes[c])
			for i, slope := range slopes[c] {
				if slope != 0 {
					floats.AddScaled(n.matrix[i*size+i:(i+1)*size], weight*slope, slopes[c][i:])
				}
			}
		}
	}
	return n
}
