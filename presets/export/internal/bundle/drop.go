package bundle

import (
	"slices"

	"phonglab/internal/property"
	"phonglab/presets"
)

// DropShadows reports each light's shadows as dropped, and switches them off in simplified, a copy of the preset.
func (b *Bundle) DropShadows(simplified *presets.Preset, why string) {
	for _, light := range b.Scene.Lights() {
		if light.CastsShadows() {
			b.Lose("%s casts no shadows: %s.", b.Light(light.Index), why)
			simplified.Lights[light.Index].Shadows = false
		}
	}
}

// DropGround does the same for the ground.
func (b *Bundle) DropGround(simplified *presets.Preset) {
	if simplified.Stage.Ground {
		b.Lose("The ground is left out.")
	}
	simplified.Stage.Ground = false
}

// DropSky does the same for the sky.
func (b *Bundle) DropSky(simplified *presets.Preset) {
	if _, shown := b.Scene.Sky(); shown {
		b.Lose("The sky is left out, so the scene is shown against the background colour.")
	}
	simplified.Stage.Sky = false
}

// FreezeLights reports the lights that move in PhongLab and will not in the export, and those that are off.
func (b *Bundle) FreezeLights(followCamera bool) {
	for i, light := range b.Scene.Preset.Lights {
		switch {
		case !light.Enabled:
			b.Lose("%s is switched off, and is left out.", b.Light(i))
			continue
		case light.Anchor == presets.ObjectAnchor:
			b.Lose("%s is fixed in the world, and does not turn with the object.", b.Light(i))
		case light.Anchor == presets.CameraAnchor && !followCamera && b.HasLights():
			b.Lose("%s is fixed in the world, and does not follow the camera.", b.Light(i))
		}
		if light.Orbit != 0 {
			b.Lose("%s does not move, because its orbit is left out.", b.Light(i))
		}
	}
}

// onlyForMaps are the properties that mean nothing to a material without maps.
var onlyForMaps = []string{"uvOffset", "wrap", "filter", "mapping"}

// KeepCarried gives each optional property that a stock export does not carry its default, and reports those that had an effect.
func (b *Bundle) KeepCarried(target Target) {
	kept := b.Scene.Preset.Clone()
	for i := range kept.Materials {
		m := &kept.Materials[i]
		for _, each := range m.Properties() {
			if !each.Optional || each.IsDefault() || slices.Contains(target.StockCarries, each.Key) {
				continue
			}
			idle := (m.Maps == presets.Maps{} && slices.Contains(onlyForMaps, each.Key)) || each.Key == "rimPower" // the rim speaks for that
			if !idle && !slices.Contains(target.StockAdapts, each.Key) {
				b.Lose("%s: its %s setting is dropped.", b.Material(i), each.Key)
			}
			property.Reset(each)
		}
	}
	b.Scene = b.Scene.With(kept)
}
