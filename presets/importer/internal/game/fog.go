package game

import (
	"math"

	"phonglab/internal/geom"
	"phonglab/internal/tonemap"
	"phonglab/presets"
)

// fogTarget is a point of a grey surface: how PhongLab shows it without fog, and how the engine does with it.
type fogTarget struct {
	depth         float64
	clear, wanted geom.Vec
}

// fogTargets are what the camera sees, in three greys, and a few points that are lost in the fog.
func (d *Display) fogTargets(p *presets.Preset, seen []sample) (targets []fogTarget, farthest float64) {
	for i, point := range seen {
		lit := grey([]float64{0.15, 0.35, 0.6}[i%3]).Convert(presets.Direct, p.ColorSpace)
		ours := lit.Convert(p.ColorSpace, presets.Linear)
		if p.Stage.ToneMapping.IsOn() {
			ours = tonemap.Apply(string(p.Stage.ToneMapping), p.Stage.Exposure, ours)
		}
		if i%64 == 63 {
			point.depth, point.distance = 1e9, 1e9
		} else {
			farthest = max(farthest, point.depth)
		}
		amount := geom.Clamp(d.Fog(point.distance), 0, 1)
		wanted := d.Show(lit.Scale(1 - amount).Add(d.FogColor.Scale(amount)))
		shown := ours.Convert(presets.Linear, presets.Direct)
		targets = append(targets, fogTarget{depth: point.depth, clear: geom.From(shown), wanted: geom.From(wanted)})
	}
	return targets, farthest
}

// fitFog tries both kinds of fog at every thickness, each with the colour that least squares give it.
func (d *Display) fitFog(p *presets.Preset, seen []sample) {
	targets, farthest := d.fogTargets(p, seen)
	least, fractions := math.Inf(1), make([]float64, len(targets))
	try := func(fraction func(depth float64) float64) (color presets.Color, isBest bool) {
		const prior = 1e-3 // keeps the engine's colour where the fog is too thin to tell
		sum, weight := geom.From(d.Show(d.FogColor)).Scale(prior), prior
		for i, t := range targets {
			f := fraction(t.depth)
			fractions[i], sum, weight = f, sum.Add(t.wanted.Sub(t.clear.Scale(1-f)).Scale(f)), weight+f*f
		}
		for c, value := range sum.Array() {
			color[c] = geom.Clamp(value/weight, 0, 1)
		}
		total := 0.0
		for i, t := range targets {
			off := t.clear.Lerp(geom.From(color), fractions[i]).Sub(t.wanted)
			total += off.Dot(off)
		}
		isBest, least = total < least, min(least, total)
		return color.Convert(presets.Direct, p.ColorSpace), isBest
	}
	for step := range 180 {
		length := farthest / 100 * math.Pow(1.05, float64(step))
		color, isBest := try(func(depth float64) float64 { return 1 - math.Exp(-depth*depth/(length*length)) })
		if isBest {
			SetExponentialFog(p, color, 1/length)
		}
		for start := -0.6; start < 2; start += 0.01 + math.Abs(start)/10 { // fog that is thick at once starts behind the camera
			near := start * length
			color, isBest = try(func(depth float64) float64 { return geom.Smoothstep(near, near+length, depth) })
			if isBest {
				SetLinearFog(p, color, near, near+length)
			}
		}
	}
}

// SetLinearFog gives the stage a fog that thickens between two depths.
func SetLinearFog(p *presets.Preset, color presets.Color, near, far float64) {
	fog := presets.New().Stage.Fog
	fog.Kind, fog.Color, fog.Near = presets.LinearFog, positive(color), geom.Round(geom.Clamp(near, -1e9, 1e9), 3)
	fog.Far = geom.Round(geom.Clamp(far, fog.Near+0.001, 1e10), 3)
	p.Stage.Fog = fog
}

// SetExponentialFog gives the stage a fog that thickens from the camera on.
func SetExponentialFog(p *presets.Preset, color presets.Color, density float64) {
	fog := presets.New().Stage.Fog
	fog.Kind, fog.Color, fog.Density = presets.ExponentialFog, positive(color), round(math.Abs(density))
	p.Stage.Fog = fog
}
