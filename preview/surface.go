package preview

import (
	"github.com/go-gl/gl/v3.3-core/gl"

	"phonglab/internal/mesh"
	"phonglab/presets"
	"phonglab/presets/lighting"
)

func (f *frame) drawParts(parts []mesh.Part, backsHidden bool) {
	shading := f.scene.Preset.Shading
	// A vertex cannot know which of its faces is seen, so fronts and backs are drawn apart.
	apart := shading.TwoSided && litAtVertices(shading)
	setEnabled(gl.CULL_FACE, backsHidden || apart)
	defer gl.Disable(gl.CULL_FACE)
	for _, part := range parts {
		p := f.useSurface(f.scene.Preset.MaterialIndex(part.Material))
		p.number("side", 1)
		gl.CullFace(gl.BACK)
		f.shape.draw(part.First, part.Count)
		if apart && !backsHidden {
			p.number("side", -1)
			gl.CullFace(gl.FRONT)
			f.shape.draw(part.First, part.Count)
		}
	}
}

func (f *frame) useSurface(material int) *program {
	preset := f.scene.Preset
	m := &preset.Materials[material]
	maps := mapsOf(f.scene.Textures[material], preset.Shading)
	defines := f.lighting + surfaceDefines(preset.Shading, f.shadowed, maps, m.VertexColors && f.shape.mesh.Colors != nil)
	p := f.useLit(programKey{vertex: "surface.vert", fragment: "surface.frag", defines: defines}, m)
	for i, texture := range maps {
		if at := unit(i); texture != nil {
			f.bindMap(at, mapKey{pixels: texture.Pixels, encoded: preset.ColorSpace == presets.Linear && (at == diffuseUnit || at == emissiveUnit)})
		}
	}
	p.matrix("clipFromObject", f.clipFromObject)
	p.matrix("worldFromObject", f.worldFromObject)
	p.matrix("worldFromObjectNormal", f.normalMatrix)
	p.pair("uvScale", m.UVScale[0], m.UVScale[1])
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
	p.number("opacity", m.Opacity)

	_, radius := f.scene.Bounds()
	stretch := f.worldFromObject.Stretch()
	p.number("shadowBulge", min(2*f.shape.sagitta*stretch, 0.03*radius))
	p.number("shadowTexel", 1/float64(f.shadowSide))
	p.integer("shadowTaps", f.quality.shadowTaps)
	return p
}
