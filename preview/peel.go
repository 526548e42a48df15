package preview

import (
	"slices"

	"github.com/go-gl/gl/v3.3-core/gl"

	"phonglab/presets/scene"
)

// peelLayers blends the transparent parts from far to near at each pixel, by depth peeling (Everitt, 2001).
func (f *frame) peelLayers(into *target) {
	batches, layout := f.transparent, f.layoutFor(f.transparent)
	culling := f.software && f.shape.mesh.Triangles() > fewTriangles
	if culling {
		batches = f.startCulling(batches)
		defer f.stopCulling()
	}
	// Finding a layer can store its surfaces too, unless that would sample maps for all the fragments that it rejects.
	atOnce := f.deferred && !slices.ContainsFunc(batches, func(b batch) bool { return f.scene.Textures[b.material] != scene.Textures{} })
	for layer := 1; layer <= f.quality.layers && f.err == nil; layer++ {
		into.testAgainst(layer % 2)
		found := f.findLayer(func() {
			if atOnce {
				into.bindGBuffer(layout)
				f.storeSurfaces(batches, layout, true)
			} else {
				f.peelDepths(batches)
			}
		})
		if !found {
			return
		}
		gl.DepthFunc(gl.EQUAL)
		if f.deferred && !atOnce {
			into.bindGBuffer(layout)
			f.storeSurfaces(batches, layout, false)
		}
		f.blendLayer(into, batches, layout)
		if culling && layer > 1 { // nothing lies behind the first
			f.cullPeeled(batches)
		}
	}
	gl.DepthFunc(gl.LESS) // whatever is left in front goes on in the mesh's own order
	f.drawForward(batches)
}

// findLayer leaves the next layer in the depth buffer, and tells whether there is one.
func (f *frame) findLayer(draw func()) bool {
	gl.DepthFunc(gl.GREATER)
	f.clearDepth(0)
	gl.BeginQuery(gl.ANY_SAMPLES_PASSED, f.query)
	draw()
	gl.EndQuery(gl.ANY_SAMPLES_PASSED)
	gl.DepthMask(false)
	var found uint32
	gl.GetQueryObjectuiv(f.query, gl.QUERY_RESULT, &found)
	return found != 0
}

func (f *frame) peelDepths(batches []batch) {
	gl.ColorMask(false, false, false, false)
	f.use(programKey{vertex: "depth.vert", fragment: "peel.frag"}).matrix("clipFromObject", f.clipFromObject)
	f.drawCulled(batches)
	gl.ColorMask(true, true, true, true)
}

func (f *frame) blendLayer(into *target, batches []batch, layout gLayout) {
	gl.Enable(gl.BLEND)
	if !f.deferred {
		f.drawForward(batches)
		return
	}
	gl.DepthFunc(gl.LESS)
	gl.DepthRange(0, 0) // the depth is 0 where the layer has nothing
	if f.masked != nil {
		f.bindLightMasks(f.boundTiles(nil, 0))
	}
	f.lightSurfaces(into, batches, layout)
	gl.DepthRange(0, 1)
}
