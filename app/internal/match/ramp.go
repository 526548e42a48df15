package match

import (
	"cmp"
	"context"
	"slices"

	"phonglab/internal/geom"
	"phonglab/presets"
)

// tryRamp explains toon shading, by one light and the colour at each n·l. It is only for a picture that lights cannot explain.
func (t *target) tryRamp(ctx context.Context, plain model, options Options) model {
	if !t.isPoor(plain) || options.Lights > 1 || ctx.Err() != nil {
		return plain
	}
	m := model{space: cmp.Or(options.ColorSpace, presets.Direct), specular: cmp.Or(options.Specular, presets.Blinn), shininess: 32}
	toLight := t.rampAxis()
	m.exposure, m.lights = 1, []light{{toLight: toLight, intensity: 1, specular: white, tint: white}}
	stops := fewestStops(t.profile(toLight, m.space))
	for _, stop := range stops {
		for c, value := range stop.Color {
			m.diffuse[c] = max(m.diffuse[c], value, 1e-3)
		}
	}
	for i, stop := range stops {
		stops[i].Color = tidy(stop.Color.Mul(presets.Color{1 / m.diffuse[0], 1 / m.diffuse[1], 1 / m.diffuse[2]}))
	}
	m.ramp = presets.NewRamp(stops...)
	if m = t.withHighlight(m); isClearlyBetter(m, plain) {
		return m
	}
	return plain
}

// withHighlight tries highlights of many sizes, as bright as the picture is at the middle of one.
func (t *target) withHighlight(m model) model {
	half := m.lights[0].toLight.Add(geom.Z).UnitOr(geom.Z)
	middle := slices.MaxFunc(t.fine, func(a, b sample) int { return cmp.Compare(a.normal.Dot(half), b.normal.Dot(half)) })
	missing := middle.color.Convert(presets.Direct, m.space).Add(m.shade(middle.normal, nil, nil).Scale(-1))
	m.levels = m.levelsOn(t.fine)
	best := m
	for m.shininess = 5; m.shininess < 5000; m.shininess *= 1.1 {
		for _, m.sharpness = range []float64{0, 0.95} {
			m.gloss = presets.Color{max(0, missing[0]), max(0, missing[1]), max(0, missing[2])}
			if m.levels = m.levelsOn(t.fine); m.levels < best.levels {
				best = m
			}
		}
	}
	return best
}

// toonShade is what the one white light of a model with a ramp adds.
func (m *model) toonShade(n geom.Vec) presets.Color {
	toLight := m.lights[0].toLight
	color := m.diffuse.Mul(m.ramp.At(n.Dot(toLight)))
	if n.Dot(toLight) <= 0 {
		return color
	}
	s, _, _ := m.lobe(n, toLight)
	return color.Add(m.gloss.Scale(geom.Clamp((s-0.5)/(1-m.sharpness)+0.5, 0, 1)))
}
