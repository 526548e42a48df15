package gltf

import (
	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/fit"
	"phonglab/presets/export/internal/stage"
	"phonglab/presets/internal/render"
	"phonglab/presets/scene"
)

type material struct {
	Name string `json:"name"`
	PBR  struct {
		BaseColor        [4]float64  `json:"baseColorFactor"`
		Metallic         float64     `json:"metallicFactor"`
		Roughness        float64     `json:"roughnessFactor"`
		BaseColorTexture *textureUse `json:"baseColorTexture,omitempty"`
		RoughnessTexture *textureUse `json:"metallicRoughnessTexture,omitempty"`
	} `json:"pbrMetallicRoughness"`
	Emissive        fit.Color   `json:"emissiveFactor,omitzero"`
	EmissiveTexture *textureUse `json:"emissiveTexture,omitempty"`
	NormalTexture   *textureUse `json:"normalTexture,omitempty"`
	AlphaMode       string      `json:"alphaMode,omitempty"`
	AlphaCutoff     float64     `json:"alphaCutoff,omitempty"`
	DoubleSided     bool        `json:"doubleSided,omitempty"`
	Extensions      struct {
		Specular     *specular     `json:"KHR_materials_specular,omitempty"`
		Sheen        *sheen        `json:"KHR_materials_sheen,omitempty"`
		Transmission *transmission `json:"KHR_materials_transmission,omitempty"`
		Emissive     struct {
			Strength float64 `json:"emissiveStrength"`
		} `json:"KHR_materials_emissive_strength,omitzero"`
	} `json:"extensions,omitzero"`
}

type specular struct {
	Factor  float64     `json:"specularFactor"`
	Color   fit.Color   `json:"specularColorFactor,omitzero"`
	Texture *textureUse `json:"specularColorTexture,omitempty"`
}

// addMaterial folds the fitted ambient colour into the emissive one.
func (d *document) addMaterial(source *stage.Material, fitted fit.Material, pictures *pictures) {
	use := func(r stage.Recipe) *textureUse { return d.texture(pictures, r, source) }
	m := material{Name: source.Label(), DoubleSided: source.BothSides, NormalTexture: use(source.NormalMap())}
	base := stage.Shorts(fitted.Diffuse)
	m.PBR.BaseColor, m.PBR.BaseColorTexture = [4]float64{base[0], base[1], base[2], source.Opacity}, use(d.baseMap(source))
	m.PBR.Metallic = stage.Short(fitted.Metallic)
	m.PBR.Roughness, m.PBR.RoughnessTexture = 1, use(roughnessMap(source, fitted.Exponent))
	if m.PBR.RoughnessTexture == nil {
		m.PBR.Roughness = stage.Short(roughness(fitted.Exponent))
	}
	if source.Transparent {
		m.AlphaMode = "BLEND"
	} else if source.AlphaCutoff > 0 {
		m.AlphaMode, m.AlphaCutoff = "MASK", source.AlphaCutoff
	}
	if !readers[d.bundle.Reader].ignoresSpecular {
		d.use("KHR_materials_specular")
		m.Extensions.Specular = &specular{Factor: stage.Short(fitted.F90)}
		if fitted.F90 > 0 {
			m.Extensions.Specular.Color = stage.Shorts(fitted.Specular.Scale(1 / (dielectricF0 * fitted.F90)))
			m.Extensions.Specular.Texture = use(specularMap(source, d.stage.Preset.ColorSpace))
		}
	}
	if emissive := fitted.Emissive.Add(fitted.Ambient); emissive.Max() > 0 {
		strength := max(1, emissive.Max())
		m.Emissive, m.EmissiveTexture = stage.Shorts(emissive.Scale(1/strength)), use(emissiveMap(source, fitted))
		if strength > 1 {
			d.use("KHR_materials_emissive_strength")
			m.Extensions.Emissive.Strength = stage.Short(strength)
		}
	}
	if !source.Ground {
		d.addLayers(&m, source, len(d.Materials))
	}
	d.Materials = append(d.Materials, m)
}

// baseMap is white where the reader needs one only to learn the other maps' tiling.
func (d *document) baseMap(source *stage.Material) stage.Recipe {
	r := source.DiffuseMap()
	if readers[d.bundle.Reader].tilesByBaseMap && r.From == (scene.Textures{}) && source.Maps != (scene.Textures{}) {
		r.From.Diffuse = bundle.WhiteTexture
	}
	return r
}

// emissiveMap is the emissive map for the emissive share of the folded colour, and the diffuse map for its ambient share.
func emissiveMap(source *stage.Material, fitted fit.Material) stage.Recipe {
	switch {
	case fitted.Ambient.Max() == 0:
		return source.EmissiveMap(fit.Color{1, 1, 1})
	case fitted.Emissive.Max() == 0 && source.Maps.Diffuse != nil:
		return source.DiffuseMap()
	}
	var ambient fit.Color
	for c := range ambient {
		ambient[c] = fitted.Ambient[c] / max(fitted.Ambient[c]+fitted.Emissive[c], 1e-12)
	}
	return stage.Recipe{
		From: scene.Textures{Diffuse: source.Maps.Diffuse, Emissive: source.Maps.Emissive}, Role: "glow", Numbers: [3]float64{ambient[0], ambient[1], ambient[2]},
		Paint: func(t render.Texels) (fit.Color, float64) {
			diffuse, emissive := t.Diffuse.Convert(presets.Direct, presets.Linear), t.Emissive.Convert(presets.Direct, presets.Linear)
			return emissive.Add(diffuse.Add(emissive.Scale(-1)).Mul(ambient)).Convert(presets.Linear, presets.Direct), 1
		},
	}
}

// roughnessMap has the roughness itself in green. Blue multiplies the metallic factor, so it is 1.
func roughnessMap(source *stage.Material, exponent float64) stage.Recipe {
	r := source.RoughnessMap(exponent)
	r.Paint = func(t render.Texels) (fit.Color, float64) {
		return fit.Color{1, roughness(exponent * t.Shininess), 1}, 1
	}
	return r
}

func specularMap(source *stage.Material, space presets.ColorSpace) stage.Recipe {
	r := stage.Recipe{From: scene.Textures{Specular: source.Maps.Specular}, Role: "specular", Paint: func(t render.Texels) (fit.Color, float64) {
		return t.Specular.Convert(space, presets.Direct), 1
	}}
	if space == presets.Linear {
		r.Numbers[0] = 1
	}
	return r
}
