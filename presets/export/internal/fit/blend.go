package fit

import (
	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/internal/render"
)

// pixel is one pixel of PhongLab's picture, and the surfaces that make it up, from front to back.
type pixel struct {
	material     int // of the rig
	layers       []sample
	behind, want Color // as shown
}

// blending is the space in which the engine blends. Most blend what they show.
func (m *model) blending() presets.ColorSpace {
	if m.LinearBlending {
		return presets.Linear
	}
	return presets.Direct
}

// buildMaterial makes one of the rig's materials. Its opacity is free only to make up for blending in another colour space.
func (m *model) buildMaterial(k *Parameters, guess InitialGuess) Material {
	material := m.engine.Material(k, guess)
	if material.Opacity = guess.Opacity; guess.Opacity > 0 && guess.Opacity < 1 && m.blending() != m.presetSpace && !m.KeepsOpacity {
		material.Opacity = k.Between(guess.Opacity*guess.Opacity, guess.Opacity, 1-(1-guess.Opacity)*(1-guess.Opacity)*(1-guess.Opacity))
	}
	return material
}

// draw gives a pixel's colour as shown. An opaque one is not clamped. The cache has a part for each layer.
func (m *model) draw(rig *Rig, p *pixel, cache []cachedLight) (sum Color) {
	material, size, transmittance := &rig.Materials[p.material], cacheSize(rig), 1.0
	for i := range p.layers {
		at := &p.layers[i]
		color, opacity := m.shade(rig, material, at, cache[i*size:], nil), material.Opacity*at.coverage
		if i == 0 && opacity >= 1 {
			return color
		}
		sum = sum.Add(render.Clamp(color).Convert(presets.Direct, m.blending()).Scale(opacity * transmittance))
		transmittance *= 1 - opacity
	}
	return sum.Add(p.behind.Convert(presets.Direct, m.blending()).Scale(transmittance)).Convert(m.blending(), presets.Direct)
}

// setOpacities puts the fitted opacities into the scene that is written.
func (m *model) setOpacities(b *bundle.Bundle, rig *Rig) {
	for i := range b.Simplified.Preset.Materials {
		if fitted := rig.Materials[i].Opacity; fitted != m.guesses[i].Opacity {
			b.Simplified.Preset.Materials[i].Opacity = float64(int(1000*fitted+0.5)) / 1000
			b.Lose("%s: its opacity becomes %.2f, because %s blends in %s space and the preset in %s space. That suits the preset's background.",
				b.Material(i), fitted, m.Name, spaceNames[m.blending()], spaceNames[m.presetSpace])
		}
	}
}
