package fbx

import (
	"cmp"
	"strings"

	"phonglab/internal/geom"
	"phonglab/internal/property"
	"phonglab/presets"
	"phonglab/presets/importer/internal/surface"
)

func color(v geom.Vec) presets.Color {
	return surface.Round(presets.Color{amount(v.X), amount(v.Y), amount(v.Z)})
}

func amount(x float64) float64 { return geom.Round(geom.Clamp(x, 0, property.Huge), surface.Decimals) }

// colorAndMap reads a colour property. A texture that is connected to it takes the colour's place.
func (c *conversion) colorAndMap(from *object, property string, usual float64) (presets.Color, string) {
	if source := c.mapOf(from, property); source != "" {
		return surface.White, source
	}
	return color(from.vector(property, usual)), ""
}

func (c *conversion) readPhong(from *object, m *presets.Material) {
	m.Ambient, m.Ka = color(from.vector("AmbientColor", 0.2)), amount(from.number("AmbientFactor", 1))
	m.Diffuse, m.Maps.Diffuse = c.colorAndMap(from, "DiffuseColor", 0.8)
	m.Kd = amount(from.number("DiffuseFactor", 1))
	// Maya and Blender write no ambient colour unless it is asked for. Their viewports never show a side as black.
	if m.Ambient.Scale(m.Ka).Max() == 0 && !c.Options.AsWritten {
		m.Ambient, m.Ka = m.Diffuse, m.Kd
	}
	if !strings.EqualFold(from.text("ShadingModel"), "lambert") {
		m.Specular, m.Maps.Specular = c.colorAndMap(from, "SpecularColor", 0.2)
		m.Ks, m.Maps.Specular = amount(from.number("SpecularFactor", 1)), cmp.Or(m.Maps.Specular, c.mapOf(from, "SpecularFactor"))
		m.Shininess = amount(min(from.number("ShininessExponent", from.number("Shininess", 20)), 10000))
		m.Maps.Shininess = c.mapOf(from, "ShininessExponent")
		if m.Shininess < 1 && m.Specular.Scale(m.Ks).Max() > 0.05 && c.Correct("a highlight with a shininess of 0 was switched off") {
			m.Ks, m.Shininess = 0, presets.NewMaterial().Shininess
		}
	}
	c.readSharedProperties(from, m)
}

// readSharedProperties reads the emissive colour, the opacity and the normal map from FBX's own properties.
func (c *conversion) readSharedProperties(from *object, m *presets.Material) {
	m.Emissive, m.Maps.Emissive = c.colorAndMap(from, "EmissiveColor", 0)
	m.Emissive = color(geom.From(m.Emissive).Scale(from.number("EmissiveFactor", 1)))

	// Programs disagree on TransparencyFactor and TransparentColor, but most also write the Opacity that they mean.
	transparency := from.number("TransparencyFactor", 0) * from.vector("TransparentColor", 1).Dot(one) / 3
	if m.Opacity = 1 - transparency; from.has("Opacity") {
		m.Opacity = from.number("Opacity", 1)
	}
	m.Opacity = amount(min(m.Opacity, 1))
	c.setOpacityMap(m, c.mapOf(from, "TransparentColor", "TransparencyFactor"))

	m.Maps.Normal = c.normalMapOf(from, "NormalMap", "Bump")
	if strength := from.number("BumpFactor", 1); m.Maps.Normal != "" && strength != 0 {
		m.NormalStrength = amount(strength)
	}
}

// setOpacityMap uses a picture's alpha if it has one, and else its brightness.
func (c *conversion) setOpacityMap(m *presets.Material, source string) {
	if source == "" {
		return
	}
	m.Opacity, c.isCutOut = 1, true
	switch {
	case source == m.Maps.Diffuse: // its alpha counts already
	case c.HasAlpha(source):
		m.Maps.Opacity = c.Generate(m.Name, "opacity", surface.AlphaMap(source))
	default:
		m.Maps.Opacity = source
	}
}
