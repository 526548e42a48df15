package fbx

import (
	"math"
	"slices"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/importer/internal/surface"
)

// physicalShader names the properties of one program's physically based material, without their prefix.
// A name that is empty is one that the shader lacks.
type physicalShader struct {
	prefix, mark               string // the mark is a property that tells it from the shaders listed after it
	base, metallic, roughness  input
	emission, specular         input // with a specular colour, it is the specular-glossiness workflow
	normalMap, opacityMap      string
	baseWeight, emissionWeight string
	ior, transmission, opacity string
	glossiness                 func(*object) bool // the roughness is stored as 1 − roughness
}

// input is a property that holds a value, and the one that a map is connected to in its place.
type input struct{ value, texture string }

// physicalShaders have the names that 3ds Max and Maya write. A material is recognised by its base colour and its mark.
var physicalShaders = []physicalShader{
	{ // 3ds Max: OpenPBR
		prefix: "3dsMax|Parameters|", mark: "base_metalness", base: input{"base_color", "base_color_map"}, baseWeight: "base_weight",
		metallic: input{"base_metalness", "base_metalness_map"}, roughness: input{"specular_roughness", "specular_roughness_map"},
		emission: input{"emission_color", "emission_color_map"}, emissionWeight: "emission_weight",
		normalMap: "bump_map", opacityMap: "geometry_opacity_map", opacity: "geometry_opacity",
		ior: "specular_ior", transmission: "transmission_weight",
	},
	{ // 3ds Max: Physical Material
		prefix: "3dsMax|Parameters|", base: input{"base_color", "base_color_map"}, baseWeight: "base_weight",
		metallic: input{"metalness", "metalness_map"}, roughness: input{"roughness", "roughness_map"},
		emission: input{"emit_color", "emit_color_map"}, emissionWeight: "emission",
		normalMap: "bump_map", opacityMap: "cutout_map", ior: "trans_ior", transmission: "transparency",
		glossiness: func(m *object) bool { return m.number("3dsMax|Parameters|roughness_inv", 0) != 0 },
	},
	{ // 3ds Max: PBR Material (Spec/Gloss)
		prefix: "3dsMax|main|", mark: "glossiness", base: input{"basecolor", "base_color_map"},
		specular: input{"specular", "specular_map"}, roughness: input{"glossiness", "glossiness_map"},
		emission: input{"emit_color", "emit_color_map"}, normalMap: "norm_map", opacityMap: "opacity_map",
		glossiness: func(m *object) bool { return m.number("3dsMax|main|useGlossiness", 1) == 1 },
	},
	{ // 3ds Max: PBR Material (Metal/Rough)
		prefix: "3dsMax|main|", base: input{"basecolor", "base_color_map"},
		metallic: input{"metalness", "metalness_map"}, roughness: input{"roughness", "roughness_map"},
		emission: input{"emit_color", "emit_color_map"}, normalMap: "norm_map", opacityMap: "opacity_map",
		glossiness: func(m *object) bool { return m.number("3dsMax|main|useGlossiness", 2) == 1 },
	},
	{ // Maya: Standard Surface, and Arnold's
		prefix: "Maya|", base: input{"baseColor", "baseColor"}, baseWeight: "base",
		metallic: input{"metalness", "metalness"}, roughness: input{"specularRoughness", "specularRoughness"},
		emission: input{"emissionColor", "emissionColor"}, emissionWeight: "emission",
		normalMap: "normalCamera", opacityMap: "opacity", opacity: "opacity", ior: "specularIOR", transmission: "transmission",
	},
	{ // Maya: Stingray PBS
		prefix: "Maya|", base: input{"base_color", "TEX_color_map"},
		metallic: input{"metallic", "TEX_metallic_map"}, roughness: input{"roughness", "TEX_roughness_map"},
		emission: input{"emissive", "TEX_emissive_map"}, emissionWeight: "emissive_intensity", normalMap: "TEX_normal_map", opacity: "opacity",
	},
}

func (f *file) fromPrincipledBlender() bool { return f.blender >= 2.8 }

// readPhysical converts a physically based material as glTF's are converted. It is false for any other.
func (c *conversion) readPhysical(from *object, m *presets.Material, converter *surface.Converter) bool {
	at := slices.IndexFunc(physicalShaders, func(s physicalShader) bool {
		return from.has(s.prefix+s.base.value) && (s.mark == "" || from.has(s.prefix+s.mark))
	})
	switch {
	case at >= 0:
		c.convertShader(physicalShaders[at], from, m, converter)
		c.Warn("its physically based materials are approximated as Blinn-Phong")
	case c.fromPrincipledBlender() && c.Correct("Blender's roughness and metalness were converted to Phong highlights"):
		c.convertPrincipled(from, m, converter)
	default:
		return false
	}
	p := c.Preset
	if p.Shading.Specular, p.Sections = presets.Blinn, p.Sections|presets.ShadingSection; c.Options.ColorSpace == "" {
		p.ColorSpace = presets.Linear
	}
	return true
}

// numberAndMap reads a number from 0 to 1. A texture takes the number's place.
func (c *conversion) numberAndMap(from *object, number float64, texture string) (float64, surface.Channel) {
	if source := c.mapOf(from, texture); source != "" {
		return 1, surface.Channel{Source: source}
	}
	return geom.Clamp(number, 0, 1), surface.Channel{}
}

func (c *conversion) convertShader(s physicalShader, from *object, m *presets.Material, converter *surface.Converter) {
	number := func(name string, usual float64) float64 { return from.number(s.prefix+name, usual) }
	weighted := func(in input, weight string) (presets.Color, string) {
		value, source := from.vector(s.prefix+in.value, 0), c.mapOf(from, s.prefix+in.texture)
		if source != "" {
			value = one
		}
		return color(value.Scale(number(weight, 1))), source
	}
	p := surface.Physical{F0: surface.Reflectance(number(s.ior, 1.5)), Glossiness: s.glossiness != nil && s.glossiness(from)}
	p.Base, p.BaseMap = weighted(s.base, s.baseWeight)
	p.Metallic, p.MetallicMap = c.numberAndMap(from, number(s.metallic.value, 0), s.prefix+s.metallic.texture)
	p.Roughness, p.RoughnessMap = c.numberAndMap(from, number(s.roughness.value, 0.5), s.prefix+s.roughness.texture)
	if s.specular.value != "" {
		p.F0, p.F0Map = weighted(s.specular, "")
		p.MetalInF0 = true
	}
	converter.Convert(p, m)

	m.Emissive, m.Maps.Emissive = weighted(s.emission, s.emissionWeight)
	m.Maps.Normal = c.normalMapOf(from, s.prefix+s.normalMap)
	c.setOpacityMap(m, c.mapOf(from, s.prefix+s.opacityMap))
	if m.Maps.Opacity == "" {
		m.Opacity = geom.Clamp(number(s.opacity, 1), 0, 1)
	}
	m.Opacity = amount(m.Opacity)
	converter.AddLayers(surface.Layers{Transmission: number(s.transmission, 0)}, m)
}

// convertPrincipled undoes what Blender's exporter (export_fbx_bin.py) makes of a Principled BSDF: the shininess is
// (10 (1 − roughness))², the reflection factor is the metallic value, and the specular factor is half the specular level.
func (c *conversion) convertPrincipled(from *object, m *presets.Material, converter *surface.Converter) {
	p := surface.Physical{F0: surface.White.Scale(0.16 * geom.Clamp(from.number("SpecularFactor", 0.25), 0, 1))}
	p.Base, p.BaseMap = c.colorAndMap(from, "DiffuseColor", 0.8)
	p.Metallic, p.MetallicMap = c.numberAndMap(from, from.number("ReflectionFactor", 0), "ReflectionFactor")
	p.Roughness, p.RoughnessMap = c.numberAndMap(from, 1-math.Sqrt(max(0, from.number("Shininess", 25)))/10, "ShininessExponent")
	converter.Convert(p, m)
	c.readSharedProperties(from, m)
}
