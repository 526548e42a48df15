package preview

import (
	"slices"

	"phonglab/internal/mesh"
	"phonglab/presets"
)

const (
	// draftTriangles is about as many as two cores draw sixty times a second, and levelTriangles as many as they cull in time.
	draftTriangles, levelTriangles = 30_000, 250_000
	// denseTriangles is where a built-in shape's triangles start to slow a software renderer.
	denseTriangles = 10_000
	// unseenPixels is how far a coarser shape's surface may lie from the smooth one.
	unseenPixels = 1
)

// chooseShape is the level of detail. A draft has fewer triangles, as long as that cannot be seen. A scan loses little by
// being simplified, but the small pieces of a level would lose their shapes, so a level keeps as many as it can.
func (f *frame) chooseShape() *shape {
	interpolation := f.scene.Preset.Shading.Interpolation
	wanted := form{faceted: interpolation == presets.Flat}
	if !f.options.Draft {
		return f.model.shape(wanted)
	}
	center, radius := f.scene.Bounds()
	nearest := f.view.Eye.Sub(center).Dot(f.view.Back) - radius
	unseen := func(deviation, distance float64) bool {
		return deviation*f.worldFromObject.Stretch()*f.view.Focal(float64(f.options.Height)) < unseenPixels*distance
	}
	if f.software && interpolation == presets.PerPixel && !f.options.Wireframe {
		if coarser := f.model.coarser(f.scene.Preset.Stage); coarser != nil && unseen(coarser.sagitta, nearest) {
			return coarser
		}
	}
	switch triangles := f.model.mesh.Triangles(); {
	case triangles <= 2*draftTriangles:
	case interpolation != presets.PerPixel || unseen(f.model.simplifiedTo(draftTriangles).Deviation, max(nearest+radius, radius/2)):
		wanted.budget = draftTriangles // lighting at the vertices is never culled, and so cannot afford more
	case triangles > 2*levelTriangles:
		wanted.budget = levelTriangles
	}
	return f.model.shape(wanted)
}

// coarser is the built-in shape with five eighths of its segments, or nil if the mesh is not a dense built-in one.
func (m *model) coarser(stage presets.Stage) *shape {
	if !m.triedCoarser && m.mesh.Triangles() > denseTriangles && m.mesh.Triangles() <= 2*draftTriangles {
		m.triedCoarser = true
		// A program may have put a mesh of its own in the scene.
		if same, builtin := mesh.Builtin(stage.Mesh, stage.Detail); builtin && slices.Equal(same.Positions, m.mesh.Positions) {
			fewer, _ := mesh.Builtin(stage.Mesh, stage.Detail*5/8)
			m.shapes[form{coarser: true}] = newShape(fewer)
		}
	}
	return m.shapes[form{coarser: true}]
}
