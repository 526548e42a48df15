package babylon

import (
	"context"

	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/lit"
	"phonglab/presets/export/internal/script"
	"phonglab/presets/export/internal/stage"
	"phonglab/presets/internal/render"
)

// litMaterial is described in js/lit.js.
type litMaterial struct {
	lit.Material
	ShadowMask *picture `json:"shadowMask,omitempty"`
	LightCount int      `json:"lightCount"` // of its own rig
}

func (m litMaterial) key() string { return m.Name }

// Lit writes materials that run PhongLab's equation on Babylon.js's own lights.
func Lit(_ context.Context, b *bundle.Bundle) error {
	shared := lit.New(b)
	script.LoseLinearBlending(b)
	d := newDocument(b, stage.New(b, b.Simplified, stage.Options{Colors: b.Scene.Preset.ColorSpace}))
	// These only carry the names. With no numbers in it, the file stays as it is while a link runs.
	addMaterials(d, func(_ int, id identity) identity { return id })

	entries, rig := shared.Materials, shared.Rig
	if demo := shared.Demo; demo != nil {
		if entries = append(entries, demo.Materials...); rig == nil {
			rig = demo.Rig
		}
	}
	lightCount := 0
	if rig != nil {
		lightCount = len(rig.Lights) + len(rig.Hemispheres)
		if d.checkLightCount(lightCount); rig.Sky != nil {
			rig.Sky.Picture.SRGB = false // Babylon.js draws colours as they are shown
		}
	}
	shared.AddPictures(b)
	maps, materials := stage.NewMaps(b, b.Picture), make([]litMaterial, len(entries))
	for i, entry := range entries {
		materials[i] = litMaterial{Material: entry, ShadowMask: shadowMask(b, maps, &d.stage.Materials[i]), LightCount: lightCount}
	}
	data := newData(b, "lit", materials, rig)
	if data.Demo != nil && shared.Demo.Ground != nil {
		data.Demo.Ground = &litMaterial{Material: *shared.Demo.Ground, LightCount: lightCount}
	}
	describe(b, data.Materials)
	addScript(b, data, litScript())
	d.write()
	return nil
}

// shadowMask holds a cut-out material's whole opacity in its alpha, which is all that Babylon.js's shadow maps can read.
func shadowMask(b *bundle.Bundle, maps *stage.Maps, m *stage.Material) *picture {
	if m.AlphaCutoff == 0 {
		return nil
	}
	opacity := m.Opacity
	return tiledPicture(b, maps.Make(stage.Recipe{
		From: m.DiffuseMap().From, Role: "shadow", Numbers: [3]float64{opacity},
		Paint: func(t render.Texels) (presets.Color, float64) { return presets.Color{}, opacity * t.Opacity },
	}), &m.Material)
}
