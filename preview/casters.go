package preview

import (
	"fmt"
	"slices"

	"phonglab/internal/geom"
)

// drawCasters draws the depth of all that blocks light: every visible part, with its back faces and less its cut-outs.
func (f *frame) drawCasters(clipFromObject geom.Mat) {
	for _, each := range slices.Concat(f.opaque, f.transparent) {
		var p *program
		if m, textures := &f.scene.Preset.Materials[each.material], f.scene.Textures[each.material]; m.AlphaCutoff > 0 {
			maps := mapSet{diffuseUnit: textures.Diffuse, opacityUnit: textures.Opacity}
			p = f.use(programKey{vertex: "cutout.vert", fragment: "cutout.frag", defines: materialDefines(m, maps, f.shape.mesh)})
			f.bindMaps(p, m, maps)
		} else {
			p = f.use(programKey{vertex: "depth.vert", fragment: "depth.frag"})
		}
		p.matrix("clipFromObject", clipFromObject)
		f.shape.drawBatch(each)
	}
}

// describeCasters gives a text that changes whenever drawCasters would draw something else of the same mesh.
func (f *frame) describeCasters() string {
	var text []byte
	for _, each := range slices.Concat(f.opaque, f.transparent) {
		text = fmt.Append(text, each.runs)
		if m, textures := &f.scene.Preset.Materials[each.material], f.scene.Textures[each.material]; m.AlphaCutoff > 0 {
			text = fmt.Appendf(text, "%p %p", textures.Diffuse, textures.Opacity)
			text = fmt.Append(text, m.AlphaCutoff, m.Opacity, m.VertexColors, m.UVScale, m.UVOffset, m.Wrap, m.Filter)
		}
	}
	return string(text)
}
