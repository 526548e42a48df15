package render

import (
	"math"

	"phonglab/internal/geom"
	"phonglab/internal/tonemap"
	"phonglab/presets"
)

// toneMapped brings a colour within 0 and 1.
func (r *Renderer) toneMapped(color presets.Color, space presets.ColorSpace) presets.Color {
	stage := &r.scene.Preset.Stage
	if !stage.ToneMapping.IsOn() {
		return Clamp(color)
	}
	mapped := tonemap.Apply(string(stage.ToneMapping), stage.Exposure, color.Convert(space, presets.Linear))
	return presets.Color(mapped).Convert(presets.Linear, space)
}

// fogAt is how much of a point the fog hides.
func (r *Renderer) fogAt(position geom.Vec) float64 {
	switch fog, depth := r.scene.Preset.Stage.Fog, r.view.Eye.Sub(position).Dot(r.view.Back); fog.Kind {
	case presets.LinearFog:
		return geom.Smoothstep(fog.Near, fog.Far, depth)
	case presets.ExponentialFog:
		return 1 - math.Exp(-fog.Density*fog.Density*depth*depth)
	}
	return 0
}

// fogged mixes the colours as they are shown, as three.js does. A colour that is already multiplied by its opacity
// gives that as the coverage.
func (r *Renderer) fogged(color presets.Color, space presets.ColorSpace, position geom.Vec, coverage float64) presets.Color {
	amount := r.fogAt(position)
	if amount == 0 {
		return color
	}
	fog := Clamp(r.scene.Preset.Stage.Fog.Color.Convert(r.scene.Preset.ColorSpace, presets.Direct))
	return color.Convert(space, presets.Direct).Scale(1-amount).Add(fog.Scale(coverage*amount)).Convert(presets.Direct, space)
}
