package godot

import (
	"fmt"

	"phonglab/presets"
	"phonglab/presets/export/internal/code"
)

var toneMappers = map[presets.ToneMapping]string{
	presets.LinearToneMapping: "LINEAR", presets.ReinhardToneMapping: "REINHARDT", presets.ACESToneMapping: "ACES",
	presets.AgXToneMapping: "AGX", presets.NeutralToneMapping: "LINEAR",
}

func displayCode(stage presets.Stage) string {
	text, fog := "```gdscript\nvar environment: Environment = get_viewport().find_world_3d().environment\n", stage.Fog
	set := func(property, value string) { text += fmt.Sprintf("environment.%s = %s\n", property, value) }
	if fog.Kind == presets.ExponentialFog { // Godot's own is not squared, and its smooth depth fog comes nearer
		fog.Near, fog.Far = 0, 1.75/max(fog.Density, 1e-6)
	}
	if fog.IsOn() {
		set("fog_enabled", "true")
		set("fog_mode", "Environment.FOG_MODE_DEPTH")
		set("fog_light_color", "Color("+code.List(code.Number, fog.Color[:]...)+")")
		set("fog_density", "1.0")
		set("fog_sky_affect", "0.0")
		set("fog_depth_begin", code.Number(fog.Near))
		set("fog_depth_end", code.Number(fog.Far))
	}
	if stage.ToneMapping.IsOn() {
		set("tonemap_mode", "Environment.TONE_MAPPER_"+toneMappers[stage.ToneMapping])
		set("tonemap_exposure", code.Number(stage.Exposure))
		set("tonemap_white", "16.0") // PhongLab's curves have no white point
	}
	return text + "```\n\nPhongLab follows three.js's formulas. These are the nearest that Godot has, so the picture will differ a little."
}
