package preview

import (
	"fmt"
	"slices"

	"phonglab/internal/geom"
	"phonglab/presets/scene"
)

// drawCasters draws the depth of all that blocks light: every visible part, with its back faces and less its cut-outs.
func (f *frame) drawCasters(clipFromObject geom.Mat, reach sphere) {
	inView, stretch := inFrustum(clipFromObject), f.worldFromObject.Stretch()
	mayCast := func(s sphere) bool {
		return inView(s) && f.worldFromObject.Point(s.center).Sub(reach.center).Len() < reach.radius+stretch*s.radius
	}
	for _, each := range slices.Concat(f.opaque, f.transparent) {
		var p *program
		if m := f.materials[each.material]; m.AlphaCutoff > 0 {
			m.Textures = scene.Textures{Diffuse: m.Textures.Diffuse, Opacity: m.Textures.Opacity}
			p = f.useMaps(programKey{vertex: "cutout.vert", fragment: "cutout.frag"}, m)
		} else {
			p = f.use(programKey{vertex: "depth.vert", fragment: "depth.frag"})
		}
		p.matrix("clipFromObject", clipFromObject)
		f.shape.drawBatch(f.shape.clustersWhere(each, mayCast))
	}
}

// describeCasters gives a text that changes whenever drawCasters would draw something else of the same mesh.
func (f *frame) describeCasters() string {
	var text []byte
	for _, each := range slices.Concat(f.opaque, f.transparent) {
		text = fmt.Append(text, each.runs)
		if m := f.materials[each.material]; m.AlphaCutoff > 0 {
			text = fmt.Appendf(text, "%p %p %v", m.Textures.Diffuse, m.Textures.Opacity, f.surfaceOf(m))
		}
	}
	return string(text)
}
