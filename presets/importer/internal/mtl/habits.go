package mtl

import (
	"cmp"
	"math"
	"slices"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/importer/internal/surface"
)

// habit is something that a program writes, but that does not mean what the MTL format says.
type habit struct {
	notice    string // for the user, as a clause
	recognize func(m *material, model evidence) bool
	correct   func(m *material)
}

// evidence is what the model's materials show together, where no program is named.
type evidence struct {
	invisible   bool // every material in use has an opacity of 0
	trIsOpacity bool // some material has Tr 1, and none is opaque
}

// habits are tried in order. docs/files.md lists them for users.
var habits = []habit{
	{ // MeshLab until 2023: vcglib's io_material.h, and github.com/cnr-isti-vclab/vcglib/issues/213
		"transparency was read the way MeshLab writes it",
		func(m *material, model evidence) bool {
			return m.usesTr() && (model.trIsOpacity || (m.writer.meshLab && m.transparency == 1))
		},
		func(m *material) { m.Opacity = geom.Clamp(m.transparency, 0, 1) },
	},
	{ // Nobody means a model or a map that cannot be seen.
		"a material that would have been invisible was made visible",
		func(m *material, model evidence) bool {
			return m.Opacity == 0 && (model.invisible || m.Maps.Opacity != "")
		},
		func(m *material) { m.Opacity = 1 },
	},
	{ // Maya writes illum 4 and Tf, and no d, for every material; Tf is 1 1 1 for an opaque one.
		"transparency was read the way Maya writes it",
		func(m *material, _ evidence) bool {
			return (m.writer.maya || m.illum == 4) && !m.has("d") && !m.has("tr") && m.filter.Max() > 0 && mean(m.filter) < 1
		},
		func(m *material) { m.Opacity = geom.Round(mean(m.filter), surface.Decimals) },
	},
	{ // Maya, once a texture is connected: github.com/facebookarchive/react-360/issues/501
		"a black colour that hid a texture was made white",
		func(m *material, _ evidence) bool { return len(m.blackUnderMaps()) > 0 },
		(*material).whitenUnderMaps,
	},
	{ // Blender writes the unused value of a socket that a texture is connected to: io_scene_obj/export_obj.py.
		"textures replace their colours, as they do in Blender",
		func(m *material, _ evidence) bool {
			return m.writer.blender && m.Maps.Diffuse != "" && m.Diffuse != surface.White
		},
		func(m *material) { m.Diffuse = surface.White },
	},
	{ // Ns is 1000 (1 − roughness)², Ks the specular level, and Ka the metallic value, or 1 1 1 for none: obj_export_mtl.cc.
		"Blender's roughness and metalness were converted to Phong highlights",
		func(m *material, _ evidence) bool { return m.isPrincipled() && !m.isPhysical() },
		(*material).convert,
	},
	{ // The physically based extension of MTL, which Blender writes on request.
		"roughness and metalness were converted to Phong highlights",
		func(m *material, _ evidence) bool { return m.isPhysical() },
		(*material).convert,
	},
	{ // Blender before 2.80, where Ka is a factor on the diffuse colour.
		"Blender's white ambient colour was replaced by the diffuse colour",
		func(m *material, _ evidence) bool {
			return m.writer.blender && m.Ambient == surface.White && m.Diffuse != surface.White && !m.converted
		},
		func(m *material) { m.Ambient = m.Diffuse },
	},
	{ // MeshLab (io_material.h), old 3ds Max and others mean no highlight. As written, it whitens the whole lit side.
		"a highlight with a shininess of 0 was switched off",
		func(m *material, _ evidence) bool { return m.Shininess < 1 && m.Specular.Scale(m.Ks).Max() > 0.05 },
		func(m *material) { m.Ks, m.Shininess = 0, defaultMaterial.Shininess },
	},
	{ // Blender and others name a colour picture for its alpha. An opacity map's colour would count too.
		"only the opacity map's transparency is used, not its colours",
		func(m *material, _ evidence) bool {
			return m.Maps.Opacity != "" && !m.library.Options.AsWritten && m.library.HasAlpha(m.Maps.Opacity)
		},
		func(m *material) {
			m.Maps.Opacity = m.library.Generate(m.Name, "opacity", surface.AlphaMap(m.Maps.Opacity))
		},
	},
}

func (l *library) correctHabits(defined, used []*material) error {
	model := evidence{
		invisible: !slices.ContainsFunc(used, func(m *material) bool { return m.Opacity > 0 }),
		trIsOpacity: slices.ContainsFunc(used, func(m *material) bool { return m.usesTr() && m.transparency == 1 }) &&
			!slices.ContainsFunc(used, func(m *material) bool { return m.Opacity == 1 && m.file != "" }),
	}
	for _, m := range defined {
		for _, h := range habits {
			if !m.writer.phongLab && h.recognize(m, model) && l.Correct(h.notice) {
				h.correct(m)
			}
		}
	}
	return l.Ctx.Err()
}

func (m *material) usesTr() bool { return m.has("tr") && !m.has("d") }

func mean(c presets.Color) float64 { return (c[0] + c[1] + c[2]) / 3 }

// blackUnderMaps lists the colours that hide their map.
func (m *material) blackUnderMaps() (colors []*presets.Color) {
	for _, slot := range m.slots() {
		if *slot.source != "" && slot.color != nil && slot.color.Max() == 0 {
			colors = append(colors, slot.color)
		}
	}
	return colors
}

func (m *material) whitenUnderMaps() {
	for _, c := range m.blackUnderMaps() {
		*c = surface.White
	}
}

// convert replaces the Phong numbers by those of the physically based material that the file describes.
func (m *material) convert() {
	p := surface.Physical{Base: m.Diffuse, BaseMap: m.Maps.Diffuse, Metallic: m.metallic, Roughness: m.roughness, F0: surface.Reflectance(1.5)}
	roughnessMap, metallicMap := m.maps["roughness"], m.maps["metallic"]
	switch {
	case m.writer.blender:
		roughnessMap, metallicMap = cmp.Or(roughnessMap, m.maps["shininess"]), cmp.Or(metallicMap, m.maps["reflection"])
		if m.has("ks") || m.Maps.Specular != "" {
			p.F0, p.F0Map = m.Specular.Scale(0.08), m.Maps.Specular
		}
		if !m.has("pm") && m.has("ka") && m.isBlenderMetal() {
			p.Metallic = m.Ambient[0]
		}
		if !m.has("pr") {
			p.Roughness = 1 - math.Sqrt(m.Shininess/m.smoothestNs())
		}
	case !m.has("pr"):
		p.Roughness = math.Pow(2/(m.Shininess+2), 0.25)
	}
	if m.ior > 1 && !m.writer.blender {
		p.F0 = surface.Reflectance(m.ior)
	}
	if roughnessMap.name != "" {
		p.Roughness, p.RoughnessMap.Source = 1, m.library.PictureSource(roughnessMap.name, m.dir)
	}
	if metallicMap.name != "" {
		p.Metallic, p.MetallicMap.Source = 1, m.library.PictureSource(metallicMap.name, m.dir)
	}
	if p.RoughnessMap == p.MetallicMap { // one picture for both is packed as in glTF
		p.RoughnessMap.Index, p.MetallicMap.Index = 1, 2
	}
	m.library.converter.Convert(p, &m.Material)
	m.converted = true
}

// smoothestNs is what Blender writes for a roughness of 0. Its default of 0.5 gives the scale away where no version is named.
func (m *material) smoothestNs() float64 {
	if m.writer.version >= 3 || m.Shininess == 250 || m.Shininess > 900 {
		return 1000
	}
	return 900
}
