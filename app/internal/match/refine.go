package match

import (
	"context"
	"math"
	"slices"

	"phonglab/internal/solver"
	"phonglab/presets"
)

// Priors settle what one picture cannot. Each is the error, at every sample and as a fraction of the ball's brightness,
// that costs as much as being 1 away from neutral.
const (
	tintPrior     = 0.006 // towards white lights
	specularPrior = 0.002 // towards highlights as strong as their lights
	powerPrior    = 0.004 // against blinding lights that the ball hardly shows, from behind or in a colour that it absorbs
)

// refine improves all of a model's numbers together, by robust least squares on the colours as shown.
func (t *target) refine(ctx context.Context, start model, samples []sample, iterations int) model {
	start.normalize()
	refined, _ := solver.Problem[*model]{
		Build: start.vary, Samples: len(samples), Iterations: iterations, Tolerance: 0.003,
		LossScale: 0.012 * t.brightness, Regularization: 0.0003 * t.brightness,
		Residuals: func(m *model, stepped []*model, first, end int, sum *solver.Sum) {
			var jacobian [][]float64
			if len(stepped) > 0 {
				jacobian = [][]float64{make([]float64, len(stepped)), make([]float64, len(stepped)), make([]float64, len(stepped))}
			}
			var off presets.Color
			for i := first; i < end; i++ {
				off = m.residual(&samples[i], stepped, jacobian)
				sum.AddWeighted(samples[i].weight, off[:], jacobian)
			}
			if first == 0 && end > 0 {
				t.addPriors(m, float64(len(samples)), make([]float64, len(stepped)), sum)
			}
		},
	}.Solve(ctx)
	refined.levels = refined.levelsOn(samples)
	return *refined
}

func (m *model) levelsOn(samples []sample) (levels float64) {
	for i := range samples {
		off := m.residual(&samples[i], nil, nil)
		levels += 255 * max(math.Abs(off[0]), math.Abs(off[1]), math.Abs(off[2])) * samples[i].weight / float64(len(samples))
	}
	return levels
}

func (t *target) addPriors(m *model, count float64, row []float64, sum *solver.Sum) {
	// add takes a value that should be 0, and its derivatives in two columns.
	add := func(prior, value float64, columns [2]int, derivatives [2]float64) {
		prior *= t.brightness
		if clear(row); len(row) > 0 {
			row[columns[0]], row[columns[1]] = prior*derivatives[0], prior*derivatives[1]
		}
		sum.AddWeighted(count, []float64{prior * value}, [][]float64{row})
	}
	for i, l := range m.lights {
		first := materialColumns + i*lightColumns
		for c := range 3 {
			next, tint, specular := (c+1)%3, first+tintColumn+c, first+specularColumn+c
			add(tintPrior, l.tint[c]-1, [2]int{tint, tint}, [2]float64{1, 1})
			add(specularPrior, l.specular[c]-1, [2]int{specular, specular}, [2]float64{1, 1})
			add(tintPrior/2, l.specular[c]-l.specular[next], [2]int{specular, first + specularColumn + next}, [2]float64{1, -1})
			add(powerPrior, l.intensity*m.diffuse[c], [2]int{first + intensityColumn, diffuseColumn + c}, [2]float64{m.diffuse[c], l.intensity})
		}
	}
}

// normalize moves to the material whatever hue and strength the lights share. The picture stays the same.
func (m *model) normalize() {
	m.lights = slices.Clone(m.lights)
	var tint, specular presets.Color
	strongest, total := 0.0, 0.0
	for _, l := range m.lights {
		weight := l.intensity * l.intensity // the key light decides most
		tint, specular = tint.Add(l.tint.Scale(weight)), specular.Add(l.specular.Scale(weight))
		strongest, total = max(strongest, l.intensity), total+weight
	}
	if total == 0 {
		return
	}
	for c := range tint {
		// A factor near zero would blow up the other lights.
		tint[c], specular[c] = max(tint[c]/total, 0.5), max(specular[c]/total, 0.5)
		for i := range m.lights {
			m.lights[i].tint[c] /= tint[c]
			m.lights[i].specular[c] /= specular[c]
		}
	}
	for i := range m.lights {
		m.lights[i].intensity /= strongest
	}
	m.diffuse, m.gloss = m.diffuse.Mul(tint).Scale(strongest), m.gloss.Mul(tint).Mul(specular).Scale(strongest)
}
