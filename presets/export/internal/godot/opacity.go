package godot

import (
	"math"

	"phonglab/internal/srgb"
	"phonglab/presets/export/internal/bundle"
)

// compensateOpacity is for a linear preset in the Compatibility renderer, which blends in sRGB. There the same opacity
// would dim a glass's highlights against a dark background, and darken its body against a light one.
func compensateOpacity(b *bundle.Bundle) {
	p := b.Simplified.Preset
	for i := range p.Materials {
		if m := &p.Materials[i]; m.AlphaCutoff == 0 && m.Opacity > 0 && m.Opacity < 1 {
			m.Opacity = opacityInSRGB(m.Opacity, min(p.Stage.Background.Max(), 1))
			b.Lose("%s: its opacity becomes %.2f, which suits the preset's background when Godot blends in sRGB.", b.Material(i), m.Opacity)
		}
	}
}

// opacityInSRGB is the opacity with which blending in sRGB comes nearest to blending in linear light. It is the least
// squares over a front and a back face of several greys, on a linear background.
func opacityInSRGB(opacity, background float64) float64 {
	const steps = 200
	blend := func(front, back, behind, alpha float64) float64 {
		return alpha*front + (1-alpha)*(alpha*back+(1-alpha)*behind)
	}
	greys := []float64{0.25, 0.5, 0.75, 1} // as shown
	best, least := opacity, math.Inf(1)
	for step := 1; step < steps; step++ {
		candidate, squares := float64(step)/steps, 0.0
		for _, front := range greys {
			for _, back := range greys {
				want := srgb.Encode(blend(srgb.Decode(front), srgb.Decode(back), background, opacity))
				squares += math.Pow(blend(front, back, srgb.Encode(background), candidate)-want, 2)
			}
		}
		if squares < least {
			best, least = candidate, squares
		}
	}
	return best
}
