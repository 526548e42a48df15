package game

import (
	"math"

	"phonglab/internal/geom"
	"phonglab/internal/srgb"
	"phonglab/internal/tonemap"
	"phonglab/presets"
)

// Display is what Babylon.js or Godot does to a lit colour: it mixes in fog by the distance, and then tone maps.
// PhongLab follows three.js, which tone maps first, and has other curves. So its numbers are fitted.
type Display struct {
	Show      func(color presets.Color) presets.Color // from the preset's colour space to the screen
	Operators []presets.ToneMapping                   // those that may stand for it; none if it does not tone map
	FogColor  presets.Color
	Fog       func(distance float64) float64 // the fraction of fog; nil for none
}

// PerChannelOperators treat each channel alone, so any of them may stand for a curve that does.
var PerChannelOperators = []presets.ToneMapping{presets.LinearToneMapping, presets.ReinhardToneMapping, presets.NeutralToneMapping}

func grey(value float64) presets.Color { return presets.Color{value, value, value} }

func (s *Scene) fitDisplay(seen []sample) {
	d, p := s.Display, s.Preset
	if d.Operators != nil {
		s.FitToneMapping(d.Operators, func(linear float64) float64 { return d.Show(grey(linear).Convert(presets.Linear, p.ColorSpace))[1] })
	}
	if d.Fog != nil && len(seen) > 0 {
		d.fitFog(p, seen)
	}
}

// FitToneMapping picks the operator and exposure that show greys most as an engine's curve does.
func (s *Scene) FitToneMapping(operators []presets.ToneMapping, shown func(linear float64) float64) {
	p := s.Preset
	var greys, wanted []float64
	for linear := 1e-4; linear < 1e3; linear *= 1.15 {
		if level := shown(linear); level > 0.03 && level < 0.97 {
			greys, wanted = append(greys, linear), append(wanted, level)
		}
	}
	least := math.Inf(1)
	for _, operator := range operators {
		for exposure := 0.01; exposure < 100 && len(greys) > 0; exposure *= 1.01 {
			sum := 0.0
			for i, linear := range greys {
				sum += math.Abs(srgb.Encode(tonemap.Apply(string(operator), exposure, grey(linear))[1]) - wanted[i])
			}
			if sum < least {
				least, p.Stage.ToneMapping, p.Stage.Exposure = sum, operator, geom.Round(exposure, 3)
			}
		}
	}
	if levels := 255 * least / float64(len(greys)); levels > 3 && len(greys) > 0 {
		s.Warn("its tone mapping is approximated by %q, which is about %.0f levels off", p.Stage.ToneMapping, levels)
	}
}

// fitFog finds the fog that comes nearest on what the camera sees, for a dark and for a middling surface.
func (d *Display) fitFog(p *presets.Preset, seen []sample) {
	type target struct{ depth, fraction, contrast float64 }
	var targets []target
	fog, farthest := d.Show(d.FogColor), 0.0
	for i, point := range seen {
		lit := grey([]float64{0.25, 0.55}[i%2]).Convert(presets.Direct, p.ColorSpace)
		amount := geom.Clamp(d.Fog(point.distance), 0, 1)
		clear, fogged := geom.From(d.Show(lit)), geom.From(d.Show(lit.Scale(1-amount).Add(d.FogColor.Scale(amount))))
		change := geom.From(fog).Sub(clear)
		contrast := change.Len() + 1e-6
		fraction := fogged.Sub(clear).Dot(change) / (contrast * contrast)
		targets = append(targets, target{depth: point.depth, fraction: fraction, contrast: contrast})
		farthest = max(farthest, point.depth)
	}
	least, color := math.Inf(1), fog.Convert(presets.Direct, p.ColorSpace)
	isBest := func(fraction func(depth float64) float64) bool {
		sum := 0.0
		for _, t := range targets {
			sum += t.contrast * math.Abs(fraction(t.depth)-t.fraction)
		}
		least = min(least, sum)
		return sum == least
	}
	for length := farthest / 100; length < farthest*100; length *= 1.04 {
		if isBest(func(depth float64) float64 { return 1 - math.Exp(-depth*depth/(length*length)) }) {
			SetExponentialFog(p, color, 1/length)
		}
		for start := -0.6; start < 2; start += 0.01 + math.Abs(start)/10 { // fog that is thick at once starts behind the camera
			near := start * length
			if isBest(func(depth float64) float64 { return geom.Smoothstep(near, near+length, depth) }) {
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

// BeforeToneMapping gives the picture that the stage's tone mapping turns into this one, as far as its colours can be reached.
func BeforeToneMapping(stage presets.Stage, wanted Pixels) Pixels {
	known := map[presets.Color]presets.Color{}
	return Pixels{Width: wanted.Width, Height: wanted.Height, At: func(x, y int) presets.Color {
		shown := wanted.At(x, y)
		light, found := known[shown]
		if found {
			return light
		}
		light = shown
		for range 20 {
			for c, mapped := range tonemap.Apply(string(stage.ToneMapping), stage.Exposure, light) {
				light[c] = geom.Clamp(light[c]*math.Sqrt((min(shown[c], 0.97)+1e-3)/(mapped+1e-3)), 1e-4, 100)
			}
		}
		known[shown] = light
		return light
	}}
}
