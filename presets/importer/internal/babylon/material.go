package babylon

import (
	"cmp"
	"encoding/json"
	"slices"
	"strings"

	"phonglab/presets"
	"phonglab/presets/importer/internal/game"
	"phonglab/presets/importer/internal/surface"
)

type material struct {
	Name, CustomType string
	ID, UniqueID     id
	values
	converted map[meshTraits]*game.Material
}

// values are read only for the classes that are known, since another may use a name for something else.
type values struct {
	Ambient, Emissive                                        presets.Color
	Diffuse, Specular, Albedo, BaseColor, Reflectivity       *presets.Color
	SpecularPower, Alpha, AlphaCutOff, EmissiveIntensity     *float64
	Metallic, Roughness, MicroSurface, Glossiness            *float64
	SideOrientation, TransparencyMode                        *int
	MaxSimultaneousLights                                    *int
	AlphaMode                                                json.RawMessage  `json:"_alphaMode"` // a number, or a list of them
	ImageProcessing                                          *imageProcessing `json:"_imageProcessingConfiguration"`
	UsePhysicalLightFalloff, FogEnabled                      *bool
	UseGLTFLightFalloff                                      bool
	FillMode                                                 int
	BackFaceCulling, CullBackFaces                           *bool
	TwoSidedLighting, DoubleSided, DisableLighting, Unlit    bool
	UseAlphaFromDiffuseTexture, UseAlphaFromAlbedoTexture    bool
	UseEmissiveAsIllumination, LinkEmissiveWithDiffuse       bool
	InvertNormalMapX, InvertNormalMapY, Wireframe            bool
	UseRoughnessFromMetallicTextureGreen                     bool
	UseRoughnessFromMetallicTextureAlpha                     *bool
	UseMetallnessFromMetallicTextureBlue                     bool
	DiffuseTexture, AlbedoTexture, BaseTexture               *texture
	SpecularTexture, EmissiveTexture, OpacityTexture         *texture
	BumpTexture, NormalTexture                               *texture
	MetallicTexture, MetallicRoughnessTexture                *texture
	AmbientTexture, LightmapTexture, ReflectionTexture       *texture
	RefractionTexture, ReflectivityTexture, OcclusionTexture *texture
}

// meshTraits are what a mesh adds to its material.
type meshTraits struct {
	visibility  float64
	vertexAlpha bool
}

func defaultMaterial() *material { return &material{Name: "default material"} }

func decodeMaterial(text json.RawMessage) (*material, error) {
	var head struct {
		Name, CustomType string
		ID, UniqueID     id
	}
	err := game.Decode(text, &head)
	m := &material{Name: head.Name, CustomType: strings.TrimPrefix(head.CustomType, "BABYLON."), ID: head.ID, UniqueID: head.UniqueID}
	if err == nil && (m.isStandard() || m.isPhysical() || m.CustomType == "BackgroundMaterial") {
		err = game.Decode(text, &m.values)
	}
	return m, err
}

func (m *material) isStandard() bool { return m.CustomType == "" || m.CustomType == "StandardMaterial" }

func (m *material) isPhysical() bool { return strings.HasPrefix(m.CustomType, "PBR") }

func (m *material) isSky() bool {
	const skyBoxMode = 5
	return m.CustomType == "SkyMaterial" || (m.ReflectionTexture != nil && m.ReflectionTexture.CoordinatesMode == skyBoxMode)
}

// ordinaryAlphaModes are none, disabled, combine and the two premultiplied ones.
var ordinaryAlphaModes = []string{"", "0", "2", "7", "8"}

// material is nil for one that draws nothing here.
func (r *reader) material(from *material, n *node) *game.Material {
	mode, _, _ := strings.Cut(strings.Trim(string(from.AlphaMode), "[] \t\r\n"), ",")
	blends := game.Or(from.Alpha, 1) < 1 || from.OpacityTexture != nil
	if from.Wireframe || from.FillMode != 0 || (blends && !slices.Contains(ordinaryAlphaModes, mode)) {
		r.LeaveOut(from.Name, "a mesh that is a wireframe, or has special blending")
		return nil
	}
	traits := meshTraits{visibility: cmp.Or(game.Or(n.Visibility, 1), 1), vertexAlpha: n.HasVertexAlpha}
	if from.converted == nil {
		from.converted = map[meshTraits]*game.Material{}
	}
	if from.converted[traits] == nil {
		from.converted[traits] = r.convert(from, traits)
	}
	from.converted[traits].ScreenTangents = r.verticesOf(n).Tangents == nil
	return from.converted[traits]
}

func (r *reader) convert(from *material, traits meshTraits) *game.Material {
	m := game.NewMaterial(from.Name)
	m.VertexColors, m.VertexAlpha, m.Backs = true, traits.vertexAlpha, !game.Or(from.CullBackFaces, true)
	if !game.Or(from.BackFaceCulling, true) || from.DoubleSided {
		m.Cull, m.Backs = presets.CullNone, false
		r.Preset.Shading.TwoSided = r.Preset.Shading.TwoSided || from.TwoSidedLighting || from.DoubleSided
	}
	r.setMaps(from, m, traits)
	if from.isPhysical() {
		r.setPhysical(from, m)
	} else {
		r.setStandard(from, m)
	}
	if !game.Or(from.FogEnabled, true) && r.FogMode != 0 {
		r.WarnAbout(from.Name, "takes fog here, but not in the game")
	}
	if !from.isPhysical() && !from.isStandard() {
		m.Specular = presets.Color{}
		r.WarnAbout(from.Name, "a custom shader is left out, and a matte material stands in")
	} else if from.isPhysical() != r.physical && from.Name != "default material" {
		r.WarnAbout(from.Name, "is lit in another colour space than most of the scene's materials, so it looks different here")
	}
	return m
}

func (r *reader) setStandard(from *material, m *game.Material) {
	color := func(c presets.Color) presets.Color { return c.Convert(presets.Direct, r.Preset.ColorSpace) }
	m.Ambient, m.Diffuse, m.Emissive = color(from.Ambient), color(game.Or(from.Diffuse, surface.White)), color(from.Emissive)
	m.Specular, m.Shininess = color(game.Or(from.Specular, surface.White)), max(1, game.Or(from.SpecularPower, 64))
	m.Maps.Specular, m.SRGBColors = r.source(from.SpecularTexture), r.physical
	if m.Maps.Emissive != "" { // the map is added to the colour
		m.Emissive = surface.White.Scale(from.EmissiveTexture.level())
	}
	if !from.UseEmissiveAsIllumination { // it counts as light, so the diffuse map multiplies it
		if from.LinkEmissiveWithDiffuse {
			m.Emissive = m.Emissive.Mul(m.Diffuse)
		}
		if m.Maps.Emissive != "" && m.Maps.Diffuse != "" {
			m.Maps.Emissive = r.Generate(m.Name, "emissive", surface.ProductMap(m.Maps.Emissive, m.Maps.Diffuse))
		} else if m.Emissive.Max() > 0 {
			m.Maps.Emissive = cmp.Or(m.Maps.Emissive, m.Maps.Diffuse)
		}
	}
	m.Ambient, m.Diffuse = m.Ambient.Scale(from.DiffuseTexture.level()), m.Diffuse.Scale(from.DiffuseTexture.level())
	if from.DisableLighting {
		m.Diffuse, m.Specular = presets.Color{}, presets.Color{}
	}
}

func (r *reader) setPhysical(from *material, m *game.Material) {
	const red, green, blue, alpha = 0, 1, 2, 3
	color := func(c presets.Color) presets.Color { return c.Convert(presets.Linear, r.Preset.ColorSpace) }
	m.SetColor(color(game.Or(cmp.Or(from.Albedo, from.BaseColor, from.Diffuse), surface.White)))
	m.Emissive, m.Unlit = color(from.Emissive.Scale(game.Or(from.EmissiveIntensity, 1))), from.Unlit
	m.Physical = &surface.Physical{Base: m.Diffuse, BaseMap: m.Maps.Diffuse, F0: surface.Reflectance(1.5)}
	p, packed := m.Physical, r.source(cmp.Or(from.MetallicTexture, from.MetallicRoughnessTexture))
	if from.Metallic == nil && from.Roughness == nil && packed == "" {
		p.F0 = game.Or(cmp.Or(from.Reflectivity, from.Specular), surface.White)
		p.Roughness = 1 - game.Or(cmp.Or(from.MicroSurface, from.Glossiness), 1)
		p.Base = p.Base.Scale(1 - min(p.F0.Max(), 1))
		return
	}
	p.Metallic, p.Roughness = game.Or(from.Metallic, 1), game.Or(from.Roughness, 1)
	p.MetallicMap = surface.Channel{Source: packed, Index: red}
	if from.UseMetallnessFromMetallicTextureBlue || from.MetallicRoughnessTexture != nil {
		p.MetallicMap.Index = blue
	}
	if game.Or(from.UseRoughnessFromMetallicTextureAlpha, from.MetallicRoughnessTexture == nil) {
		p.RoughnessMap = surface.Channel{Source: packed, Index: alpha}
	} else if from.UseRoughnessFromMetallicTextureGreen || from.MetallicRoughnessTexture != nil {
		p.RoughnessMap = surface.Channel{Source: packed, Index: green}
	}
}
