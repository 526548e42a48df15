package threejs

import (
	"context"
	"slices"

	"phonglab/internal/picture"
	"phonglab/internal/srgb"
	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/fit"
	"phonglab/presets/export/internal/lit"
	"phonglab/presets/export/internal/script"
	"phonglab/presets/export/internal/stage"
	"phonglab/presets/internal/render"
	"phonglab/presets/scene"
)

const aboutStock = "The materials and lights are three.js's own, with numbers that were fitted to PhongLab's picture."

// Stock writes three.js's own materials and lights.
func Stock(ctx context.Context, b *bundle.Bundle) error {
	rig, err := fit.Run(ctx, b, phong{})
	if err != nil {
		return err
	}
	st := stage.New(b, b.Simplified, stage.Options{Colors: presets.Linear, WithBackFaces: true})
	st.TurnsBackFaces(b)
	d, maps := newDocument(b, st), stage.NewMaps(b, b.Picture)
	data := moduleData[stockEntry, *lit.Rig]{Mode: "stock", Materials: []stockEntry{}}
	for i, fitted := range rig.Materials {
		entry := d.stockEntry(i, fitted, maps)
		if b.HasMaterials() && !st.Materials[i].Ground {
			data.Materials = append(data.Materials, entry)
		}
		d.Materials = append(d.Materials, stage.JSON(b, d.stockMaterial(i, &entry, d.reflection(rig.Environment, fitted))))
	}
	var lights []*object
	if b.HasLights() {
		data.Rig, lights = d.stockRig(rig), d.addLights(rig)
		d.addEnvironment(rig.Environment, data.Rig)
	} else if !b.Bare {
		d.demoLights = d.lights(rig)
	}
	addModule(b, data, source("environment.js"), source("missing-terms.js"), source("stock.js"))
	d.write()
	b.Snippet, b.Usage = moduleSnippet(b), moduleUsage(b, aboutStock)
	hasShadows := slices.ContainsFunc(lights, func(o *object) bool { return o.CastShadow })
	if len(d.Textures) == 0 && rig.Environment == nil && !hasShadows && !loadsModel(b) {
		b.Snippet = snippet(data.Materials, lights)
		b.Usage += "This preset needs no files, so you can also paste it into your code:\n\n```js\n" + b.Snippet + "```"
	}
	return nil
}

// parameters are those that the two classes have between them. Colours are sRGB.
type parameters struct {
	Color             int      `json:"color"`
	Specular          *int     `json:"specular,omitempty"`
	Shininess         *float64 `json:"shininess,omitempty"`
	Emissive          int      `json:"emissive"`
	EmissiveIntensity float64  `json:"emissiveIntensity"`
	Opacity           float64  `json:"opacity"`
	AlphaTest         float64  `json:"alphaTest"`
}

// stockEntry is a material in the data file.
type stockEntry struct {
	entryBase
	Type       string     `json:"type"`
	Parameters parameters `json:"parameters"`
	Reflection fit.Color  `json:"reflection,omitzero"` // linear; what scene.environment is multiplied by in the mirror direction
	Ambient    *fit.Color `json:"ambient,omitempty"`   // linear; nil where ambient light takes the diffuse colour
	// TakesGain is for a material that was fitted without its rig, and so lacks that rig's HighlightGain.
	TakesGain bool `json:"takesGain,omitempty"`
	// KeepsNormals is for transparent back faces under one-sided shading, whose normals three.js would turn round.
	KeepsNormals bool       `json:"keepsNormals,omitempty"`
	Repeat       [2]float64 `json:"repeat"`
	Offset       [2]float64 `json:"offset"`
}

// material is a material in scene.json.
type material struct {
	materialBase
	parameters
	*reflection
	Map         string `json:"map,omitempty"`
	SpecularMap string `json:"specularMap,omitempty"`
	EmissiveMap string `json:"emissiveMap,omitempty"`
	NormalMap   string `json:"normalMap,omitempty"`
}

func linearHex(c fit.Color) int { return hex(c.Convert(presets.Linear, presets.Direct)) }

func (d *document) stockEntry(index int, fitted fit.Material, maps *stage.Maps) stockEntry {
	m := &d.stage.Materials[index]
	strength := max(1, fitted.Emissive.Max())
	entry := stockEntry{entryBase: d.entryBase(index), Type: "MeshLambertMaterial", Repeat: m.UVScale, Offset: m.UVOffset, Parameters: parameters{
		Color: linearHex(fitted.Diffuse), Emissive: linearHex(fitted.Emissive.Scale(1 / strength)), EmissiveIntensity: stage.Short(strength),
		Opacity: m.Opacity, AlphaTest: m.AlphaCutoff,
	}}
	entry.KeepsNormals = m.Transparent && m.DrawsBackFaces && !d.bundle.Scene.Preset.Shading.TwoSided
	if fitted.Ambient != fitted.Diffuse {
		entry.Ambient = new(stage.Shorts(fitted.Ambient))
	}
	use := func(slot string, r stage.Recipe, isColor bool) {
		if file := maps.Make(r); file != "" {
			made := script.NewPicture(d.bundle, file).SampledBy(&m.Material)
			made.SRGB = isColor
			entry.Maps[slot] = made
		}
	}
	use("map", m.DiffuseMap(), true)
	use("emissiveMap", m.EmissiveMap(fit.Color{1, 1, 1}), true)
	use("normalMap", m.NormalMap(), false)
	if p := &entry.Parameters; fitted.F90 > 0 {
		entry.Type, p.Specular, p.Shininess = "MeshPhongMaterial", new(linearHex(fitted.Specular)), new(stage.Short(fitted.Exponent))
		entry.Reflection, entry.TakesGain = stage.Shorts(fitted.Reflectivity), !d.bundle.HasLights()
		use("specularMap", d.specularMap(m), true)
		if m.Maps.Specular != nil && !picture.IsGrey(m.Maps.Specular.Pixels) {
			d.bundle.Lose("%s: three.js keeps the specular map's brightness, but not its colours.", d.bundle.Material(index))
		}
	}
	return entry
}

func (d *document) specularMap(m *stage.Material) stage.Recipe {
	space := d.stage.Preset.ColorSpace
	variant := [3]float64{1, map[bool]float64{true: 1}[space == presets.Linear]}
	return stage.Recipe{From: scene.Textures{Specular: m.Maps.Specular}, Role: "specular", Numbers: variant, Paint: func(t render.Texels) (fit.Color, float64) {
		shown := srgb.Encode(luminance(t.Specular.Convert(space, presets.Linear)))
		return fit.Color{shown, shown, shown}, 1
	}}
}

func (d *document) stockMaterial(index int, entry *stockEntry, reflects *reflection) material {
	use := func(slot string) string { return d.texture(entry.Maps[slot], entry.Repeat, entry.Offset) }
	return material{
		materialBase: d.materialBase(index, entry.Type), parameters: entry.Parameters, reflection: reflects,
		Map: use("map"), SpecularMap: use("specularMap"), EmissiveMap: use("emissiveMap"), NormalMap: use("normalMap"),
	}
}
