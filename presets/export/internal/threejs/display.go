package threejs

import (
	"fmt"

	"phonglab/presets"
	"phonglab/presets/export/internal/code"
)

var toneMappings = map[presets.ToneMapping]string{
	presets.LinearToneMapping: "Linear", presets.ReinhardToneMapping: "Reinhard", presets.ACESToneMapping: "ACESFilmic",
	presets.AgXToneMapping: "AgX", presets.NeutralToneMapping: "Neutral",
}

func displayCode(stage presets.Stage) string { return "```js\n" + displayLines(stage) + "```" }

// displayLines set the fog and the tone mapping.
func displayLines(stage presets.Stage) string {
	text, fog := "", stage.Fog
	color := "new THREE.Color().setRGB(" + code.List(code.Number, fog.Color[:]...) + ", THREE.SRGBColorSpace)"
	switch fog.Kind {
	case presets.LinearFog:
		text += fmt.Sprintf("scene.fog = new THREE.Fog(%s, %s);\n", color, code.List(code.Number, fog.Near, fog.Far))
	case presets.ExponentialFog:
		text += fmt.Sprintf("scene.fog = new THREE.FogExp2(%s, %s);\n", color, code.Number(fog.Density))
	}
	if stage.ToneMapping.IsOn() {
		text += "renderer.toneMapping = THREE." + toneMappings[stage.ToneMapping] + "ToneMapping;\n"
		text += "renderer.toneMappingExposure = " + code.Number(stage.Exposure) + ";\n"
	}
	return text
}
