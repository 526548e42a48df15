package babylon

import (
	"cmp"
	"context"

	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/fit"
	"phonglab/presets/export/internal/stage"
	"phonglab/presets/internal/render"
	"phonglab/presets/scene"
)

// Stock writes Babylon.js's own materials and lights.
func Stock(ctx context.Context, b *bundle.Bundle) error {
	fitted, err := fit.Run(ctx, b, standard{})
	if err != nil {
		return err
	}
	d := newDocument(b, stage.New(b, b.Simplified, stage.Options{Colors: presets.Direct, WithBackFaces: true}))
	var rig *stockRig
	if b.HasLights() || !b.Bare {
		rig = d.newRig(fitted)
	}
	maps, materials := stage.NewMaps(b, b.Picture), make([]stockMaterial, len(d.names))
	for i := range materials {
		materials[i] = d.stockMaterial(i, fitted, maps)
	}
	data := newData(b, "stock", materials[:len(b.Scene.Preset.Materials)], rig)
	var reflections []reflection
	if data.Rig != nil {
		d.addLights(rig)
		reflections = rig.Reflections
	}
	addMaterials(d, func(i int, id identity) savedStockMaterial {
		return materials[i].saved(id, &d.stage.Materials[i], reflections)
	})
	b.Snippet = snippet(data)
	describe(b, data.Materials)
	addScript(b, data, stockScript)
	d.write()
	return nil
}

// stockMaterial is described in js/stock.js.
type stockMaterial struct {
	Name       string              `json:"name"`
	Colors     stockColors         `json:"colors"`
	Properties stockProperties     `json:"properties"`
	Maps       map[string]*picture `json:"maps"`

	VertexColors bool     `json:"vertexColors,omitempty"`
	Rim          *fresnel `json:"rim,omitempty"`
	Fresnel      *fresnel `json:"fresnel,omitempty"`
}

func (m stockMaterial) key() string { return m.Name }

type stockColors struct {
	Ambient  fit.Color `json:"ambient"`
	Diffuse  fit.Color `json:"diffuse"`
	Specular fit.Color `json:"specular"`
	Emissive fit.Color `json:"emissive"`
}

// stockProperties have the same names on a StandardMaterial and in scene.babylon.
type stockProperties struct {
	SpecularPower     float64 `json:"specularPower"`
	Alpha             float64 `json:"alpha"`
	TransparencyMode  *int    `json:"transparencyMode"`
	AlphaCutoff       float64 `json:"alphaCutOff"`
	BackFaceCulling   bool    `json:"backFaceCulling"`
	TwoSided          bool    `json:"twoSidedLighting"`
	MaxLights         int     `json:"maxSimultaneousLights"`
	EmissiveIsAdded   bool    `json:"useEmissiveAsIllumination"` // by default the diffuse map would tint it
	AlphaFromDiffuse  bool    `json:"useAlphaFromDiffuseTexture"`
	PowerFromSpecular bool    `json:"useGlossinessFromSpecularMapAlpha"`
	SpecularReflects  bool    `json:"useReflectionFresnelFromSpecular"`
}

// transparencyMode is nil for an opaque material, so that a game can still fade it.
func transparencyMode(m *stage.Material) *int {
	const alphaTest, alphaBlend = 1, 2
	switch {
	case m.AlphaCutoff > 0:
		return new(alphaTest)
	case m.Transparent:
		return new(alphaBlend)
	}
	return nil
}

func (d *document) stockMaterial(index int, rig *fit.Rig, maps *stage.Maps) stockMaterial {
	source, fitted := &d.stage.Materials[index], rig.Materials[index]
	m := stockMaterial{
		Name: d.names[index], Maps: map[string]*picture{}, VertexColors: source.VertexColors,
		Colors: stockColors{stage.Shorts(fitted.Ambient), stage.Shorts(fitted.Diffuse), stage.Shorts(fitted.Specular), stage.Shorts(fitted.Emissive)},
		Properties: stockProperties{
			SpecularPower: stage.Short(fitted.Exponent), Alpha: source.Opacity, TransparencyMode: transparencyMode(source), AlphaCutoff: source.AlphaCutoff,
			BackFaceCulling: !source.DrawsBackFaces, TwoSided: d.stage.Preset.Shading.TwoSided, MaxLights: max(maxLights, len(rig.Lights)),
			EmissiveIsAdded: true, PowerFromSpecular: source.Maps.Shininess != nil, SpecularReflects: true,
		},
	}
	use := func(slot string, r stage.Recipe) *picture {
		p := tiledPicture(d.bundle, maps.Make(r), &source.Material)
		if p != nil {
			m.Maps[slot] = p
		}
		return p
	}
	if diffuse := use("diffuse", source.DiffuseMap()); diffuse != nil {
		diffuse.Properties.HasAlpha = source.Maps.Opacity != nil || source.Maps.Diffuse.HasAlpha
		m.Properties.AlphaFromDiffuse = diffuse.Properties.HasAlpha
	}
	use("bump", source.NormalMap())
	// Babylon.js adds an emissive map to the emissive colour, and a specular map replaces the specular colour. So each map is premultiplied.
	hue, strength := stage.Split(fitted.Emissive)
	if emissive := use("emissive", source.EmissiveMap(hue)); emissive != nil {
		m.Colors.Emissive, emissive.Properties.Level = fit.Color{}, stage.Short(strength)
	}
	space, specular := d.stage.Preset.ColorSpace, m.Colors.Specular
	if use("specular", stage.Recipe{
		From: scene.Textures{Specular: source.Maps.Specular, Shininess: source.Maps.Shininess}, Role: "specular", Numbers: specular,
		Paint: func(t render.Texels) (fit.Color, float64) {
			return t.Specular.Convert(space, presets.Direct).Mul(specular), t.Shininess
		},
	}) != nil && specular.Max() > 1 {
		d.bundle.Lose("%s: Babylon.js takes the specular colour from the specular map, so values above 1 are clipped.", d.bundle.Material(index))
	}
	m.addGrazing(d.bundle, index, source, &fitted)
	return m
}

// savedStockMaterial is a StandardMaterial in scene.babylon.
type savedStockMaterial struct {
	identity
	stockColors
	stockProperties
	Diffuse    *texture `json:"diffuseTexture,omitempty"`
	Specular   *texture `json:"specularTexture,omitempty"`
	Emissive   *texture `json:"emissiveTexture,omitempty"`
	Bump       *texture `json:"bumpTexture,omitempty"`
	Reflection *texture `json:"reflectionTexture,omitempty"`
	Fresnel    *fresnel `json:"reflectionFresnelParameters,omitempty"`
	Rim        *fresnel `json:"emissiveFresnelParameters,omitempty"`
}

// fresnelPower is so high that there is no Fresnel effect. It only tints the reflection by the specular colour or map.
const fresnelPower = 1e4

func (m stockMaterial) saved(id identity, source *stage.Material, reflections []reflection) savedStockMaterial {
	saved := savedStockMaterial{
		identity: id, stockColors: m.Colors, stockProperties: m.Properties,
		Diffuse: m.Maps["diffuse"].texture(), Specular: m.Maps["specular"].texture(), Emissive: m.Maps["emissive"].texture(), Bump: m.Maps["bump"].texture(),
	}
	saved.BackFaceCulling, saved.Rim = !source.BothSides, m.Rim
	if specular := m.Colors.Specular; specular.Max() > 0 && len(reflections) > 0 {
		saved.Reflection = reflectionFor(reflections, m.Properties.SpecularPower).texture()
		saved.Fresnel = cmp.Or(m.Fresnel, &fresnel{Enabled: true, Left: specular, Right: specular, Power: fresnelPower})
	}
	return saved
}
