package gltf

import (
	"phonglab/presets"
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
	DoubleSided     bool        `json:"doubleSided,omitempty"`
	Extensions      struct {
		Specular struct {
			Factor  float64     `json:"specularFactor"`
			Color   fit.Color   `json:"specularColorFactor,omitzero"`
			Texture *textureUse `json:"specularColorTexture,omitempty"`
		} `json:"KHR_materials_specular"`
		Emissive struct {
			Strength float64 `json:"emissiveStrength"`
		} `json:"KHR_materials_emissive_strength,omitzero"`
	} `json:"extensions"`
}

type texture struct {
	Source int `json:"source"`
}

type imageView struct {
	Name     string `json:"name"`
	View     int    `json:"bufferView"`
	MimeType string `json:"mimeType"`
}

type textureUse struct {
	Index      int `json:"index"`
	Extensions struct {
		Transform struct {
			Offset [2]float64 `json:"offset"`
			Scale  [2]float64 `json:"scale"`
		} `json:"KHR_texture_transform"`
	} `json:"extensions,omitzero"`
}

func (d *document) texture(pictures *pictures, r stage.Recipe, tiling [2]float64) *textureUse {
	name := pictures.Make(r)
	if name == "" {
		return nil
	}
	if _, added := d.textures[name]; !added {
		d.textures[name] = len(d.Textures)
		d.Textures = append(d.Textures, texture{Source: len(d.Images)})
		d.Images = append(d.Images, imageView{Name: name, View: d.addView(pictures.png[name], 0), MimeType: "image/png"})
	}
	use := &textureUse{Index: d.textures[name]}
	if tiling != [2]float64{1, 1} {
		d.use("KHR_texture_transform")
		use.Extensions.Transform.Scale, use.Extensions.Transform.Offset[1] = tiling, 1-tiling[1]
	}
	return use
}

// addMaterial folds the fitted ambient colour into the emissive one.
func (d *document) addMaterial(source *stage.Material, fitted fit.Material, pictures *pictures) {
	const dielectricF0 = 0.04 // the reflectance that specularColorFactor multiplies
	use := func(r stage.Recipe) *textureUse { return d.texture(pictures, r, source.UVScale) }
	m := material{Name: source.Label(), DoubleSided: source.BothSides, NormalTexture: use(source.NormalMap())}
	base := stage.Shorts(fitted.Diffuse)
	m.PBR.BaseColor, m.PBR.BaseColorTexture = [4]float64{base[0], base[1], base[2], source.Opacity}, use(source.DiffuseMap())
	if m.PBR.Roughness, m.PBR.RoughnessTexture = 1, use(source.RoughnessMap(fitted.Exponent)); m.PBR.RoughnessTexture == nil && fitted.F90 > 0 {
		m.PBR.Roughness = stage.Short(roughness(fitted.Exponent))
	}
	if source.Transparent {
		m.AlphaMode = "BLEND"
	}
	d.use("KHR_materials_specular")
	if specular := &m.Extensions.Specular; fitted.F90 > 0 {
		specular.Factor, specular.Color = stage.Short(fitted.F90), stage.Shorts(fitted.Specular.Scale(1/(dielectricF0*fitted.F90)))
		specular.Texture = use(stage.Recipe{From: scene.Textures{Specular: source.Maps.Specular}, Role: "specular", Paint: func(t render.Texels) (fit.Color, float64) {
			return t.Specular.Convert(d.stage.Preset.ColorSpace, presets.Direct), 1
		}})
	}
	if emissive := fitted.Emissive.Add(fitted.Ambient); emissive.Max() > 0 {
		strength := max(1, emissive.Max())
		m.Emissive, m.EmissiveTexture = stage.Shorts(emissive.Scale(1/strength)), use(emissiveMap(source, fitted))
		if strength > 1 {
			d.use("KHR_materials_emissive_strength")
			m.Extensions.Emissive.Strength = stage.Short(strength)
		}
	}
	d.Materials = append(d.Materials, m)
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
