package solver

import (
	"context"
	"math"
	"testing"
)

// curve fits f to points by plain least squares.
func curve(xs, ys []float64, f func(b [2]float64, x float64) float64, build func(*Parameters) [2]float64) Problem[[2]float64] {
	return Problem[[2]float64]{
		Build: build, Samples: len(xs), LossScale: math.Inf(1), Iterations: 200, Tolerance: 1e-12,
		Residuals: func(b [2]float64, stepped [][2]float64, first, end int, sum *Sum) {
			for i := first; i < end; i++ {
				row := make([]float64, len(stepped))
				for j := range stepped {
					row[j] = (f(stepped[j], xs[i]) - f(b, xs[i])) / Step
				}
				sum.Add([]float64{f(b, xs[i]) - ys[i]}, [][]float64{row})
			}
		},
	}
}

func expect(t *testing.T, p Problem[[2]float64], want [2]float64, tolerance float64) {
	t.Helper()
	got, _ := p.Solve(t.Context())
	for i := range got {
		if !(math.Abs(got[i]/want[i]-1) <= tolerance) {
			t.Fatalf("got %v, want %v", got, want)
		}
	}
}

func line(b [2]float64, x float64) float64 { return b[0] + b[1]*x }
func free(p *Parameters) [2]float64        { return [2]float64{p.Unbounded(0, 1), p.Unbounded(0, 1)} }

func TestRosenbrocksValleyEndsAtOneOne(t *testing.T) {
	residual := func(b [2]float64, which float64) float64 {
		return []float64{10 * (b[1] - b[0]*b[0]), 1 - b[0]}[int(which)]
	}
	start := func(p *Parameters) [2]float64 { return [2]float64{p.Unbounded(-1.2, 1), p.Unbounded(1, 1)} }
	expect(t, curve([]float64{0, 1}, []float64{0, 0}, residual, start), [2]float64{1, 1}, 1e-6)
}

func TestAnExponentialDecayIsRecoveredFromAPoorGuess(t *testing.T) {
	decay := func(b [2]float64, x float64) float64 { return b[0] * math.Exp(-b[1]*x) }
	xs, ys := []float64{0, 100, 200, 400, 800}, []float64{240, 120, 60, 15, 0.9375}
	start := func(p *Parameters) [2]float64 { return [2]float64{p.Near(20, 100, 1e9), p.Near(0.05, 100, 1e9)} }
	expect(t, curve(xs, ys, decay, start), [2]float64{240, math.Ln2 / 100}, 1e-6)
}

// With the slope held at 1.5, the best intercept for y = 1 + 2x is the mean of 1 + x/2.
func TestASolutionStopsAtItsBound(t *testing.T) {
	bounded := func(p *Parameters) [2]float64 { return [2]float64{p.Unbounded(0, 1), p.Between(0, 1, 1.5)} }
	p := curve([]float64{0, 1, 2}, []float64{1, 3, 5}, line, bounded)
	p.Regularization = 1e-4
	expect(t, p, [2]float64{1.5, 1.5}, 1e-2)
	p.Build = func(p *Parameters) [2]float64 { return [2]float64{p.Clamped(0, 0, 9), p.Clamped(0, 0, 1.5)} }
	expect(t, p, [2]float64{1.5, 1.5}, 1e-6)
}

func TestTheRobustLossIgnoresAnOutlier(t *testing.T) {
	p := curve([]float64{-3, -2, -1, 0, 1, 2, 3}, []float64{-5, -3, -1, 71, 3, 5, 7}, line, free)
	expect(t, p, [2]float64{11, 2}, 1e-6) // least squares spreads the 70 over seven points
	p.LossScale = 0.01
	expect(t, p, [2]float64{1, 2}, 0.01)
}

// Ridge regression on orthonormal columns divides each coefficient by 1 + λ².
func TestRegularizationIsRidgeRegression(t *testing.T) {
	p := curve([]float64{-1, 1}, []float64{-1, 3}, line, free)
	p.Regularization = 1
	expect(t, p, [2]float64{0.5, 1}, 1e-6)
}

func TestACancelledSearchGivesTheGuessAndItsCost(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if got, cost := curve([]float64{0, 1}, []float64{1, 3}, line, free).Solve(ctx); got != [2]float64{} || cost != 5 {
		t.Errorf("got %v at a cost of %v, want the guess and (1 + 9) / 2", got, cost)
	}
}
