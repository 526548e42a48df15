package povray

import (
	"math"
	"slices"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/export/internal/raster"
	"phonglab/presets/lighting"
)

// predict shades like, whose lights do not fade, and applies POV-Ray's fades and metallic highlights.
func (w *writer) predict() {
	like := w.Scene.With(w.like)
	like.Textures = slices.Clone(like.Textures)
	tints := make([]presets.Color, len(w.like.Materials))
	for i := range w.like.Materials {
		m, maps := &w.like.Materials[i], &like.Textures[i]
		maps.Normal, maps.Shininess = nil, nil
		tints[i], m.Specular = hue(m.Specular), white.Scale(m.Specular.Max())
	}
	fades := w.fades
	w.Simplified, w.Shader = like, raster.Shader{Space: w.like.ColorSpace, Shade: func(p *raster.Point) presets.Color {
		color := p.Emissive.Add(p.Ambient)
		for _, share := range p.Lights {
			tint := white
			if p.Material >= 0 {
				tint = tints[p.Material]
			}
			if share.Type != presets.Environment {
				whiteness := grazing(p.Normal, share.ToLight)
				tint = tint.Scale(1 - whiteness).Add(white.Scale(whiteness))
			}
			color = color.Add(share.Diffuse.Add(share.Specular.Mul(tint)).Scale(fades[share.Light].at(share.Distance) * p.Visible[share.Light]))
		}
		return lighting.Clamp(color)
	}}
}

// grazing is how far POV-Ray turns a metallic highlight to white, with the constants of its ComputeMetallic.
func grazing(normal, toLight presets.Vec3) float64 {
	x := math.Acos(geom.Clamp(geom.From(normal).Dot(geom.From(toLight)), 0, 1)) / (math.Pi / 2)
	return geom.Clamp(0.014567225/((x-1.12)*(x-1.12))-0.011612903, 0, 1)
}
