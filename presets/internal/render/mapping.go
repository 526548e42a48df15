package render

import (
	"math"

	"phonglab/internal/geom"
	"phonglab/internal/mesh"
	"phonglab/presets"
)

// projection is one way in which a material's maps lie on a triangle, and its weight at a hit.
type projection struct {
	corners [3]geom.Vec // texture coordinates, tiled and offset
	uv      geom.Vec    // at the hit
	weight  float64
}

// projections gives the mesh's own texture coordinates, or for box mapping one projection along each axis, as in
// shaders/box.glsl.
func (r *Renderer) projections(hit mesh.Hit, m *presets.Material) []projection {
	shape := r.scene.Mesh
	indices := shape.Indices[3*hit.Triangle:][:3]
	project := func(weight float64, coordinates func(index uint32) (u, v float32)) projection {
		p := projection{weight: weight}
		for i, index := range indices {
			u, v := coordinates(index)
			p.corners[i] = geom.V(float64(u)*m.UVScale[0]+m.UVOffset[0], float64(v)*m.UVScale[1]+m.UVOffset[1], 0)
			p.uv = p.uv.Add(p.corners[i].Scale(hit.Weights[i]))
		}
		return p
	}
	if m.Mapping != presets.BoxMapping {
		return []projection{project(1, func(index uint32) (u, v float32) {
			if shape.UVs == nil {
				return 0, 0
			}
			return shape.UVs[index][0], shape.UVs[index][1]
		})}
	}
	var normal geom.Vec
	for i, index := range indices {
		normal = normal.Add(geom.From(shape.Normals[index]).Scale(hit.Weights[i]))
	}
	if r.shading.Interpolation == presets.Flat {
		normal = shape.FaceNormal(hit.Triangle)
	}
	n, at := normal.UnitOr(geom.Z), shape.Positions
	weight := func(x float64) float64 {
		return math.Pow(x, 4) / (math.Pow(n.X, 4) + math.Pow(n.Y, 4) + math.Pow(n.Z, 4))
	}
	side := func(x float64) float32 { return float32(math.Copysign(1, x)) }
	return []projection{
		project(weight(n.X), func(i uint32) (u, v float32) { return -side(n.X) * at[i][2], at[i][1] }),
		project(weight(n.Y), func(i uint32) (u, v float32) { return at[i][0], -side(n.Y) * at[i][2] }),
		project(weight(n.Z), func(i uint32) (u, v float32) { return side(n.Z) * at[i][0], at[i][1] }),
	}
}

// applyMaps fills in the texels and the tints, and tilts the front's normal.
func (r *Renderer) applyMaps(at *Interaction, hit mesh.Hit) {
	maps, sampler := r.scene.Textures[at.Material], Sampler{Wrap: at.material.Wrap, Filter: at.material.Filter}
	var tilted geom.Vec
	for _, p := range r.projections(hit, at.material) {
		texels := sampler.Sample(maps, p.uv.X, p.uv.Y)
		tint := Terms{Diffuse: texels.Diffuse, Specular: texels.Specular, Emissive: texels.Emissive}
		if r.scene.Preset.ColorSpace == presets.Linear {
			tint.Diffuse, _ = sampler.read(maps.Diffuse, p.uv.X, p.uv.Y, true)
			tint.Emissive, _ = sampler.read(maps.Emissive, p.uv.X, p.uv.Y, true)
		}
		tint.Ambient = tint.Diffuse
		at.Texels, at.tint = at.Texels.add(texels, p.weight), at.tint.add(tint.scale(p.weight))
		if maps.Normal != nil && r.shading.Interpolation == presets.PerPixel {
			tilted = tilted.Add(at.tiltedNormal(p.corners, texels.Normal).Scale(p.weight))
		}
	}
	at.Normal = tilted.UnitOr(at.Normal)
}

// tiltedNormal applies a normal map's texel, in the tangent frame that the triangle's texture coordinates give.
func (at *Interaction) tiltedNormal(uvs [3]geom.Vec, c presets.Color) geom.Vec {
	corners, normal := &at.corners, at.Normal
	edge1, edge2 := corners[1].position.Sub(corners[0].position), corners[2].position.Sub(corners[0].position)
	step1, step2 := uvs[1].Sub(uvs[0]), uvs[2].Sub(uvs[0])
	area := step1.X*step2.Y - step2.X*step1.Y
	if area == 0 {
		return normal
	}
	alongU := edge1.Scale(step2.Y).Sub(edge2.Scale(step1.Y)).Scale(1 / area)
	alongV := edge2.Scale(step1.X).Sub(edge1.Scale(step2.X)).Scale(1 / area)
	tangent := alongU.Sub(normal.Scale(normal.Dot(alongU))).Unit()
	bitangent := normal.Cross(tangent)
	if (bitangent.Dot(alongV) < 0) != (at.material.NormalGreen == presets.GreenDown) {
		bitangent = bitangent.Neg()
	}
	tilt := tangent.Scale(2*c[0] - 1).Add(bitangent.Scale(2*c[1] - 1)).Scale(at.material.NormalStrength)
	return tilt.Add(normal.Scale(2*c[2] - 1)).UnitOr(normal)
}
