package importer_test

import (
	"math"
	"testing"

	"phonglab/presets"
)

func layered(t *testing.T, name, numbers string, pictures ...[]byte) opened {
	const dielectric = `"pbrMetallicRoughness": {"metallicFactor": 0, "roughnessFactor": 0.2}`
	return openPanel(t, dielectric+`, "extensions": {"KHR_materials_`+name+`": {`+numbers+`}}`, pictures...)
}

func TestGlassKeepsItsHighlight(t *testing.T) {
	o := layered(t, "transmission", `"transmissionFactor": 1`)
	o.want(o.material().Opacity == 0.05 && o.material().PreserveSpecular && o.material().Fresnel == 1, o.material())

	window := painted(t, func(u, _ float64) [4]float64 { return [4]float64{math.Round(u), 0, 0, 1} })
	o = layered(t, "transmission", `"transmissionFactor": 1, "transmissionTexture": {"index": 0}`, window)
	wall, pane := o.at(-0.5, 0.1).Opacity, o.at(0.5, 0.1).Opacity
	o.want(wall == 1 && math.Abs(pane-0.05) < 0.005, wall, pane)
}

func TestSheenAndAClearCoatBecomeARim(t *testing.T) {
	smooth := layered(t, "sheen", `"sheenColorFactor": [1, 0.5, 0]`)
	rough := layered(t, "sheen", `"sheenColorFactor": [1, 0.5, 0], "sheenRoughnessFactor": 1`).material()
	smooth.want(rough.Rim == presets.Color{0.5, 0.25, 0} && rough.RimPower == 1 && smooth.material().RimPower == 8, rough, smooth.material())

	coated, bare := layered(t, "clearcoat", `"clearcoatFactor": 0.5`), layered(t, "clearcoat", "")
	coated.want(coated.material().Rim == presets.Color{0.1, 0.1, 0.1} && bare.material().Rim == presets.Color{}, coated.material())
	coated.warned("no highlight of its own")
}
