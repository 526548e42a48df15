package threejs

import (
	"context"

	"phonglab/internal/picture"
	"phonglab/internal/srgb"
	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/fit"
	"phonglab/presets/export/internal/stage"
	"phonglab/presets/internal/render"
	"phonglab/presets/scene"
)

const usage = "Open `index.html` to see the scene. It loads three.js from the internet.\n\n" +
	"`scene.json` holds the mesh, the materials, the lights and the camera:\n\n" +
	"```js\nconst scene = await new THREE.ObjectLoader().loadAsync(\"scene.json\");\n" +
	"const camera = scene.getObjectByProperty(\"isCamera\", true);\n```\n\n" +
	"The numbers suit the renderer's defaults: sRGB output and no tone mapping. Shadows need `renderer.shadowMap.enabled = true`.\n\n" +
	"Or make the materials and lights in code:\n\n"

// Stock writes three.js's own materials and lights.
func Stock(ctx context.Context, b *bundle.Bundle) error {
	rig, err := fit.Run(ctx, b, phong{})
	if err != nil {
		return err
	}
	st := stage.New(b, b.Simplified, stage.Options{Colors: presets.Linear, WithBackFaces: true})
	st.TurnsBackFaces(b)
	d, maps := newDocument(b, st), &stage.Maps{Store: b.Picture}
	materials := make([]material, len(rig.Materials))
	for i := range materials {
		materials[i] = d.stockMaterial(i, rig.Materials[i], maps)
		d.Materials = append(d.Materials, stage.JSON(b, materials[i]))
	}
	lights := d.addLights(rig)
	d.write()
	b.Snippet = d.snippet(materials[:len(st.Preset.Materials)], lights)
	b.Usage = usage + "```js\n" + b.Snippet + "```"
	return nil
}

type material struct {
	UUID              string  `json:"uuid"`
	Type              string  `json:"type"`
	Name              string  `json:"name"`
	Color             int     `json:"color"`
	Specular          *int    `json:"specular,omitempty"`
	Shininess         float64 `json:"shininess,omitempty"`
	Emissive          int     `json:"emissive"`
	EmissiveIntensity float64 `json:"emissiveIntensity"`
	Opacity           float64 `json:"opacity"`
	Transparent       bool    `json:"transparent"`
	DepthWrite        bool    `json:"depthWrite"`
	Side              int     `json:"side"`
	VertexColors      bool    `json:"vertexColors"`
	Map               string  `json:"map,omitempty"`
	SpecularMap       string  `json:"specularMap,omitempty"`
	EmissiveMap       string  `json:"emissiveMap,omitempty"`
	NormalMap         string  `json:"normalMap,omitempty"`
}

const doubleSide = 2

func linearHex(c fit.Color) int { return hex(c.Convert(presets.Linear, presets.Direct)) }

func (d *document) stockMaterial(index int, fitted fit.Material, maps *stage.Maps) material {
	source := &d.stage.Materials[index]
	use := func(r stage.Recipe, colorSpace string) string {
		return d.texture(maps.Make(r), colorSpace, source.UVScale)
	}
	strength := max(1, fitted.Emissive.Max())
	m := material{
		UUID: materialID(index), Type: "MeshLambertMaterial", Name: source.Label(), Color: linearHex(fitted.Diffuse),
		Emissive: linearHex(fitted.Emissive.Scale(1 / strength)), EmissiveIntensity: stage.Short(strength),
		Opacity: source.Opacity, Transparent: source.Transparent, DepthWrite: !source.Transparent,
		VertexColors: source.Ground || (source.VertexColors && d.stage.Mesh.Colors != nil),
		Map:          use(source.DiffuseMap(), "srgb"), EmissiveMap: use(source.EmissiveMap(fit.Color{1, 1, 1}), "srgb"), NormalMap: use(source.NormalMap(), ""),
	}
	if source.BothSides {
		m.Side = doubleSide
	}
	if fitted.F90 == 0 {
		return m
	}
	m.Type, m.Specular, m.Shininess = "MeshPhongMaterial", new(linearHex(fitted.Specular)), stage.Short(fitted.Exponent)
	m.SpecularMap = use(stage.Recipe{From: scene.Textures{Specular: source.Maps.Specular}, Role: "specular", Paint: func(t render.Texels) (fit.Color, float64) {
		grey := srgb.Encode(luminance(t.Specular.Convert(d.stage.Preset.ColorSpace, presets.Linear)))
		return fit.Color{grey, grey, grey}, 1
	}}, "srgb")
	if source.Maps.Specular != nil && !picture.IsGrey(source.Maps.Specular.Pixels) {
		d.bundle.Lose("%s has a coloured specular map. three.js uses only its brightness.", d.bundle.Material(index))
	}
	return m
}
