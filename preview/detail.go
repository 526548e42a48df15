package preview

import (
	"slices"

	"phonglab/internal/mesh"
	"phonglab/presets"
)

const (
	// denseTriangles is where a built-in shape's triangles start to slow a software renderer.
	denseTriangles = 10_000
	// unseenPixels is how far a coarser shape's surface may lie from the smooth one.
	unseenPixels = 1
)

// chooseShape is the level of detail. A draft of a dense built-in shape has fewer segments, as long as that cannot be seen.
func (f *frame) chooseShape() *shape {
	interpolation := f.scene.Preset.Shading.Interpolation
	if f.options.Draft && f.software && interpolation == presets.PerPixel && !f.options.Wireframe {
		if coarser := f.model.coarser(f.scene.Preset.Stage); coarser != nil {
			center, radius := f.scene.Bounds()
			nearest := f.view.Eye.Sub(center).Dot(f.view.Back) - radius
			if coarser.sagitta*f.worldFromObject.Stretch()*f.view.Focal(float64(f.options.Height)) < unseenPixels*nearest {
				return coarser
			}
		}
	}
	return f.model.shape(f.options.Draft, interpolation == presets.Flat)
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
