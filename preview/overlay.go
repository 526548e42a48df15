package preview

import (
	"slices"

	"github.com/go-gl/gl/v3.3-core/gl"

	"phonglab/internal/geom"
	"phonglab/presets"
)

// Selection is some of a mesh's parts, by their indices. It is never changed once made.
type Selection struct{ Parts []int }

var wireframeColor, outlineColor = presets.Color{0.1, 0.75, 0.85}, presets.Color{1, 0.6, 0.1}

func (f *frame) hasOverlays() bool { return f.options.Wireframe || f.options.Outline != nil }

func (f *frame) useOverlay(color presets.Color, opacity float64) *program {
	if f.encoded {
		color = color.Convert(presets.Direct, presets.Linear)
	}
	p := f.use(programKey{vertex: "depth.vert", fragment: "overlay.frag"})
	p.triple("overlayColor", color)
	p.number("overlayOpacity", opacity)
	p.matrix("clipFromObject", f.clipFromObject)
	return p
}

// drawDepthOnly replaces the depth buffer, which after depth peeling holds only one layer.
func (f *frame) drawDepthOnly(draw func()) {
	f.startOpaque()
	gl.ColorMask(false, false, false, false)
	draw()
	gl.ColorMask(true, true, true, true)
	gl.DepthMask(false)
}

// drawWireframe draws the triangles' edges, with hidden lines removed by polygon offset.
func (f *frame) drawWireframe() {
	f.useOverlay(wireframeColor, 0.8)
	drawAll := func() { f.drawCulled(slices.Concat(f.opaque, f.transparent)) }
	gl.Enable(gl.POLYGON_OFFSET_FILL)
	gl.PolygonOffset(1, 4)
	f.drawDepthOnly(drawAll)
	gl.Disable(gl.POLYGON_OFFSET_FILL)
	gl.Enable(gl.BLEND)
	setBlending(false)
	gl.PolygonMode(gl.FRONT_AND_BACK, gl.LINE)
	drawAll()
	gl.PolygonMode(gl.FRONT_AND_BACK, gl.FILL)
}

// drawOutline surrounds the silhouette of the selected parts, even where others hide them. The parts are drawn once as
// a mask, with the depth buffer standing in for a stencil, and then shifted four ways outside that mask.
func (f *frame) drawOutline() {
	shape, selected := f.outlined(f.model.shape(form{}))
	if len(selected.runs) == 0 {
		return
	}
	p := f.useOverlay(outlineColor, 1)
	gl.Disable(gl.CULL_FACE)
	gl.DepthRange(0, 0)
	f.drawDepthOnly(func() { shape.drawBatch(selected) })
	gl.DepthRange(0.5, 0.5)
	width, height := float64(f.options.Width), float64(f.options.Height)
	pixels := max(1, height/400)
	for _, corner := range [4][2]float64{{-1, -1}, {1, -1}, {-1, 1}, {1, 1}} {
		shift := geom.V(2*pixels*corner[0]/width, 2*pixels*corner[1]/height, 0)
		p.matrix("clipFromObject", geom.Translation(shift).Mul(f.clipFromObject))
		shape.drawBatch(selected)
	}
	gl.DepthRange(0, 1)
}

// outlined gives the selected triangles. Many are taken from the simplified mesh, since they are drawn five times.
func (f *frame) outlined(shape *shape) (*shape, batch) {
	var selected batch
	indices := 0
	for _, index := range f.options.Outline.Parts {
		if index >= 0 && index < len(shape.mesh.Parts) {
			part := shape.mesh.Parts[index]
			selected.add(indexRun{first: part.First, count: part.Count})
			indices += part.Count
		}
	}
	if indices/3 > 2*draftTriangles {
		return f.outlined(f.model.shape(form{budget: draftTriangles}))
	}
	return shape, selected
}
