package babylon

import (
	"context"

	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/fit"
	"phonglab/presets/export/internal/stage"
	"phonglab/presets/internal/render"
	"phonglab/presets/scene"
)

const usage = "Open `index.html` to see the scene. It loads Babylon.js from the internet.\n\n" +
	"`scene.babylon` holds the mesh, the materials, the lights and the camera:\n\n" +
	"```js\nconst scene = await BABYLON.LoadSceneAsync(\"scene.babylon\", engine);\n```\n\n" +
	"The scene is right-handed. To use its lights in a left-handed scene, negate the z of each position and direction. " +
	"A material's ambient colour has no effect while `scene.ambientColor` is black.\n\n"

const shadowUsage = "Babylon.js 9 loads the shadows only if you first call `BABYLON.RegisterShadowGeneratorSceneComponent(BABYLON.ShadowGenerator)`.\n\n"

// Stock writes Babylon.js's own materials and lights.
func Stock(ctx context.Context, b *bundle.Bundle) error {
	rig, err := fit.Run(ctx, b, standard{})
	if err != nil {
		return err
	}
	st := stage.New(b, b.Simplified, stage.Options{Colors: presets.Direct, WithBackFaces: true})
	d, maps := newDocument(b, st), &stage.Maps{Store: b.Picture}
	d.addLights(rig)
	materials := make([]material, len(rig.Materials))
	for i := range materials {
		materials[i] = d.stockMaterial(i, rig.Materials[i], maps)
		d.Materials = append(d.Materials, stage.JSON(b, materials[i]))
	}
	d.write()
	b.Snippet = d.snippet(materials[:len(st.Preset.Materials)])
	if b.Usage = usage; d.Shadows != nil {
		b.Usage += shadowUsage
	}
	b.Usage += "Or make the materials and lights in code:\n\n```js\n" + b.Snippet + "```"
	return nil
}

type material struct {
	ID              string    `json:"id"`
	Name            string    `json:"name"`
	Ambient         fit.Color `json:"ambient"`
	Diffuse         fit.Color `json:"diffuse"`
	Specular        fit.Color `json:"specular"`
	Emissive        fit.Color `json:"emissive"`
	SpecularPower   float64   `json:"specularPower"`
	Alpha           float64   `json:"alpha"`
	BackFaceCulling bool      `json:"backFaceCulling"`
	TwoSided        bool      `json:"twoSidedLighting"`
	MaxLights       int       `json:"maxSimultaneousLights"`
	// By default the diffuse map would tint the emissive colour.
	EmissiveIsAdded   bool     `json:"useEmissiveAsIllumination"`
	AlphaFromDiffuse  bool     `json:"useAlphaFromDiffuseTexture"`
	PowerFromSpecular bool     `json:"useGlossinessFromSpecularMapAlpha"`
	DiffuseTexture    *texture `json:"diffuseTexture,omitempty"`
	SpecularTexture   *texture `json:"specularTexture,omitempty"`
	EmissiveTexture   *texture `json:"emissiveTexture,omitempty"`
	BumpTexture       *texture `json:"bumpTexture,omitempty"`
}

const defaultMaxLights = 4 // Babylon.js's default for maxSimultaneousLights

func (d *document) stockMaterial(index int, fitted fit.Material, maps *stage.Maps) material {
	source := &d.stage.Materials[index]
	use := func(r stage.Recipe) *texture { return newTexture(maps.Make(r), source.UVScale) }
	m := material{
		ID: materialID(index), Name: source.Label(), Ambient: stage.Shorts(fitted.Ambient), Diffuse: stage.Shorts(fitted.Diffuse),
		Specular: stage.Shorts(fitted.Specular), Emissive: stage.Shorts(fitted.Emissive), SpecularPower: stage.Short(fitted.Exponent),
		Alpha: source.Opacity, BackFaceCulling: !source.BothSides, TwoSided: source.BothSides && d.stage.Preset.Shading.TwoSided,
		MaxLights: max(defaultMaxLights, len(d.Lights)), EmissiveIsAdded: true, PowerFromSpecular: source.Maps.Shininess != nil,
		DiffuseTexture: use(source.DiffuseMap()), BumpTexture: use(source.NormalMap()),
	}
	if m.DiffuseTexture != nil {
		m.AlphaFromDiffuse = source.Maps.Opacity != nil || source.Maps.Diffuse.HasAlpha
		m.DiffuseTexture.HasAlpha = m.AlphaFromDiffuse
	}
	// Babylon.js adds an emissive map to the emissive colour, and a specular map replaces the specular colour. So each map is premultiplied.
	hue, strength := stage.Split(fitted.Emissive)
	if m.EmissiveTexture = use(source.EmissiveMap(hue)); m.EmissiveTexture != nil {
		m.Emissive, m.EmissiveTexture.Level = fit.Color{}, stage.Short(strength)
	}
	m.SpecularTexture = use(stage.Recipe{
		From: scene.Textures{Specular: source.Maps.Specular, Shininess: source.Maps.Shininess},
		Role: "specular", Numbers: [3]float64{m.Specular[0], m.Specular[1], m.Specular[2]},
		Paint: func(t render.Texels) (fit.Color, float64) {
			return t.Specular.Convert(d.stage.Preset.ColorSpace, presets.Direct).Mul(m.Specular), t.Shininess
		},
	})
	if m.SpecularTexture != nil && m.Specular.Max() > 1 {
		d.bundle.Lose("%s: Babylon.js takes the specular colour from the specular map, so values above 1 are clipped.", d.bundle.Material(index))
	}
	return m
}
