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
	color            presets.Color
	alpha            float64
}

// cover describes a hit as far as its opacity, which an alpha cutoff has yet to round.
func (r *Renderer) cover(hit mesh.Hit) Interaction {
	index := r.parts[hit.Part].Material
	m := &r.scene.Preset.Materials[index]
	corners := r.corners(hit, m)
	v := interpolate(corners, hit.Weights)
	at := Interaction{
		Material: index, Part: hit.Part, Position: v.position, Normal: v.normal,
		material: m, color: v.color, smoothNormal: v.normal, corners: corners, weights: hit.Weights,
	}
	r.applyMaps(&at, hit)
	at.Opacity = m.Opacity * v.alpha * at.Texels.Opacity
	return at
}

func (r *Renderer) describe(ray geom.Ray, hit mesh.Hit) Interaction {
	at := r.cover(hit)
	if at.material.AlphaCutoff > 0 {
		at.Opacity = 1 // what lies under the cutoff is no hit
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

func (r *Renderer) corners(hit mesh.Hit, m *presets.Material) (corners [3]vertex) {
	shape, forNormals := r.scene.Mesh, r.worldFromObject.ForNormals()
	for i, index := range shape.Indices[3*hit.Triangle : 3*hit.Triangle+3] {
		normal := geom.From(shape.Normals[index])
		if r.shading.Interpolation == presets.Flat {
			normal = shape.FaceNormal(hit.Triangle)
		}
		corners[i] = vertex{position: r.worldFromObject.Point(geom.From(shape.Positions[index])), normal: forNormals.Direction(normal).Unit(), color: white, alpha: 1}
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
		v.color = v.color.Add(corner.color.Scale(weights[i]))
		v.alpha += corner.alpha * weights[i]
	}
	v.normal = v.normal.Unit()
	return v
}
