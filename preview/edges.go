package preview

import (
	"slices"

	"github.com/go-gl/gl/v3.3-core/gl"

	"phonglab/presets"
)

// edgeContrast is how far, at the default number of samples, a pixel must stand out to be sampled again.
const edgeContrast = 16.0 / 255

// restrictToEdges is adaptive supersampling. The target holds the picture as seen through the pixels' centres. This marks
// its edges in the stencil buffer, and the passes that follow draw only there.
func (f *frame) restrictToEdges(into *target, jitters []jitter) {
	all := slices.Concat(f.opaque, f.transparent)
	into.testAgainst(0)
	into.surfaces.holds = nil
	if len(f.transparent) > 0 {
		f.drawDepthOnly(func() { f.drawDepths(all) })
	}
	into.bindGBuffer(f.layoutFor(nil)) // the picture cannot be read while it is attached
	into.color.bind(pictureUnit)
	gl.Clear(gl.STENCIL_BUFFER_BIT)
	gl.ColorMask(false, false, false, false)
	gl.DepthMask(false)
	gl.Enable(gl.STENCIL_TEST)
	gl.StencilFunc(gl.ALWAYS, 1, 1)
	gl.StencilOp(gl.KEEP, gl.KEEP, gl.REPLACE)

	gl.DepthFunc(gl.ALWAYS)
	p := f.use(programKey{vertex: "backdrop.vert", fragment: "edges.frag", defines: flag("ENCODED", f.encoded)})
	p.number("edgeContrast", edgeContrast*DefaultSamples/float64(max(len(jitters), DefaultSamples)))
	f.coverPicture(p)

	// A wire thinner than a pixel can miss the centres. It shows where another sample finds something clearly nearer.
	gl.DepthFunc(gl.LESS)
	gl.Enable(gl.POLYGON_OFFSET_FILL)
	gl.PolygonOffset(1.5, 1<<12)
	for _, by := range jitters {
		f.aim(by)
		f.drawDepths(all)
	}
	gl.Disable(gl.POLYGON_OFFSET_FILL)

	gl.ColorMask(true, true, true, true)
	gl.StencilFunc(gl.EQUAL, 1, 1)
	gl.StencilOp(gl.KEEP, gl.KEEP, gl.KEEP)
	if len(f.transparent) > 0 || f.hasOverlays() {
		into.shareStencil()
	}
	f.edgesOnly = true
	if len(jitters) <= DefaultSamples { // an error of a level or two does not show on an edge
		f.quality.areaPoints, f.quality.shadowTaps = min(f.quality.areaPoints, 8), min(f.quality.shadowTaps, 18)
	}
}

func (f *frame) liftRestriction() {
	gl.Disable(gl.STENCIL_TEST)
	f.edgesOnly, f.quality = false, f.chooseQuality()
}

// clearTo fills the picture with a colour. Clear ignores the stencil, so edges are filled by a draw.
func (f *frame) clearTo(color presets.Color) {
	if !f.edgesOnly {
		gl.ClearColor(float32(color[0]), float32(color[1]), float32(color[2]), 1)
		gl.Clear(gl.COLOR_BUFFER_BIT)
		return
	}
	gl.Disable(gl.BLEND)
	gl.DepthMask(false)
	gl.DepthFunc(gl.ALWAYS)
	p := f.use(programKey{vertex: "backdrop.vert", fragment: "overlay.frag"})
	p.triple("overlayColor", color)
	p.number("overlayOpacity", 1)
	f.coverPicture(p)
}

func (f *frame) drawDepths(batches []batch) {
	f.use(programKey{vertex: "depth.vert", fragment: "depth.frag"}).matrix("clipFromObject", f.clipFromObject)
	f.drawCulled(batches)
}
