package match

import (
	"cmp"
	"context"
	"math"
	"slices"

	"phonglab/internal/geom"
	"phonglab/internal/parallel"
	"phonglab/presets"
)

// glint is a small, bright highlight. It covers too little of the ball to count in a mean, so least squares would rather
// spend the specular term on the shading. But it is what makes a ball look glossy, and it shows exactly where its light is.
type glint struct {
	normal geom.Vec
	radius float64 // in radians of the normal, at half its height
	height float64 // above the shading around it, as shown
	isLost bool    // the model is over a quarter off there: it lacks the glint, or has it out of place
}

const (
	faintestGlint = 0.3  // its height, as a fraction of the ball's brightness
	widestGlint   = 0.09 // its radius
	glintWeight   = 0.15 // how much the glints and their surroundings count, beside the whole ball
)

func mean(c presets.Color) float64 { return (c[0] + c[1] + c[2]) / 3 }

// findGlints lists the brightest first.
func (t *target) findGlints(m model) (glints []glint) {
	smooth := m
	if convertShininess(m.shininess, m.specular, presets.Blinn) > 100 {
		smooth.gloss = presets.Color{}
	}
	above := make([]float64, len(t.pixels))
	for i := range t.pixels {
		if t.pixels[i].normal.Z > 0.4 { // nearer the rim it is the background that the ball reflects
			above[i] = -mean(smooth.residual(&t.pixels[i], nil, nil))
		}
	}
	for range MaxLights {
		height := slices.Max(above)
		if height < faintestGlint*t.brightness || (len(glints) > 0 && height < glints[0].height/4) {
			break
		}
		if g, ok := t.takeGlint(&m, above, slices.Index(above, height)); ok {
			glints = append(glints, g)
		}
	}
	return glints
}

// takeGlint measures the peak at a pixel, and clears it away. One that is wide, long or a single pixel is no glint.
func (t *target) takeGlint(m *model, above []float64, top int) (g glint, ok bool) {
	var core []geom.Vec
	peak, missing, total := t.pixels[top].normal, 0.0, 0.0
	g.height = above[top]
	for i := range t.pixels {
		if p := &t.pixels[i]; above[i] > g.height/3 && p.normal.Sub(peak).Len() < 3*widestGlint {
			missing, total = missing+math.Abs(mean(m.residual(p, nil, nil))), total+above[i]
			core, g.normal = append(core, p.normal), g.normal.Add(p.normal.Scale(above[i]))
		}
	}
	g.normal, g.isLost = g.normal.Unit(), missing > total/4
	g.radius = math.Sqrt(float64(len(core)) / float64(len(t.pixels)) / g.normal.Z)
	spread := 0.0
	for _, normal := range core {
		spread += normal.Sub(g.normal).Len() / float64(len(core))
	}
	for i, p := range t.pixels {
		if p.normal.Sub(peak).Len() < 3*widestGlint {
			above[i] = 0
		}
	}
	return g, len(core) > 1 && g.radius < widestGlint && spread < 1.5*g.radius
}

// weighted makes the samples in and around the glints count for more.
func weighted(samples []sample, glints []glint) []sample {
	samples = slices.Clone(samples)
	for _, g := range glints {
		isNear := func(s sample) bool { return s.normal.Sub(g.normal).Len() < 2.5*g.radius }
		area := 0.0
		for _, s := range samples {
			if isNear(s) {
				area += s.weight
			}
		}
		for i := range samples {
			if isNear(samples[i]) {
				samples[i].weight *= max(1, glintWeight*float64(len(samples))/float64(len(glints))/area)
			}
		}
	}
	return samples
}

// keepGlints solves again if a model has lost a glint, with one light for each. Lights without highlights fill in the shading.
func (t *target) keepGlints(ctx context.Context, plain model, options Options) (model, bool) {
	glints := t.findGlints(plain)
	glints = glints[:min(len(glints), cmp.Or(options.Lights, MaxLights))]
	if !slices.ContainsFunc(glints, func(g glint) bool { return g.isLost }) {
		return plain, false
	}
	w := *t
	w.rough, w.coarse, w.fine = weighted(t.rough, glints), weighted(t.coarse, glints), weighted(t.fine, glints)
	variants := t.variants(options)
	parallel.For(len(variants), func(i int) { variants[i] = w.refine(ctx, variants[i].litBy(glints), w.fine, 40) })
	best := slices.MinFunc(variants, byLevels)
	for len(best.lights) < cmp.Or(options.Lights, MaxLights) && ctx.Err() == nil {
		more := w.refine(ctx, w.bestOf(ctx, t.withFillLight(best)), w.fine, 20)
		if options.Lights == 0 && (more.levelsOn(t.fine) > 0.85*best.levelsOn(t.fine) || more.hasBrighterFill()) {
			break
		}
		best = more
	}
	best.levels = best.levelsOn(t.fine)
	// In a studio's matcap a glint is one reflection among many, and keeping it may cost the rest of the picture.
	const tolerableMean, tolerableLoss = 0.06, 1.6
	isAffordable := best.levels <= max(tolerableMean*255*t.brightness, tolerableLoss*plain.levels)
	// A glint that was only out of place hardly shows in a region's mean, and costs little to move.
	isMoved := best.levels <= 1.2*plain.levels && best.levelsOn(w.fine) < plain.levelsOn(w.fine)
	return best, isMoved || (isAffordable && t.worstRegion(best) <= 0.75*t.worstRegion(plain))
}

func (m model) litBy(glints []glint) model {
	exponent := geom.Clamp(2*math.Log(3)/(glints[0].radius*glints[0].radius), 4, 9000) // Blinn's, which falls to a third at that radius
	m.shininess = convertShininess(exponent, presets.Blinn, m.specular)
	m.gloss = white.Scale(glints[0].height).Convert(presets.Direct, m.space).Scale(1 / m.exposure)
	for _, g := range glints {
		l := light{toLight: geom.Z.Mirror(g.normal), intensity: g.height / glints[0].height, specular: white, tint: white}
		m.lights = append(m.lights, l)
	}
	return m
}

func (t *target) withFillLight(m model) (starts []model) {
	for _, direction := range t.diffuseDirections(&m, t.missing(&m)) {
		start := m
		start.lights = append(slices.Clone(m.lights), light{toLight: direction, intensity: 0.1, specular: white, tint: white, isFill: true})
		starts = append(starts, start)
	}
	return starts
}

// hasBrighterFill tells whether a light with no highlight has become the key light.
func (m model) hasBrighterFill() bool {
	return slices.MaxFunc(m.lights, func(a, b light) int { return cmp.Compare(a.brightness(), b.brightness()) }).isFill
}
