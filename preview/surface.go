package preview

import (
	"github.com/go-gl/gl/v3.3-core/gl"

	"phonglab/presets"
	"phonglab/presets/lighting"
)

func (f *frame) drawBatches(batches []batch, backsHidden bool) {
	shading := f.scene.Preset.Shading
	// A vertex cannot know which of its faces is seen, so fronts and backs are drawn apart.
	apart := shading.TwoSided && litAtVertices(shading)
	defer gl.Disable(gl.CULL_FACE)
	for _, each := range batches {
		frontsOnly := backsHidden || f.culls(each)
		setEnabled(gl.CULL_FACE, frontsOnly || apart)
		p := f.useSurface(each.material)
		p.number("side", 1)
		gl.CullFace(gl.BACK)
		f.shape.drawBatch(each)
		if apart && !frontsOnly {
			p.number("side", -1)
			gl.CullFace(gl.FRONT)
			f.shape.drawBatch(each)
		}
	}
}

func (f *frame) culls(b batch) bool {
	return f.scene.Preset.Materials[b.material].Cull == presets.CullBack
}

// bindMaps also sets the uniforms of shaders/attributes.glsl and shaders/coverage.glsl.
func (f *frame) bindMaps(p *program, m *presets.Material, maps mapSet) {
	linear := f.scene.Preset.ColorSpace == presets.Linear
	for i, texture := range maps {
		if at := unit(i); texture != nil {
			f.bindMap(at, mapKey{pixels: texture.Pixels, encoded: linear && (at == diffuseUnit || at == emissiveUnit)}, m)
		}
	}
	p.pair("uvScale", m.UVScale[0], m.UVScale[1])
	p.pair("uvOffset", m.UVOffset[0], m.UVOffset[1])
	p.number("opacity", m.Opacity)
	p.number("alphaCutoff", m.AlphaCutoff)
}

func (f *frame) useSurface(material int) *program {
	preset := f.scene.Preset
	m := &preset.Materials[material]
	maps := mapsOf(f.scene.Textures[material], preset.Shading)
	defines := f.lighting + shadingDefines(preset.Shading, f.shadowed) + materialDefines(m, maps, f.shape.mesh)
	p := f.useLit(programKey{vertex: "surface.vert", fragment: "surface.frag", defines: defines}, m)
	f.bindMaps(p, m, maps)
	p.matrix("clipFromObject", f.clipFromObject)
	p.matrix("worldFromObject", f.worldFromObject)
	p.matrix("worldFromObjectNormal", f.normalMatrix)
	green := m.NormalStrength
	if m.NormalGreen == presets.GreenDown {
		green = -green
	}
	p.pair("normalStrength", m.NormalStrength, green)
	return p
}

// useLit sets the uniforms of shaders/pixel.glsl.
func (f *frame) useLit(key programKey, m *presets.Material) *program {
	p := f.use(key)
	p.triple("eye", f.view.Eye.Array())
	p.triple("eyeBackward", f.view.Back.Array())
	p.triple("globalAmbient", f.scene.Preset.Shading.GlobalAmbient)
	p.integer("areaPoints", f.quality.areaPoints)
	if p.integer("markClipping", 0); f.options.MarkClipping {
		p.integer("markClipping", 1)
	}
	reflectance := lighting.Reflectance(m)
	for term, color := range map[Term]presets.Color{
		Ambient: reflectance.Ambient, Diffuse: reflectance.Diffuse, Specular: reflectance.Specular, Emissive: reflectance.Emissive,
	} {
		if f.options.Term != Whole && f.options.Term != term {
			color = presets.Color{}
		}
		p.triple(string(term), color)
	}
	p.number("shininess", m.Shininess)

	_, radius := f.scene.Bounds()
	stretch := f.worldFromObject.Stretch()
	p.number("shadowBulge", min(2*f.shape.sagitta*stretch, 0.03*radius))
	p.number("shadowTexel", 1/float64(f.shadowSide))
	p.integer("shadowTaps", f.quality.shadowTaps)
	return p
}
