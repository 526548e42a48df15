package fbx

import (
	"cmp"
	"strings"

	"phonglab/internal/geom"
	"phonglab/internal/limit"
	"phonglab/internal/property"
	"phonglab/presets"
	"phonglab/presets/importer/internal/job"
	"phonglab/presets/importer/internal/surface"
)

// readMaterials fills the preset with the materials that the instances use, and gives each instance its slots.
func (f *file) readMaterials(instances []instance) error {
	p, converter := f.Preset, &surface.Converter{Job: f.Job}
	names, index := job.Names{}, map[*object]int{}
	f.indexContent()
	p.Materials = nil
	for i, in := range instances {
		materials := in.model.linked("Material")
		if len(materials) == 0 {
			materials = []*object{nil}
		}
		for _, from := range materials {
			if _, known := index[from]; !known {
				if index[from] = len(p.Materials); len(p.Materials) == limit.Materials {
					return job.ErrTooManyMaterials
				}
				p.Materials = append(p.Materials, f.readMaterial(from, names, converter))
			}
			m := &p.Materials[index[from]]
			// Beside a diffuse map, a game's vertex colours are nearly always data for its shaders.
			if in.geometry.child("LayerElementColor") != nil && m.Maps.Diffuse == "" {
				if m.VertexColors = true; from == nil {
					surface.ShowVertexColors(m)
				}
			}
			instances[i].slots = append(instances[i].slots, slot{name: m.Name, material: from})
		}
		f.describeSlots(instances[i])
	}
	return f.Ctx.Err()
}

func (f *file) readMaterial(from *object, names job.Names, converter *surface.Converter) presets.Material {
	m := presets.NewMaterial()
	if from == nil {
		m.Name = names.Unique("default")
		return m
	}
	m.Name = names.Unique(cmp.Or(from.label, "material"))
	if texture := mainTexture(from); texture != nil {
		f.placeMaps(&m, texture)
	}
	if !f.readPhysical(from, &m, converter) {
		f.readPhong(from, &m)
	}
	if m.Opacity == 0 && f.Correct("a material that would have been invisible was made visible") {
		m.Opacity = 1
	}
	return m
}

func color(v geom.Vec) presets.Color {
	return surface.Round(presets.Color{amount(v.X), amount(v.Y), amount(v.Z)})
}

func amount(x float64) float64 { return geom.Round(geom.Clamp(x, 0, property.Huge), surface.Decimals) }

// colorAndMap reads a colour property. A texture that is connected to it takes the colour's place.
func (f *file) colorAndMap(from *object, property string, usual float64) (presets.Color, string) {
	if source := f.sourceOf(textureOf(from, property)); source != "" {
		return surface.White, source
	}
	return color(from.vector(property, usual)), ""
}

func (f *file) readPhong(from *object, m *presets.Material) {
	m.Ambient, m.Ka = color(from.vector("AmbientColor", 0.2)), amount(from.number("AmbientFactor", 1))
	m.Diffuse, m.Maps.Diffuse = f.colorAndMap(from, "DiffuseColor", 0.8)
	m.Kd = amount(from.number("DiffuseFactor", 1))
	// Maya and Blender write no ambient colour unless it is asked for. Their viewports never show a side as black.
	if m.Ambient.Scale(m.Ka).Max() == 0 && !f.Options.AsWritten {
		m.Ambient, m.Ka = m.Diffuse, m.Kd
	}
	if !strings.EqualFold(from.text("ShadingModel"), "lambert") {
		m.Specular, m.Maps.Specular = f.colorAndMap(from, "SpecularColor", 0.2)
		m.Ks, m.Maps.Specular = amount(from.number("SpecularFactor", 1)), cmp.Or(m.Maps.Specular, f.sourceOf(textureOf(from, "SpecularFactor")))
		m.Shininess = amount(min(from.number("ShininessExponent", from.number("Shininess", 20)), 10000))
		m.Maps.Shininess = f.sourceOf(textureOf(from, "ShininessExponent"))
		if m.Shininess < 1 && m.Specular.Scale(m.Ks).Max() > 0.05 && f.Correct("a highlight with a shininess of 0 was switched off") {
			m.Ks, m.Shininess = 0, presets.NewMaterial().Shininess
		}
	}
	f.readSharedProperties(from, m)
}

// readSharedProperties reads the emissive colour, the opacity and the normal map from FBX's own properties.
func (f *file) readSharedProperties(from *object, m *presets.Material) {
	m.Emissive, m.Maps.Emissive = f.colorAndMap(from, "EmissiveColor", 0)
	m.Emissive = color(geom.From(m.Emissive).Scale(from.number("EmissiveFactor", 1)))

	// Programs disagree on TransparencyFactor and TransparentColor, but most also write the Opacity that they mean.
	transparency := from.number("TransparencyFactor", 0) * from.vector("TransparentColor", 1).Dot(one) / 3
	if m.Opacity = 1 - transparency; from.has("Opacity") {
		m.Opacity = from.number("Opacity", 1)
	}
	m.Opacity = amount(min(m.Opacity, 1))
	f.setOpacityMap(m, textureOf(from, "TransparentColor", "TransparencyFactor"))

	m.Maps.Normal = f.sourceOf(textureOf(from, "NormalMap", "Bump"))
	if strength := from.number("BumpFactor", 1); m.Maps.Normal != "" && strength != 0 {
		m.NormalStrength = amount(strength)
	}
}

// setOpacityMap uses a picture's alpha if it has one, and else its brightness.
func (f *file) setOpacityMap(m *presets.Material, texture *object) {
	source := f.sourceOf(texture)
	if source == "" {
		return
	}
	switch m.Opacity = 1; {
	case source == m.Maps.Diffuse: // its alpha counts already
	case f.HasAlpha(source):
		m.Maps.Opacity = f.Generate(m.Name, "opacity", surface.AlphaMap(source))
	default:
		m.Maps.Opacity = source
	}
}
