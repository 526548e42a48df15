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
	twoSided, backsHidden, draft    bool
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

// sameSurface tells whether the first pass treats two materials alike.
func (f *frame) sameSurface(a, b uniforms.Material) bool {
	return a.Textures == b.Textures && f.surfaceOf(a) == f.surfaceOf(b)
}

func (f *frame) opaqueContent(layout gLayout) *gContent {
	preset := f.scene.Preset
	content := &gContent{gView: gView{
		shape: f.shape, layout: layout, band: f.band, size: image.Pt(f.options.Width, f.options.Height), clipFromObject: f.clipFromObject,
		worldFromObject: f.worldFromObject, space: preset.ColorSpace, twoSided: preset.Shading.TwoSided, backsHidden: f.backsHidden,
		draft: f.options.Draft,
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
		f.keepMaps(f.opaque)
	} else {
		f.startOpaque()
		f.storeVisible(layout)
		into.surfaces.tiles = into.surfaces.tiles[:0]
	}
	if f.masked != nil {
		if len(into.surfaces.tiles) == 0 {
			into.surfaces.tiles = f.boundTiles(into.surfaces.tiles, 1<<24-1)
		}
		f.bindLightMasks(into.surfaces.tiles)
	}
	into.surfaces.holds = content
	if f.err != nil || f.edgesOnly || len(f.transparent) > 0 {
		into.surfaces.holds = nil
	}
	gl.Disable(gl.BLEND)
	gl.DepthFunc(gl.GREATER)
	f.lightSurfaces(into, f.opaque, layout)
}

func (f *frame) storeVisible(layout gLayout) {
	batches := f.opaque
	const manyBatches = 200 // a software renderer is slow to start each draw
	if f.software && len(batches) > 0 && (f.shape.mesh.Triangles() > manyTriangles || len(batches) > manyBatches) {
		passes := f.resolvable(batches)
		batches = f.unoccluded(batches, passes)
		f.resolveSurfaces(batches, passes, layout)
		defer f.stopCulling()
	}
	f.storeSurfaces(batches, layout, false)
}

// gBufferDefines give the vertex shader the names of the lighting, but no lights, so that all rigs share one program.
func gBufferDefines(layout gLayout, peeling bool) string {
	return lightingDefines(presets.Shading{}, nil, Options{}, 0, nil) + layout.defines() + flag("PEELING", peeling)
}

func (f *frame) storeSurfaces(batches []batch, layout gLayout, peeling bool) {
	gl.Disable(gl.BLEND)
	gl.CullFace(gl.BACK)
	defines := gBufferDefines(layout, peeling)
	var p *program
	var inUse uniforms.Material
	for i, each := range batches {
		if len(each.runs) == 1 && each.runs[0].count == 0 { // all of it was culled
			f.keepMaps(batches[i : i+1])
			continue
		}
		if m := f.materials[each.material]; p == nil || !f.sameSurface(m, inUse) {
			setEnabled(gl.CULL_FACE, f.backsHidden || f.culls(each))
			p, inUse = f.useSurface("surface.vert", "gbuffer.frag", defines, each.material), m
		}
		p.integer("materialIndex", i)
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
	key := programKey{vertex: "screen.vert", fragment: "deferred.frag", defines: f.deferredLighting + layout.defines()}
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
