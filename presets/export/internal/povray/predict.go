package povray

import (
	"math"
	"slices"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/internal/render"
)

// predict shades the simplified scene, whose lights do not fade, and applies POV-Ray's fades and metallic highlights.
func (w *writer) predict() {
	simplified := w.Scene.With(w.simplified)
	simplified.Textures = slices.Clone(simplified.Textures)
	tints := make([]presets.Color, len(w.simplified.Materials))
	for i := range w.simplified.Materials {
		m, maps := &w.simplified.Materials[i], &simplified.Textures[i]
		maps.Normal, maps.Shininess = nil, nil
		tints[i], m.Specular = hue(m.Specular), white.Scale(m.Specular.Max())
	}
	fades := w.fades
	w.Simplified, w.Shader = simplified, render.Shader{Space: w.simplified.ColorSpace, Shade: func(r *render.Renderer, at *render.Interaction) presets.Color {
		p := r.Shade(at)
		color := p.Emissive.Add(p.Ambient)
		for _, share := range p.Lights {
			tint := white
			if p.Material >= 0 {
				tint = tints[p.Material]
			}
			if !share.Type.HasImage() {
				whiteness := grazing(p.Normal, share.ToLight)
				tint = tint.Scale(1 - whiteness).Add(white.Scale(whiteness))
			}
			color = color.Add(share.Diffuse.Add(share.Specular.Mul(tint)).Scale(fades[share.Light].at(share.Distance)))
		}
		return color
	}}
}

// grazing is how far POV-Ray turns a metallic highlight to white, with the constants of its ComputeMetallic.
func grazing(normal, toLight presets.Vec3) float64 {
	x := math.Acos(geom.Clamp(geom.From(normal).Dot(geom.From(toLight)), 0, 1)) / (math.Pi / 2)
	return geom.Clamp(0.014567225/((x-1.12)*(x-1.12))-0.011612903, 0, 1)
}
