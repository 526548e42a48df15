package shader

import (
	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
)

// reportLosses names what a material's shader cannot do.
func (p *Program) reportLosses(b *bundle.Bundle) {
	simplified := b.Scene.Preset.Clone()
	b.DropShadows(simplified, "a material's shader cannot see the rest of the mesh")
	b.DropSky(simplified)
	if !p.DrawsGround {
		b.DropGround(simplified)
	}
	b.FreezeLights(true)
	b.Simplified = b.Scene.With(simplified)
}

// LoseLinearBlending is for an engine that blends colours after they are encoded.
func (Engine) LoseLinearBlending(b *bundle.Bundle) {
	for i := range b.Scene.Preset.Materials {
		if b.Scene.Preset.ColorSpace == presets.Linear && b.Scene.Transparent(i) {
			b.Lose("%s is blended with what lies behind it in sRGB, not in linear light, so it looks a little darker.", b.Material(i))
		}
	}
}

// LoseLastVertex is for an engine that may take a flat triangle's colour from another corner.
func (p *Program) LoseLastVertex(b *bundle.Bundle, where string) {
	if p.Shading.Interpolation == presets.Flat {
		b.Lose("Flat shading lights each triangle at its first vertex, not its last, %s.", where)
	}
}

// LoseSorting is for an engine that draws a transparent mesh's back faces, then its front faces.
func (Engine) LoseSorting(b *bundle.Bundle) {
	if mesh := b.Scene.Preset.Stage.Mesh; mesh == "sphere" || mesh == "plane" || mesh == "cube" {
		return
	}
	for i := range b.Scene.Preset.Materials {
		if b.Scene.Transparent(i) {
			b.Lose("%s is transparent, and the engine does not sort its triangles by depth. Where more than two layers overlap, they may blend in another order.", b.Material(i))
		}
	}
}
