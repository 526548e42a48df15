package export

import (
	"fmt"

	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
)

// leaveDisplayToGame takes the fog and the tone mapping out of the scene, so that no target bakes them into its
// numbers. It gives the README's section on how to set them, or "".
func leaveDisplayToGame(b *bundle.Bundle, target bundle.Target) string {
	b.Display = b.Scene.Preset.Stage
	if !b.Display.Fog.IsOn() && !b.Display.ToneMapping.IsOn() {
		return ""
	}
	plain := b.Scene.Preset.Clone()
	b.Display.Fog.Color = b.Display.Fog.Color.Convert(plain.ColorSpace, presets.Direct)
	plain.Stage.Fog.Kind, plain.Stage.ToneMapping = presets.NoFog, presets.NoToneMapping
	b.Scene = b.Scene.With(plain)
	b.Original = b.Scene
	if target.DisplayCode == nil {
		b.Lose("The fog and the tone mapping are left out. Set them in your own renderer.")
		return ""
	}
	const section = "## Fog and tone mapping\n\nThe export leaves your game's fog and tone mapping alone. These lines set the preset's:\n\n%s\n\n"
	return fmt.Sprintf(section, target.DisplayCode(b.Display))
}
