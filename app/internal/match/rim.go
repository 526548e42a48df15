package match

import (
	"context"
	"slices"
)

// isClearlyBetter tells whether a term that Phong shading lacks, and that stock exports drop, explains enough to be worth using.
func isClearlyBetter(styled, plain model) bool {
	return styled.levels < 0.7*plain.levels && styled.levels < plain.levels-invisible
}

// tryRim adds a rim, and takes away the lights from behind that stood in for it.
func (t *target) tryRim(ctx context.Context, plain model, options Options) model {
	if plain.levels < 2*invisible {
		return plain
	}
	var starts []model
	for _, variant := range t.variants(options) { // lights that mimic a rim may have suited the wrong variant
		variant.rimPower, variant.rim = 3, white.Scale(0.3)
		starts = append(starts, t.bestOf(ctx, t.withAnotherLight(variant)))
	}
	kept, fresh := plain, slices.MinFunc(starts, byLevels)
	kept.rimPower, kept.rim = 3, white.Scale(0.1)
	best := t.refine(ctx, kept, t.coarse, 25)
	for len(fresh.lights) < len(plain.lights) && (options.Lights > 0 || !asGood(fresh, best)) && ctx.Err() == nil {
		fresh = t.bestOf(ctx, t.withAnotherLight(fresh))
	}
	if asGood(fresh, best) {
		best = fresh
	}
	if best = t.refine(ctx, best, t.fine, 20); isClearlyBetter(best, plain) {
		return best
	}
	return plain
}
