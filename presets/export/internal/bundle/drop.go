package bundle

import (
	"slices"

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

// DropCull reports a material's culling as dropped.
func (b *Bundle) DropCull(material int) {
	if b.Scene.Preset.Materials[material].Cull == presets.CullBack {
		b.Lose("%s: back-face culling is dropped.", b.Material(material))
	}
}

// DropWrap reports a material's wrap modes as dropped.
func (b *Bundle) DropWrap(material int) {
	m := &b.Scene.Preset.Materials[material]
	if m.Maps != (presets.Maps{}) && (slices.Contains(m.Wrap[:], presets.WrapClamp) || slices.Contains(m.Wrap[:], presets.WrapMirror)) {
		b.Lose("%s: its wrap modes are dropped, so its maps repeat.", b.Material(material))
	}
}
