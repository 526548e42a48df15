package render

import (
	"phonglab/internal/geom"
	"phonglab/internal/mesh"
	"phonglab/presets"
	"phonglab/presets/scene"
)

// Interaction describes the surface where a ray meets the mesh or the ground, in world space and before any lighting.
type Interaction struct {
	Material         int // its index in the preset; −1 for the ground
	Part             int // its index in the mesh; −1 for the ground
	Position, Normal geom.Vec
	Texels           Texels
	Opacity          float64

	material     *presets.Material
	tint         Terms         // what the maps multiply each term by, in the preset's space
	color        presets.Color // the interpolated vertex colour
	smoothNormal geom.Vec      // without the normal map
	corners      [3]vertex
	weights      [3]float64
}

// VertexColor is the vertex colour in an engine that converts the colours before it interpolates them.
func (at *Interaction) VertexColor(from, to presets.ColorSpace) (color presets.Color) {
	if at.corners[0].color == white && at.corners[1].color == white && at.corners[2].color == white {
		return white
	}
	for i, corner := range at.corners {
		color = color.Add(corner.color.Convert(from, to).Scale(at.weights[i]))
	}
	return color
}

// vertex is a corner of a triangle in the world, or a blend of all three.
type vertex struct {
	position, normal geom.Vec
	uv               geom.Vec // tiled and offset
	color            presets.Color
	alpha            float64
}

func (r *Renderer) describe(ray geom.Ray, hit mesh.Hit) Interaction {
	index := r.parts[hit.Part].Material
	m, maps := &r.scene.Preset.Materials[index], r.scene.Textures[index]
	corners, sampler := r.corners(hit, m), SamplerOf(m)
	v := interpolate(corners, hit.Weights)
	at := Interaction{
		Material: index, Part: hit.Part, Position: v.position, Normal: v.normal, Texels: sampler.Sample(maps, v.uv.X, v.uv.Y),
		material: m, color: v.color, smoothNormal: v.normal, corners: corners, weights: hit.Weights,
	}
	if at.Opacity = m.Opacity * v.alpha * at.Texels.Opacity; m.AlphaCutoff > 0 {
		at.Opacity = 1 // what lies under the cutoff is no hit
	}
	at.tint = Terms{Diffuse: at.Texels.Diffuse, Specular: at.Texels.Specular, Emissive: at.Texels.Emissive}
	if r.scene.Preset.ColorSpace == presets.Linear {
		at.tint.Diffuse, _ = sampler.read(maps.Diffuse, v.uv.X, v.uv.Y, true)
		at.tint.Emissive, _ = sampler.read(maps.Emissive, v.uv.X, v.uv.Y, true)
	}
	at.tint.Ambient = at.tint.Diffuse
	if maps.Normal != nil && r.shading.Interpolation == presets.PerPixel {
		at.applyNormalMap()
	}
	if r.shading.TwoSided && r.scene.Mesh.FaceNormal(hit.Triangle).Dot(r.inObject(ray).Direction) > 0 {
		for _, normal := range []*geom.Vec{&at.Normal, &at.smoothNormal, &at.corners[0].normal, &at.corners[1].normal, &at.corners[2].normal} {
			*normal = normal.Neg()
		}
	}
	return at
}

func (r *Renderer) describeGround(ray geom.Ray) (at Interaction, hit bool) {
	if r.ground == nil || ray.Direction.Y >= 0 {
		return at, false
	}
	t, hit := ray.Plane(r.ground.Center, geom.Y)
	v := vertex{position: ray.At(t), normal: geom.Y, color: white}
	at = Interaction{
		Material: -1, Part: -1, Position: v.position, Normal: geom.Y, Texels: Sample(scene.Textures{}, 0, 0), Opacity: r.ground.Opacity(v.position),
		material: &r.ground.Material, tint: Terms{Ambient: white, Diffuse: white, Specular: white, Emissive: white},
		color: white, smoothNormal: geom.Y, corners: [3]vertex{v, v, v}, weights: [3]float64{1, 0, 0},
	}
	return at, hit && at.Opacity > 0
}

// applyNormalMap tilts the front's normal, in the tangent frame that the triangle's own u and v give.
func (at *Interaction) applyNormalMap() {
	corners, normal, c := &at.corners, at.Normal, at.Texels.Normal
	edge1, edge2 := corners[1].position.Sub(corners[0].position), corners[2].position.Sub(corners[0].position)
	step1, step2 := corners[1].uv.Sub(corners[0].uv), corners[2].uv.Sub(corners[0].uv)
	area := step1.X*step2.Y - step2.X*step1.Y
	if area == 0 {
		return
	}
	alongU := edge1.Scale(step2.Y).Sub(edge2.Scale(step1.Y)).Scale(1 / area)
	alongV := edge2.Scale(step1.X).Sub(edge1.Scale(step2.X)).Scale(1 / area)
	tangent := alongU.Sub(normal.Scale(normal.Dot(alongU))).Unit()
	bitangent := normal.Cross(tangent)
	if (bitangent.Dot(alongV) < 0) != (at.material.NormalGreen == presets.GreenDown) {
		bitangent = bitangent.Neg()
	}
	tilt := tangent.Scale(2*c[0] - 1).Add(bitangent.Scale(2*c[1] - 1)).Scale(at.material.NormalStrength)
	at.Normal = tilt.Add(normal.Scale(2*c[2] - 1)).UnitOr(normal)
}

func (r *Renderer) corners(hit mesh.Hit, m *presets.Material) (corners [3]vertex) {
	shape, forNormals := r.scene.Mesh, r.worldFromObject.ForNormals()
	for i, index := range shape.Indices[3*hit.Triangle : 3*hit.Triangle+3] {
		normal := geom.From(shape.Normals[index])
		if r.shading.Interpolation == presets.Flat {
			normal = shape.FaceNormal(hit.Triangle)
		}
		corners[i] = vertex{position: r.worldFromObject.Point(geom.From(shape.Positions[index])), normal: forNormals.Direction(normal).Unit(), color: white, alpha: 1}
		if corners[i].uv = geom.V(m.UVOffset[0], m.UVOffset[1], 0); shape.UVs != nil {
			corners[i].uv.X += float64(shape.UVs[index][0]) * m.UVScale[0]
			corners[i].uv.Y += float64(shape.UVs[index][1]) * m.UVScale[1]
		}
		if shape.Alphas != nil && m.VertexColors {
			corners[i].alpha = float64(shape.Alphas[index])
		}
		if shape.Colors != nil && m.VertexColors {
			corners[i].color = geom.From(shape.Colors[index]).Array()
		}
	}
	return corners
}

func interpolate(corners [3]vertex, weights [3]float64) (v vertex) {
	for i, corner := range corners {
		v.position, v.normal = v.position.Add(corner.position.Scale(weights[i])), v.normal.Add(corner.normal.Scale(weights[i]))
		v.uv, v.color = v.uv.Add(corner.uv.Scale(weights[i])), v.color.Add(corner.color.Scale(weights[i]))
		v.alpha += corner.alpha * weights[i]
	}
	v.normal = v.normal.Unit()
	return v
}
