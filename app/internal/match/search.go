package match

import (
	"cmp"
	"context"
	"math"
	"slices"

	"phonglab/internal/parallel"
	"phonglab/presets"
)

func byLevels(a, b model) int { return cmp.Compare(a.levels, b.levels) }

// search adds one light at a time, for each colour space and highlight formula. It then takes lights away again, since
// an early light often stood in for two later ones, and keeps the fewest that do about as well as any number.
func (t *target) search(ctx context.Context, options Options) model {
	most := cmp.Or(options.Lights, MaxLights)
	best := make([]model, 1, most+1) // by the number of lights
	report := func(m model, done float64) {
		if options.Progress != nil && ctx.Err() == nil {
			options.Progress(m.preset(), done)
		}
	}
	variants := t.variants(options)
	for count := 1; count <= most && ctx.Err() == nil; count++ {
		parallel.For(len(variants), func(i int) { variants[i] = t.bestOf(ctx, t.withAnotherLight(variants[i])) })
		leader := slices.MinFunc(variants, byLevels)
		if count > 1 { // one light may suit the wrong variant better
			variants = t.rivals(ctx, leader, variants, count)
			leader = slices.MinFunc(variants, byLevels)
		}
		best = append(best, leader)
		report(leader, 0.8*float64(count)/float64(most))
		if options.Lights == 0 && (leader.levels < invisible/2 || (count > 2 && asGood(best[count-2], leader))) {
			break
		}
	}
	if ctx.Err() != nil {
		return model{}
	}
	chosen := t.exchange(ctx, best[len(best)-1])
	for longest := chosen; options.Lights == 0 && len(chosen.lights) > 1; {
		fewer := t.bestOf(ctx, withOneLightLess(chosen))
		if fewer = slices.MinFunc([]model{best[len(fewer.lights)], fewer}, byLevels); !asGood(fewer, longest) {
			break
		}
		chosen = fewer
	}
	report(chosen, 0.9)
	chosen = t.refine(ctx, chosen, t.fine, 20)
	if glossy, ok := t.keepGlints(ctx, chosen, options); ok {
		return glossy
	}
	return t.tryRamp(ctx, t.tryRim(ctx, chosen, options), options)
}

// exchange escapes a local minimum, by taking the least useful light away and placing it afresh.
func (t *target) exchange(ctx context.Context, m model) model {
	const visible = 3 // levels
	for round := 0; round < 2 && m.levels > visible && len(m.lights) > 1; round++ {
		moved := t.bestOf(ctx, t.withAnotherLight(t.bestOf(ctx, withOneLightLess(m))))
		if moved.levels > 0.99*m.levels {
			break
		}
		m = moved
	}
	return m
}

// invisible is an error, in levels, that is lost in the rounding to 8 bits.
const invisible = 0.5

// asGood tells whether a simpler model's error is so near another's that nobody would see the difference.
func asGood(simpler, other model) bool {
	return simpler.levels <= max(invisible, 1.02*other.levels+0.15)
}

// variants are the models to start from, with no lights yet.
func (t *target) variants(options Options) (variants []model) {
	var mean presets.Color
	for _, s := range t.coarse {
		mean = mean.Add(s.color.Scale(s.weight / float64(len(t.coarse))))
	}
	for _, space := range []presets.ColorSpace{presets.Direct, presets.Linear} {
		for _, specular := range []presets.Highlight{presets.Phong, presets.Blinn} {
			if cmp.Or(options.ColorSpace, space) == space && cmp.Or(options.Specular, specular) == specular {
				exposure := presets.Color{t.brightness}.Convert(presets.Direct, space)[0]
				color := mean.Convert(presets.Direct, space).Scale(1 / exposure)
				variants = append(variants, model{space: space, specular: specular, exposure: exposure, ambient: color.Scale(0.3), diffuse: color, shininess: 20})
			}
		}
	}
	return variants
}

// rivals lets each other variant try the leader's lights too, and drops those that are far behind.
func (t *target) rivals(ctx context.Context, leader model, variants []model, count int) []model {
	parallel.For(len(variants), func(i int) {
		v := variants[i]
		if v.space == leader.space && v.specular == leader.specular {
			return
		}
		borrowed := v
		if v.space == leader.space {
			borrowed, borrowed.specular = leader, v.specular
			borrowed.shininess = convertShininess(leader.shininess, leader.specular, v.specular)
		}
		borrowed.lights = leader.lights
		variants[i] = slices.MinFunc([]model{v, t.refine(ctx, borrowed, t.coarse, 10)}, byLevels)
	})
	least := slices.MinFunc(variants, byLevels).levels
	return slices.DeleteFunc(variants, func(v model) bool { return count > 2 && v.levels > least*(1+1.5/float64(count*count)) })
}

// convertShininess gives about the same highlight by another formula.
func convertShininess(shininess float64, from, to presets.Highlight) float64 {
	switch {
	case from == to:
		return shininess
	case to == presets.Blinn:
		return math.Min(4*shininess, 10000)
	}
	return shininess / 4
}

// bestOf refines each start a little, and then the best of them further.
func (t *target) bestOf(ctx context.Context, starts []model) model {
	for i := range starts {
		starts[i] = t.refine(ctx, starts[i], t.rough, 8)
	}
	return t.refine(ctx, slices.MinFunc(starts, byLevels), t.coarse, 25)
}

func withOneLightLess(m model) (starts []model) {
	for i := range m.lights {
		fewer := m
		fewer.lights = slices.Delete(slices.Clone(m.lights), i, i+1)
		starts = append(starts, fewer)
	}
	return starts
}
