package formula

import (
	"math"

	"gonum.org/v1/gonum/mat"

	"phonglab/internal/geom"
)

// A term is fitted as a weighted sum of columns, by linear least squares, so the colours need not be known. With no
// falloff there is one column. Any falloff is a cubic in 2/(2+distance), and another cubic is for ambient light that fades.
const mostColumns = 8

type columns [mostColumns]float64

func (t *term) columnCount(f Formula) int {
	switch {
	case f[Falloff] == AnyFalloff && t.diffuse == nil:
		return 8
	case f[Falloff] == AnyFalloff:
		return 5
	}
	return 2
}

// add puts one place of the light into a sample's row. Column 0 is constant, for a light that cannot be moved.
func (t *term) add(row *columns, sh, diffuse *shader, at point, weight float64) {
	var value float64
	if t.diffuse == nil {
		value = sh.diffuse(at)
	} else {
		value = sh.highlight(at, diffuse)
	}
	switch value *= weight; sh.Formula[Falloff] {
	case NoFalloff:
		row[1] += value
	case InverseSquare:
		d := sh.distance(at)
		row[1] += value / (d * d)
	default:
		u := nearness(sh.distance(at))
		for i, part := range [...]float64{value, value * u, value * u * u, value * u * u * u, weight * u, weight * u * u, weight * u * u * u} {
			row[1+i] += part
		}
	}
}

func nearness(distance float64) float64 { return 2 / (2 + distance) }

// rows evaluates a formula at every step-th sample.
func (t *term) rows(f Formula, step int) (rows []columns, seen []float64) {
	rows, seen = t.rowSpace[:0], t.seenSpace[:0]
	for i, observed := range t.observed(f) {
		shot := &t.Shots[i]
		var shaders, diffuses [2]shader
		for place := range t.places() {
			shaders[place] = newShader(f, shot, place)
			if t.diffuse != nil {
				diffuses[place] = newShader(*t.diffuse, shot, place)
			}
		}
		for j := 0; j < len(observed); j += step {
			if math.IsNaN(observed[j]) {
				continue
			}
			row, at := columns{float64(2 - t.places())}, point{shot.Samples[j].corners, shot.Samples[j].weights}
			for place := range t.places() {
				sh, diffuse, sign := &shaders[place], &diffuses[place], float64(1-2*place)
				switch f[Stage] {
				case PerPixel:
					t.add(&row, sh, diffuse, at, sign)
				case PerFace:
					t.add(&row, sh, diffuse, at.corner(2), sign)
				default:
					for corner, weight := range at.weights {
						t.add(&row, sh, diffuse, at.corner(corner), sign*weight)
					}
				}
			}
			rows, seen = append(rows, row), append(seen, observed[j])
		}
	}
	t.rowSpace, t.seenSpace = rows, seen
	return rows, seen
}

// Fit is how well a formula explains a term.
type Fit struct {
	Formula
	Error     float64 // the mean error, as a fraction of the term's mean size
	Amplitude float64 // the term's colour in the channel that was fitted; for InverseSquare, at distance 1
	Channel   int
}

// Explains tells whether the formula can be trusted. It leaves room for rounding, and for small variations that no formula has.
func (f Fit) Explains() bool { return f.Error < 0.02 }

func (f Fit) exact() bool { return f.Error < 0.0015 }

func (t *term) fit(f Formula, step int) Fit {
	const fewestSamples = 40
	rows, seen := t.rows(f, step)
	failed, n := Fit{Formula: f, Error: 1}, t.columnCount(f)
	if len(rows)*step < fewestSamples {
		return failed
	}
	weights, solved := leastSquares(rows, seen, n)
	if !solved || !plausible(f, weights) {
		return failed
	}
	misses, size := 0.0, 0.0
	for i := range rows {
		miss := seen[i]
		for j, weight := range weights[:n] {
			miss -= weight * rows[i][j]
		}
		misses, size = misses+math.Abs(miss), size+math.Abs(seen[i]-weights[0]*rows[i][0])
	}
	if !(misses < size) {
		return failed
	}
	return Fit{Formula: f, Error: misses / size, Amplitude: weights[1], Channel: t.channel}
}

// plausible refuses light that is negative, or that grows with distance: those would hide a reversed or a long vector.
func plausible(f Formula, w columns) bool {
	if f[Falloff] != AnyFalloff {
		return w[1] > 0
	}
	at := func(distance float64) float64 {
		u := nearness(distance)
		return w[1] + u*(w[2]+u*(w[3]+u*w[4]))
	}
	return at(1.8) > 0 && at(3) < 1.02*at(1.8)
}

func leastSquares(rows []columns, seen []float64, n int) (weights columns, solved bool) {
	var products [mostColumns * mostColumns]float64
	var right columns
	for i := range rows {
		for j, a := range rows[i][:n] {
			right[j] += a * seen[i]
			for k := j; k < n; k++ {
				products[j*n+k] += a * rows[i][k]
			}
		}
	}
	for j := range n {
		products[j*n+j] += 1e-9 // a column may be all zero
	}
	var factors mat.Cholesky
	if !factors.Factorize(mat.NewSymDense(n, products[:n*n])) {
		return weights, false
	}
	_ = factors.SolveVecTo(mat.NewVecDense(n, weights[:n]), mat.NewVecDense(n, right[:n])) // a poor condition shows as a poor fit
	return weights, true
}

// Shades gives the diffuse factor at each sample of a shot, with the light in its first place.
func (f Formula) Shades(shot *Shot) []float64 {
	sh, shades := newShader(f, shot, 0), make([]float64, len(shot.Samples))
	for i, sample := range shot.Samples {
		switch at := (point{sample.corners, sample.weights}); f[Stage] {
		case PerPixel:
			shades[i] = sh.diffuse(at)
		case PerFace:
			shades[i] = sh.diffuse(at.corner(2))
		default:
			for corner, weight := range at.weights {
				shades[i] += weight * sh.diffuse(at.corner(corner))
			}
		}
	}
	return shades
}

// Shot is a scene, what the shader was given for it, and what it drew.
type Shot struct {
	*Scene
	Light        [2]geom.Vec // the value of the input that places the light
	Eye          geom.Vec    // likewise for the eye
	Matte, Shiny [2]Picture  // without and with the highlight, for each place of the light
}
