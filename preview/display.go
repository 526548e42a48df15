package preview

import (
	"phonglab/presets"
	"phonglab/presets/lighting"
)

// displayDefines specialise shaders/display.glsl. A single term is shown as the equation gives it.
func (f *frame) displayDefines() string {
	preset, whole := f.scene.Preset, f.options.Term == Whole
	defines := flag("LINEAR_COLORS", preset.ColorSpace == presets.Linear) +
		flag("LINEAR_FOG", whole && preset.Stage.Fog.Kind == presets.LinearFog) +
		flag("EXPONENTIAL_FOG", whole && preset.Stage.Fog.Kind == presets.ExponentialFog)
	if whole && preset.Stage.ToneMapping.IsOn() {
		defines += "#define TONE_CURVE " + string(preset.Stage.ToneMapping) + "Curve\n"
	}
	return defines
}

func (f *frame) setDisplay(p *program) {
	stage := &f.scene.Preset.Stage
	p.number("exposure", stage.Exposure)
	p.triple("fogColor", lighting.Clamp(stage.Fog.Color.Convert(f.scene.Preset.ColorSpace, presets.Direct)))
	p.triple("fogShape", [3]float64{stage.Fog.Near, stage.Fog.Far, stage.Fog.Density})
}
