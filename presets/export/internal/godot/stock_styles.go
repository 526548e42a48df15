package godot

import (
	"math"

	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/fit"
)

// style is the nearest that StandardMaterial3D has to a ramp, a sharp highlight and a rim. The fit has seen none of them.
type style struct {
	toonDiffuse, toonSpecular bool
	roughness                 float64 // which also softens the toon edges and widens the rim; 0 keeps the fitted one
	rim                       float64
}

// styles has one for each fitted material, and reports what each loses. It gives a toon material the mean colour of its ramp.
func styles(b *bundle.Bundle, rig *fit.Rig) []style {
	all, space := make([]style, len(rig.Materials)), b.Original.Preset.ColorSpace
	for i := range b.Original.Preset.Materials {
		m, s, fitted := &b.Original.Preset.Materials[i], &all[i], &rig.Materials[i]
		hasHighlight := fitted.Specular.Max() > 0
		if s.toonDiffuse = hasHardEdge(m.Ramp); s.toonDiffuse {
			b.Lose("%s: its ramp becomes Godot's toon mode, which has only two tones.", b.Material(i))
			fitted.Diffuse = fitted.Diffuse.Mul(litSide(&m.Ramp).Convert(space, presets.Linear))
		} else if len(m.Ramp.Stops()) > 0 {
			b.Lose("%s: its ramp setting is dropped.", b.Material(i))
		}
		switch {
		case hasHighlight && m.Sharpness >= 0.5:
			b.Lose("%s: its sharp highlight becomes Godot's toon highlight, which takes the diffuse colour.", b.Material(i))
			// That ends where r·v is (1 − roughness)², and ours where the highlight has fallen to a half.
			s.toonSpecular, s.roughness = true, 1-math.Pow(0.5, 0.5/max(1, m.Shininess))
		case hasHighlight && m.Sharpness > 0:
			b.Lose("%s: its sharpness setting is dropped.", b.Material(i))
		case !hasHighlight && s.toonDiffuse:
			s.roughness = 0.05
		case !hasHighlight && m.Rim.Max() > 0:
			s.roughness = max(0.05, 1-m.RimPower/rimPowerWhenSmooth)
		}
		if m.Rim.Max() > 0 && fitted.Diffuse.Max() < 0.01 {
			b.Lose("%s: its rim is dropped, because Godot's does not show on black.", b.Material(i))
		} else if m.Rim.Max() > 0 {
			b.Lose("%s: its rim becomes Godot's, which takes the diffuse colour and grows with the lights.", b.Material(i))
			s.rim = rimAmount(m, space, fitted, s.roughness)
		}
	}
	return all
}

func hasHardEdge(ramp presets.Ramp) bool {
	stops := ramp.Stops()
	for i := 1; i < len(stops); i++ {
		if stops[i].At-stops[i-1].At < 0.1 && stops[i].Color.Max()-stops[i-1].Color.Max() > 0.25 {
			return true
		}
	}
	return false
}

// litSide is the ramp's mean over the half of a ball that faces a light.
func litSide(ramp *presets.Ramp) (mean presets.Color) {
	const steps = 32
	for i := range steps {
		mean = mean.Add(ramp.At((float64(i) + 0.5) / steps).Scale(1.0 / steps))
	}
	return mean
}

// Godot's rim is π × energy × albedo × (1 − n·v)^(rimPowerWhenSmooth × (1 − roughness)), for each light.
const rimPowerWhenSmooth = 16

// rimAmount gives a ball as much light from its rim as it had, under lights whose energies add up to 1.
func rimAmount(m *presets.Material, space presets.ColorSpace, fitted *fit.Material, roughness float64) float64 {
	if roughness == 0 {
		roughness = fit.Roughness(fitted.Exponent)
	}
	meanOverBall := func(power float64) float64 { return 2 / ((power + 1) * (power + 2)) }
	wanted := m.Rim.Convert(space, presets.Linear).Max() * meanOverBall(m.RimPower)
	return min(1, wanted/(math.Pi*fitted.Diffuse.Max()*meanOverBall(rimPowerWhenSmooth*(1-roughness))))
}
