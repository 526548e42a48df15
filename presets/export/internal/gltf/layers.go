package gltf

import (
	"phonglab/presets"
	"phonglab/presets/export/internal/fit"
	"phonglab/presets/export/internal/stage"
)

type sheen struct {
	Color     fit.Color `json:"sheenColorFactor"`
	Roughness float64   `json:"sheenRoughnessFactor"`
}

type transmission struct {
	Factor float64 `json:"transmissionFactor"`
}

// addLayers gives a fitted material the nearest that glTF has to a rim and to glass. The fit has seen neither.
func (d *document) addLayers(m *material, source *stage.Material, index int) {
	b := d.bundle
	original, ignored := &b.Original.Preset.Materials[index], readers[b.Reader].ignoresLayers
	switch {
	case original.Rim.Max() == 0:
	case ignored:
		b.Lose("%s: its rim setting is dropped.", b.Material(index))
	default:
		b.Lose("%s: its rim becomes sheen, which shows only where light falls on it.", b.Material(index))
		d.use("KHR_materials_sheen")
		hue, strength := stage.Split(original.Rim.Convert(d.stage.Preset.ColorSpace, presets.Linear))
		m.Extensions.Sheen = &sheen{Color: stage.Shorts(hue.Scale(min(strength, 1))), Roughness: stage.Short(min(1, 1.2/(original.RimPower+0.2)))}
	}
	hasHoles := source.Maps.Opacity != nil || (source.Maps.Diffuse != nil && source.Maps.Diffuse.HasAlpha)
	switch {
	case !original.PreserveSpecular || !source.Transparent:
	case ignored || hasHoles || original.Opacity == 1:
		b.Lose("%s: its preserveSpecular setting is dropped.", b.Material(index))
	default:
		b.Lose("%s: it becomes glass by transmission, which its colour tints and its roughness blurs.", b.Material(index))
		d.use("KHR_materials_transmission")
		makeTransmissive(m, original.Opacity)
	}
}

// makeTransmissive splits the base colour as glTF does: it tints both what is passed through and what is scattered.
func makeTransmissive(m *material, opacity float64) {
	var base fit.Color
	for c := range base {
		base[c] = 1 - opacity + opacity*m.PBR.BaseColor[c]
	}
	m.Extensions.Transmission = &transmission{Factor: stage.Short((1 - opacity) / base.Max())}
	base = stage.Shorts(base)
	m.PBR.BaseColor, m.PBR.Metallic, m.AlphaMode = [4]float64{base[0], base[1], base[2], 1}, 0, ""
	m.Emissive = stage.Shorts(m.Emissive.Scale(opacity))
}
