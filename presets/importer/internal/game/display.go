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
