package preview

import (
	"image"
	"slices"
	"unsafe"

	"github.com/go-gl/gl/v3.3-core/gl"

	"phonglab/internal/geom"
	"phonglab/internal/uniforms"
	"phonglab/presets"
	"phonglab/presets/scene"
)

// Per-pixel shading is deferred: one pass stores the nearest surface in a G-buffer, and a second lights each pixel once.
// Drivers shade a triangle in whole blocks of pixels, so lighting small triangles as they are drawn costs several times more.

// gContent is all that decides what a G-buffer holds. While it stays the same, only the second pass runs.
type gContent struct {
	gView
	batches []gBatch
}

type gView struct {
	shape                           *shape
	layout                          gLayout
	band                            image.Rectangle
	size                            image.Point
	clipFromObject, worldFromObject geom.Mat
	space                           presets.ColorSpace
	twoSided, backsHidden           bool
}

type gBatch struct {
	runs     []indexRun
	textures scene.Textures
	surface  gSurface
}

// gSurface is what the first pass reads of a material, other than its pictures.
type gSurface struct {
	numbers      [8]uniforms.Value
	wrap         [2]presets.Wrap
	filter       presets.Filter
	cull         presets.Cull
	mapping      presets.Mapping
	vertexColors bool
}

func (f *frame) surfaceOf(m uniforms.Material) gSurface {
	surface, count := gSurface{wrap: m.Wrap, filter: m.Filter, cull: m.Cull, mapping: m.Mapping, vertexColors: m.VertexColors}, 0
	for _, p := range f.layout.parameters {
		if p.BeforeLighting {
			surface.numbers[count] = p.Value(m)
			count++
		}
	}
	return surface
}

func (f *frame) opaqueContent(layout gLayout) *gContent {
	preset := f.scene.Preset
	content := &gContent{gView: gView{
		shape: f.shape, layout: layout, band: f.band, size: image.Pt(f.options.Width, f.options.Height), clipFromObject: f.clipFromObject,
		worldFromObject: f.worldFromObject, space: preset.ColorSpace, twoSided: preset.Shading.TwoSided, backsHidden: f.backsHidden,
	}}
	for _, each := range f.opaque {
		m := f.materials[each.material]
		content.batches = append(content.batches, gBatch{runs: each.runs, textures: m.Textures, surface: f.surfaceOf(m)})
	}
	return content
}

func (c *gContent) same(other *gContent) bool {
	return other != nil && c.gView == other.gView && slices.EqualFunc(c.batches, other.batches, func(a, b gBatch) bool {
		return a.surface == b.surface && a.textures == b.textures && slices.Equal(a.runs, b.runs)
	})
}

// deferOpaque draws the opaque parts, and leaves their depth in the target.
func (f *frame) deferOpaque(into *target) {
	layout := f.layoutFor(f.opaque)
	content := f.opaqueContent(layout)
	into.bindGBuffer(layout)
	if content.same(into.surfaces.holds) {
		for _, each := range f.opaque {
			f.useGBuffer(each.material, layout, false) // so that the caches keep its program and maps
		}
	} else {
		f.startOpaque()
		f.storeSurfaces(f.opaque, layout, false)
	}
	into.surfaces.holds = content
	if f.err != nil || f.edgesOnly || len(f.transparent) > 0 {
		into.surfaces.holds = nil
	}
	gl.Disable(gl.BLEND)
	gl.DepthFunc(gl.GREATER)
	f.lightSurfaces(into, f.opaque, layout)
}

func (f *frame) useGBuffer(material int, layout gLayout, peeling bool) *program {
	// The vertex shader needs the names of the lighting, but no lights, so that all rigs share this program.
	defines := lightingDefines(presets.Shading{}, nil, Options{}, 0) + layout.defines() + flag("PEELING", peeling)
	return f.useSurface("gbuffer.frag", defines, material)
}

func (f *frame) storeSurfaces(batches []batch, layout gLayout, peeling bool) {
	gl.Disable(gl.BLEND)
	gl.CullFace(gl.BACK)
	for i, each := range batches {
		setEnabled(gl.CULL_FACE, f.backsHidden || f.culls(each))
		f.useGBuffer(each.material, layout, peeling).integer("materialIndex", i)
		f.shape.drawBatch(each)
	}
	gl.Disable(gl.CULL_FACE)
}

// lightSurfaces lights the G-buffer's pixels that pass the depth test.
func (f *frame) lightSurfaces(into *target, batches []batch, layout gLayout) {
	gl.BindFramebuffer(gl.FRAMEBUFFER, into.drawn)
	gl.DepthMask(false)
	if len(batches) == 0 {
		return
	}
	key := programKey{vertex: "screen.vert", fragment: "deferred.frag", defines: f.screenLighting + layout.defines()}
	p := f.useMaterial(key, f.materials[batches[0].material])
	f.setLighting(p)
	if layout[materialPlane] {
		f.bindMaterials(batches)
	}
	f.inTiles(f.objectRectangle(), f.pixelCost(), func() { f.coverPicture(p) })
}

// bindMaterials fills the table of shaders/deferred.frag.
func (f *frame) bindMaterials(batches []batch) {
	table := make([]vec4, 0, len(batches)*f.layout.rows)
	for _, each := range batches {
		table = f.layout.appendRows(table, f.shown(f.materials[each.material]))
	}
	gl.BindBuffer(gl.TEXTURE_BUFFER, f.materialBuffer)
	gl.BufferData(gl.TEXTURE_BUFFER, len(table)*int(unsafe.Sizeof(table[0])), unsafe.Pointer(&table[0]), gl.STREAM_DRAW)
	f.materialTable.bind(materialsUnit)
	gl.TexBuffer(gl.TEXTURE_BUFFER, gl.RGBA32F, f.materialBuffer)
}
