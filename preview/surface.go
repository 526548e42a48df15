package preview

import (
	"github.com/go-gl/gl/v3.3-core/gl"

	"phonglab/presets"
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
			p := f.useSurface("surface.vert", "surface.frag", f.lighting, each.material)
			f.setLighting(p)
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

func (f *frame) useSurface(vertex, fragment, defines string, material int) *program {
	handedOn := f.shadowed
	if f.materials[material].HasRamp() {
		handedOn = 0 // a vertex hands on one number for a shadowed light's diffuse share, and a ramp's is a colour
	}
	defines += shadingDefines(f.scene.Preset.Shading, handedOn)
	p := f.useMaps(programKey{vertex: vertex, fragment: fragment, defines: defines}, f.materials[material])
	p.matrix("clipFromObject", f.clipFromObject)
	p.matrix("worldFromObject", f.worldFromObject)
	p.matrix("worldFromObjectNormal", f.normalMatrix)
	return p
}

// setLighting sets the uniforms of shaders/pixel.glsl.
func (f *frame) setLighting(p *program) {
	p.triple("eye", f.view.Eye.Array())
	p.triple("eyeBackward", f.view.Back.Array())
	p.triple("globalAmbient", f.ambient)
	f.setDisplay(p)
	p.integer("areaPoints", f.quality.areaPoints)

	_, radius := f.scene.Bounds()
	stretch := f.worldFromObject.Stretch()
	p.number("shadowBulge", min(2*f.shape.sagitta*stretch, 0.03*radius))
	p.number("shadowTexel", 1/float64(f.shadowSide))
	p.integer("shadowTaps", f.quality.shadowTaps)
	p.number("shadowGrain", f.grain)
}
