package bundle

import (
	"slices"

	"phonglab/presets"
)

// GameLights identifies the lights of the game that the preset came from. A rig changes those that it has a light for,
// and switches the others off, as they are in the editor. It is nil if the preset came from no game.
func (b *Bundle) GameLights() (identities []string) {
	if file := b.Scene.Mesh.File; file != nil {
		identities = slices.Clone(file.GameLights)
	}
	for _, l := range b.Scene.Preset.Lights {
		if l.GameLight != "" && !slices.Contains(identities, l.GameLight) {
			identities = append(identities, l.GameLight)
		}
	}
	return identities
}

// GameLight identifies the game's light that one of the preset's stands for, or is "". A duplicate is a new light, and so
// is whatever a fit has put in the place of another type.
func (b *Bundle) GameLight(index int, exported presets.LightType) string {
	lights := b.Scene.Preset.Lights
	if index < 0 || index >= len(lights) || lights[index].Type != exported {
		return ""
	}
	if slices.ContainsFunc(lights[:index], func(l presets.Light) bool { return l.Enabled && l.GameLight == lights[index].GameLight }) {
		return ""
	}
	return lights[index].GameLight
}
