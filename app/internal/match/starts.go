package match

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"phonglab/internal/geom"
	"phonglab/presets"
)

var white = presets.Color{1, 1, 1}

// withAnotherLight proposes places for one more light: where its highlight would lie on the brightest spot that is
// still unexplained, and where its diffuse light would explain the most.
func (t *target) withAnotherLight(m model) (starts []model) {
	add := func(from model, toLight geom.Vec, intensity float64) {
		from.lights = append(slices.Clone(from.lights), light{toLight: toLight, intensity: intensity, specular: white, tint: white})
		starts = append(starts, from)
	}
	missing := t.missing(&m)
	spot, height, shininess := t.brightSpot(missing)
	sharp := m
	sharp.shininess, sharp.gloss = convertShininess(shininess, presets.Blinn, m.specular), white.Scale(height/t.brightness)
	directions := t.diffuseDirections(&m, missing)
	if len(m.lights) == 0 {
		add(sharp, geom.Z.Mirror(spot), 1)
		m.gloss = presets.Color{0.2, 0.2, 0.2}
		add(m, geom.Z.Mirror(spot), 1)
		add(m, directions[0], 1)
		return starts
	}
	add(m, geom.Z.Mirror(spot), 0.2)
	if sharp.shininess > 3*m.shininess || m.gloss.Max() < 0.02 { // the highlights so far may have been mere shading
		add(sharp, geom.Z.Mirror(spot), 0.4)
	}
	for _, direction := range directions {
		add(m, direction, 0.1)
	}
	return starts
}

// missing is how much brighter each coarse sample is than a model.
func (t *target) missing(m *model) []presets.Color {
	missing := make([]presets.Color, len(t.coarse))
	for i := range t.coarse {
		missing[i] = m.residual(&t.coarse[i], nil, nil).Scale(-1)
	}
	return missing
}

// brightSpot finds the normal at the middle of the highest peak of missing light, the peak's height, and the Blinn
// exponent of a highlight with its area.
func (t *target) brightSpot(missing []presets.Color) (normal geom.Vec, height, shininess float64) {
	value := func(i int) float64 { // a highlight cannot show at the very rim
		return mean(missing[i]) * min(1, 3*t.coarse[i].normal.Z)
	}
	top := 0
	for i := range missing {
		if value(i) > value(top) {
			top = i
		}
	}
	area := 0.0 // as a solid angle
	for i, s := range t.coarse {
		if value(i) >= 0.7*value(top) && s.normal.Dot(t.coarse[top].normal) > 0.93 {
			normal, area = normal.Add(s.normal.Scale(s.weight)), area+s.weight*math.Pi/float64(len(t.coarse))/s.normal.Z
		}
	}
	return normal.UnitOr(geom.Z), max(value(top), 0.02*t.brightness), geom.Clamp(-2*math.Pi*math.Log(0.7)/area, 4, 8000)
}

// diffuseDirections picks the two distinct directions whose Lambert shading best explains the missing light, beyond what
// the ambient term and the present lights could. This is a step of orthogonal matching pursuit.
func (t *target) diffuseDirections(m *model, missing []presets.Color) (best []geom.Vec) {
	var basis [][]float64
	orthonormal := func(shading func(normal geom.Vec) float64) []float64 {
		column := make([]float64, len(t.coarse))
		for i, s := range t.coarse {
			column[i] = shading(s.normal) * math.Sqrt(s.weight)
		}
		for _, b := range basis {
			floats.AddScaled(column, -floats.Dot(column, b), b)
		}
		floats.Scale(1/(floats.Norm(column, 2)+0.1), column) // a column with next to nothing new stays small
		return column
	}
	lambert := func(toLight geom.Vec) []float64 {
		return orthonormal(func(n geom.Vec) float64 { return max(0, n.Dot(toLight)) })
	}
	basis = append(basis, orthonormal(func(geom.Vec) float64 { return 1 }))
	for _, l := range m.lights {
		basis = append(basis, lambert(l.toLight))
	}
	const count, inUse = 128, 116 // the rest lie straight behind the ball
	gains := make([]float64, inUse)
	for d := range gains {
		var explained presets.Color
		for i, value := range lambert(geom.FibonacciSphere(d, count)) {
			explained = explained.Add(missing[i].Scale(value * math.Sqrt(t.coarse[i].weight)))
		}
		gains[d] = geom.V(max(0, explained[0]), max(0, explained[1]), max(0, explained[2])).Len()
	}
	for range 2 {
		direction := geom.FibonacciSphere(floats.MaxIdx(gains), count)
		best = append(best, direction)
		for d := range gains {
			if geom.FibonacciSphere(d, count).Dot(direction) > 0.7 {
				gains[d] = -1
			}
		}
	}
	return best
}
