package threejs

import (
	"cmp"
	"math"
	"strings"

	"phonglab/presets"
	"phonglab/presets/importer/internal/game"
	"phonglab/presets/importer/internal/surface"
)

const (
	backSide, doubleSide = 1, 2
	normalBlending       = 1
	white                = hex(0xffffff)
)

// material is nil for one that draws nothing here.
func (r *reader) material(uuid string) *game.Material {
	from := r.materials[uuid]
	if from == nil {
		r.WarnAbout(uuid, "this material is not in the file, so a white one stands in")
		return game.NewMaterial("")
	}
	m, known := r.converted[from]
	if !known {
		m = r.convert(from)
		r.converted[from] = m
	}
	return m
}

// class is "Phong" for a MeshPhongMaterial or a MeshPhongNodeMaterial.
func (m *material) class() string {
	return strings.TrimPrefix(strings.TrimSuffix(strings.TrimSuffix(m.Type, "Material"), "Node"), "Mesh")
}

func (m *material) isPhysical() bool { return m.class() == "Standard" || m.class() == "Physical" }

func (r *reader) convert(from *material) *game.Material {
	name := cmp.Or(from.Name, from.Type)
	switch {
	case !game.Or(from.Visible, true) || !game.Or(from.ColorWrite, true):
		return nil
	case from.Wireframe || from.class() == "Shadow" || game.Or(from.Blending, normalBlending) > normalBlending:
		r.LeaveOut(name, "a mesh that is a wireframe, is only a shadow, or has special blending")
		return nil
	}
	m := game.NewMaterial(from.Name)
	m.SetColor(game.Or(from.Color, white).linear())
	m.Emissive = from.Emissive.linear().Scale(game.Or(from.EmissiveIntensity, 1))
	m.VertexColors, m.Flat, m.Backs = bool(from.VertexColors), from.FlatShading, from.Side == backSide
	if from.Side == doubleSide {
		m.Cull, r.Preset.Shading.TwoSided = presets.CullNone, true
	}
	usesAlpha := from.Transparent || from.AlphaTest > 0
	if usesAlpha {
		m.Opacity, m.VertexAlpha = game.Or(from.Opacity, 1), true
	}
	if !from.Transparent || m.Opacity == 1 && from.AlphaTest >= 0.3 { // a high cutoff leaves little to blend
		m.AlphaCutoff = from.AlphaTest
	}
	r.setMaps(from, m, usesAlpha)
	switch class := from.class(); {
	case class == "Basic":
		m.Unlit = true
	case class == "Phong":
		setPhong(from, m)
	case from.isPhysical():
		r.setPhysical(from, m)
	case class != "Lambert":
		r.WarnAbout(name, "a custom, toon or matcap shader is left out, and a matte material stands in")
	}
	if !game.Or(from.Fog, true) && r.scene.Object.Fog != nil || !game.Or(from.ToneMapped, true) && r.file.Project.ToneMapping != 0 {
		r.WarnAbout(name, "takes fog and tone mapping here, but not in the game")
	}
	return m
}

// setPhong converts a highlight that is normalised, and multiplied by Fresnel's term and by n·l. At the highlight, the
// light and the viewer are equally far from the normal, and those two factors are averaged over such angles.
func setPhong(from *material, m *game.Material) {
	const meanCosine, meanFresnel = 0.8, 0.0035
	m.Shininess = math.Max(game.Or(from.Shininess, 30), 1e-4)
	f0 := game.Or(from.Specular, 0x111111).linear()
	m.Specular = f0.Scale(meanCosine - meanFresnel).Add(surface.White.Scale(meanFresnel)).Scale((m.Shininess + 2) / 8)
}

func (r *reader) setPhysical(from *material, m *game.Material) {
	const green, blue = 1, 2
	f0 := 0.04
	if from.class() == "Physical" { // toJSON writes the index of refraction as a reflectivity
		f0 = 0.16 * math.Pow(game.Or(from.Reflectivity, 0.5), 2) * game.Or(from.SpecularIntensity, 1)
	}
	m.Physical = &surface.Physical{
		Base: m.Diffuse, BaseMap: m.Maps.Diffuse, F0: game.Or(from.SpecularColor, white).linear().Scale(f0),
		Metallic: from.Metalness, MetallicMap: surface.Channel{Source: r.source(from.MetalnessMap), Index: blue},
		Roughness: game.Or(from.Roughness, 1), RoughnessMap: surface.Channel{Source: r.source(from.RoughnessMap), Index: green},
	}
	if from.Transmission > 0 {
		m.Opacity *= 1 - 0.75*min(from.Transmission, 1)
		r.WarnAbout(cmp.Or(from.Name, from.Type), "transmission is approximated by opacity")
	}
	if from.Clearcoat > 0 || from.Iridescence > 0 {
		r.LeaveOut(cmp.Or(from.Name, from.Type), "a clear coat or iridescence")
	}
}
