package preview

import (
	"slices"

	"github.com/go-gl/gl/v3.3-core/gl"

	"phonglab/presets"
	"phonglab/presets/lighting"
)

// displayDefines specialise shaders/display.glsl. A single term is shown as the equation gives it.
func (f *frame) displayDefines() string {
	preset, whole := f.scene.Preset, f.options.Term == Whole
	defines := flag("LINEAR_COLORS", preset.ColorSpace == presets.Linear) + flag("PREMULTIPLY", f.premultiplies()) +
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

// premultiplies only where a material needs it. An 8-bit blend then rounds differently, which would move older presets' pictures.
func (f *frame) premultiplies() bool {
	return slices.ContainsFunc(f.transparent, func(b batch) bool { return f.materials[b.material].PreserveSpecular })
}

func setBlending(premultiplied bool) {
	source := uint32(gl.SRC_ALPHA)
	if premultiplied {
		source = gl.ONE
	}
	gl.BlendFuncSeparate(source, gl.ONE_MINUS_SRC_ALPHA, gl.ZERO, gl.ONE)
}
