package godot

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"phonglab/internal/geom"
	"phonglab/internal/picture"
	"phonglab/presets"
	"phonglab/presets/importer/internal/game"
	"phonglab/presets/importer/internal/surface"
)

// invisible stands for a material that draws nothing here.
var invisible = &game.Material{}

// defaultMaterial is what Godot draws a surface with that has none.
func (r *reader) defaultMaterial() *game.Material {
	if r.fallback == nil {
		r.fallback = game.NewMaterial("default")
		r.fallback.UV = geom.FlipV
		r.fallback.Physical = &surface.Physical{Base: surface.White.Scale(0.6), Roughness: 0.8, Metallic: 0.2, F0: surface.Reflectance(1.5)}
	}
	return r.fallback
}

// material is nil where a value names none, or one that cannot be read.
func (r *reader) material(v value) *game.Material {
	from := r.load(v)
	if from != nil && r.materials[from] == nil {
		r.materials[from] = r.convert(from)
	}
	return r.materials[from]
}

func (r *reader) convert(from *resource) *game.Material {
	const blend, scissor, hash = 1, 2, 3
	const cullFront, cullNothing, unshaded = 1, 2, 0
	m, name := game.NewMaterial(from.name), cmp.Or(from.name, from.class)
	if from.class != "StandardMaterial3D" && from.class != "ORMMaterial3D" {
		r.WarnAbout(name, "a custom shader is left out, and a matte material stands in")
		m.SetColor(surface.White.Scale(0.6))
		m.UV = geom.FlipV
		return m
	}
	if from.choice("blend_mode", 0) != 0 {
		r.LeaveOut(name, "a mesh with special blending")
		return invisible
	}
	m.SetColor(from.color("albedo_color", 1, 1, 1))
	m.Unlit, m.Backs = from.choice("shading_mode", 1) == unshaded, from.choice("cull_mode", 0) == cullFront
	m.VertexColors, m.SRGBColors = from.isOn("vertex_color_use_as_albedo"), from.isOn("vertex_color_is_srgb")
	if from.choice("cull_mode", 0) == cullNothing {
		m.Cull, r.Preset.Shading.TwoSided = presets.CullNone, true
	}
	transparency := from.choice("transparency", 0)
	if transparency >= blend {
		m.Opacity, m.VertexAlpha = from.vector("albedo_color", 1, 1, 1, 1)[3], true
	}
	if transparency == scissor || transparency == hash {
		m.AlphaCutoff = from.number("alpha_scissor_threshold", 0.5)
	}
	m.Maps.Diffuse = r.ColorMap(r.picture(from.properties["albedo_texture"]), from.name, false, transparency >= blend)
	if from.isOn("normal_enabled") {
		m.Maps.Normal, m.NormalStrength = r.picture(from.properties["normal_texture"]), from.number("normal_scale", 1)
	}
	setSampling(from.properties, m)
	r.setEmission(from.properties, m)
	r.setPhysical(from, m)
	features := []string{"ao", "heightmap", "rim", "clearcoat", "anisotropy", "subsurf_scatter", "backlight", "refraction", "detail"}
	for _, feature := range features {
		if from.isOn(feature + "_enabled") {
			r.LeaveOut(name, "its "+feature+" effect")
		}
	}
	if from.isOn("uv1_triplanar") || from.isOn("billboard_mode") {
		r.LeaveOut(name, "its triplanar mapping or billboard mode")
	}
	return m
}

func setSampling(p properties, m *game.Material) {
	m.SetMapping(geom.FlipV.Mul(geom.Tiling([2]float64(p.vector("uv1_scale", 1, 1)), [2]float64(p.vector("uv1_offset", 0, 0)))))
	if p.number("texture_repeat", 1) == 0 {
		m.Wrap = [2]presets.Wrap{presets.WrapClamp, presets.WrapClamp}
	}
	if p.choice("texture_filter", 3)%2 == 0 {
		m.Filter = presets.FilterNearest
	}
}

func (r *reader) setEmission(p properties, m *game.Material) {
	const add = 0
	if !p.isOn("emission_enabled") {
		return
	}
	m.Emissive, m.Maps.Emissive = p.color("emission", 0, 0, 0), r.picture(p["emission_texture"])
	if m.Maps.Emissive != "" && p.choice("emission_operator", add) == add {
		m.Emissive = surface.White
	}
	m.Emissive = m.Emissive.Scale(p.number("emission_energy_multiplier", 1))
}

func (r *reader) setPhysical(from *resource, m *game.Material) {
	const green, blue, noHighlight = 1, 2, 2
	channel := func(name string) surface.Channel {
		index := min(max(from.choice(name+"_texture_channel", 0), 0), 4) % 4 // the fifth choice is grey
		return surface.Channel{Source: r.picture(from.properties[name+"_texture"]), Index: index}
	}
	specular := from.number("metallic_specular", 0.5)
	m.Physical = &surface.Physical{
		Base: m.Diffuse, BaseMap: m.Maps.Diffuse, F0: surface.White.Scale(0.16 * specular * specular),
		Metallic: from.number("metallic", 0), MetallicMap: channel("metallic"),
		Roughness: from.number("roughness", 1), RoughnessMap: channel("roughness"),
	}
	if packed := r.picture(from.properties["orm_texture"]); packed != "" {
		p := m.Physical
		p.Metallic, p.MetallicMap = 1, surface.Channel{Source: packed, Index: blue}
		p.Roughness, p.RoughnessMap = 1, surface.Channel{Source: packed, Index: green}
	}
	if from.choice("specular_mode", 0) == noHighlight {
		m.Ks = 0
	}
}

// picture is how the preset names a texture's picture, or "".
func (r *reader) picture(v value) string {
	if v.resource == nil {
		return ""
	}
	if !slices.Contains(picture.PanoramaExtensions(), strings.ToLower(path.Ext(v.resource.written))) {
		r.LeaveOut(cmp.Or(v.resource.written, v.resource.class), "a texture that is not a picture file which PhongLab reads")
		return ""
	}
	if file := r.find(v.resource); file != "" {
		return r.Preset.Source(file)
	}
	return ""
}
