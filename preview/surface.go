package preview

import (
	"github.com/go-gl/gl/v3.3-core/gl"

	"phonglab/presets"
	"phonglab/presets/lighting"
)

// drawForward lights triangles as it draws them.
func (f *frame) drawForward(batches []batch) {
	shading := f.scene.Preset.Shading
	// A vertex cannot know which of its faces is seen, so fronts and backs are drawn apart.
	apart := shading.TwoSided && litAtVertices(shading)
	pixelCost, triangles := f.pixelCost(), chunkTriangles
	if litAtVertices(shading) {
		pixelCost, triangles = f.shadowCost(), max(1, min(triangles, f.budget/(3*f.lightCost())))
	}
	defer gl.Disable(gl.CULL_FACE)
	f.inTiles(f.objectRectangle(), pixelCost/forwardTiles, func() {
		for _, each := range batches {
			frontsOnly := f.backsHidden || f.culls(each)
			setEnabled(gl.CULL_FACE, frontsOnly || apart)
			p := f.useSurface("surface.frag", f.lighting, each.material)
			f.setLighting(p, &f.scene.Preset.Materials[each.material])
			p.number("side", 1)
			gl.CullFace(gl.BACK)
			f.shape.drawInChunks(each, triangles)
			if apart && !frontsOnly {
				p.number("side", -1)
				gl.CullFace(gl.FRONT)
				f.shape.drawInChunks(each, triangles)
			}
		}
	})
}

// drawCulled draws with the program in use, less the back faces that are culled or sure to be hidden.
func (f *frame) drawCulled(batches []batch) {
	gl.CullFace(gl.BACK)
	for _, each := range batches {
		setEnabled(gl.CULL_FACE, f.backsHidden || f.culls(each))
		f.shape.drawBatch(each)
	}
	gl.Disable(gl.CULL_FACE)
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

func (f *frame) useSurface(fragment, defines string, material int) *program {
	preset := f.scene.Preset
	m := &preset.Materials[material]
	maps := mapsOf(f.scene.Textures[material], preset.Shading)
	defines += shadingDefines(preset.Shading, f.shadowed) + materialDefines(m, maps, f.shape.mesh)
	p := f.use(programKey{vertex: "surface.vert", fragment: fragment, defines: defines})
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

// shownColors are a material's colours, with black for the terms that the picture leaves out.
func (f *frame) shownColors(m *presets.Material) map[Term]presets.Color {
	r := lighting.Reflectance(m)
	colors := map[Term]presets.Color{Ambient: r.Ambient, Diffuse: r.Diffuse, Specular: r.Specular, Emissive: r.Emissive}
	for term := range colors {
		if f.options.Term != Whole && f.options.Term != term {
			colors[term] = presets.Color{}
		}
	}
	return colors
}

// setLighting sets the uniforms of shaders/pixel.glsl.
func (f *frame) setLighting(p *program, m *presets.Material) {
	p.triple("eye", f.view.Eye.Array())
	p.triple("eyeBackward", f.view.Back.Array())
	p.triple("globalAmbient", f.scene.Preset.Shading.GlobalAmbient)
	p.integer("areaPoints", f.quality.areaPoints)
	for term, color := range f.shownColors(m) {
		p.triple(string(term), color)
	}
	p.number("shininess", m.Shininess)

	_, radius := f.scene.Bounds()
	stretch := f.worldFromObject.Stretch()
	p.number("shadowBulge", min(2*f.shape.sagitta*stretch, 0.03*radius))
	p.number("shadowTexel", 1/float64(f.shadowSide))
	p.integer("shadowTaps", f.quality.shadowTaps)
	p.number("shadowGrain", f.grain)
}
