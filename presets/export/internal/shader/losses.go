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
func (p *Program) LoseLinearBlending(b *bundle.Bundle) {
	for i := range p.scene.Preset.Materials {
		if p.Linear && p.scene.Transparent(i) {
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
func (p *Program) LoseSorting(b *bundle.Bundle) {
	if mesh := p.scene.Preset.Stage.Mesh; mesh == "sphere" || mesh == "plane" || mesh == "cube" {
		return
	}
	for i := range p.scene.Preset.Materials {
		if p.scene.Transparent(i) {
			b.Lose("%s is transparent, and the engine does not sort its triangles by depth. Where more than two layers overlap, they may blend in another order.", b.Material(i))
		}
	}
}
