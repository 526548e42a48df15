package babylon

import (
	"fmt"

	"phonglab/presets"
	"phonglab/presets/export/internal/code"
)

func displayCode(stage presets.Stage) string {
	return "```js\n" + displayLines(stage) + "```\n\n" +
		"PhongLab follows three.js's formulas. These are the nearest that Babylon.js has, so the picture will differ a little."
}

// displayLines set the fog and the tone mapping.
func displayLines(stage presets.Stage) string {
	text, fog := "", stage.Fog
	if fog.IsOn() {
		text += "scene.fogColor = new BABYLON.Color3(" + code.List(code.Number, fog.Color[:]...) + ");\n"
	}
	const setFog = "Object.assign(scene, { fogMode: BABYLON.Scene.FOGMODE_%s, %s });\n"
	switch fog.Kind {
	case presets.LinearFog:
		text += fmt.Sprintf(setFog, "LINEAR", "fogStart: "+code.Number(fog.Near)+", fogEnd: "+code.Number(fog.Far))
	case presets.ExponentialFog:
		text += fmt.Sprintf(setFog, "EXP2", "fogDensity: "+code.Number(fog.Density))
	}
	curve, exposure := "STANDARD", stage.Exposure
	switch stage.ToneMapping {
	case presets.ACESToneMapping, presets.AgXToneMapping:
		curve, exposure = "ACES", exposure/0.6 // three.js brightens its ACES curve by this
	case presets.NeutralToneMapping:
		curve = "KHR_PBR_NEUTRAL"
	}
	if stage.ToneMapping.IsOn() {
		const setCurve = "Object.assign(scene.imageProcessingConfiguration, {\n" +
			"  toneMappingEnabled: %t, toneMappingType: BABYLON.ImageProcessingConfiguration.TONEMAPPING_%s, exposure: %s,\n});\n"
		text += fmt.Sprintf(setCurve, stage.ToneMapping != presets.LinearToneMapping, curve, code.Number(exposure))
	}
	return text
}
