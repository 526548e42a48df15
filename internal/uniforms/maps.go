package uniforms

import "phonglab/presets/scene"

// Map is a field of the shaders' Texels, and the picture that fills it.
type Map struct {
	Field, Help string
	Color       bool // a linear preset decodes it from sRGB

	format string // makes the field's value of a texel
}

// MapCount is how many maps a material can have.
const MapCount = 6

// Maps are in the order of Material.Pictures.
var Maps = [MapCount]Map{
	{Field: "diffuse", Help: "multiplies ambient, diffuse and opacity", Color: true, format: "%s"},
	{Field: "specular", Help: "multiplies specular", format: "%s.rgb"},
	{Field: "emissive", Help: "multiplies emissive", Color: true, format: "%s.rgb"},
	{Field: "shininess", Help: "multiplies shininess", format: "%s.r"},
	{Field: "opacity", Help: "multiplies opacity", format: "%s.ra"},
	{Field: "normal", Help: "in tangent space", format: "vec4(%s.rgb, 1.0)"},
}

// Pictures has nil for each map that the material lacks.
func (m Material) Pictures() [MapCount]*scene.Texture {
	t := m.Textures
	return [MapCount]*scene.Texture{t.Diffuse, t.Specular, t.Emissive, t.Shininess, t.Opacity, t.Normal}
}
