package threejs

import (
	"context"
	"math"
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
	// MeshPhongMaterial does not reflect the scene's environment. A lone material may meet one in another export's rig.
	reflects := !b.HasLights() || slices.ContainsFunc(b.Scene.Lights(), func(l scene.Light) bool { return l.Environment != nil && l.Anchor != presets.CameraAnchor })
	var engine fit.Engine = phong{}
	if reflects {
		engine = physical{}
	}
	rig, err := fit.Run(ctx, b, engine)
	if err != nil {
		return err
	}
	st := stage.New(b, b.Simplified, stage.Options{Colors: presets.Linear, WithBackFaces: true})
	matchBlending(b, st)
	st.TurnsBackFaces(b)
	d, maps := newDocument(b, st), stage.NewMaps(b, b.Picture)
	data := moduleData[stockEntry, *lit.Rig]{Mode: "stock", Materials: []stockEntry{}}
	for i, fitted := range rig.Materials {
		entry := d.stockEntry(i, fitted, maps, reflects)
		if b.HasMaterials() && !st.Materials[i].Ground {
			data.Materials = append(data.Materials, entry)
		}
		d.Materials = append(d.Materials, stage.JSON(b, d.stockMaterial(i, &entry)))
	}
	var lights []*object
	if b.HasLights() {
		data.Rig, lights = d.stockRig(rig), d.addLights(rig)
		d.addEnvironment(rig.Environment, data.Rig)
	} else if !b.Bare {
		d.demoLights = d.lights(rig)
	}
	addModule(b, data, source("stock.js"))
	d.write()
	b.Snippet, b.Usage = moduleSnippet(b), moduleUsage(b, aboutStock)
	if len(d.Textures) == 0 && !slices.ContainsFunc(lights, func(o *object) bool { return o.CastShadow }) {
		b.Snippet = snippet(data.Materials, lights)
		b.Usage += "This preset needs no files, so you can also paste it into your code:\n\n```js\n" + b.Snippet + "```"
	}
	return nil
}

// matchBlending changes the opacities of a linear preset, which three.js blends in sRGB. A front and a back face of middling
// brightness then hide as much of the preset's background as they do in PhongLab.
func matchBlending(b *bundle.Bundle, st *stage.Stage) {
	const surface = 0.2 // in linear light
	background := luminance(st.Preset.Stage.Background)
	if st.Preset.ColorSpace != presets.Linear || math.Abs(background-surface) < 0.01 {
		return
	}
	for i := range st.Preset.Materials {
		if m := &st.Materials[i]; m.Transparent && m.Opacity > 0 && m.Opacity < 1 {
			blended := surface + (background-surface)*(1-m.Opacity)*(1-m.Opacity)
			showing := (srgb.Encode(blended) - srgb.Encode(surface)) / (srgb.Encode(background) - srgb.Encode(surface))
			m.Opacity = stage.Short(1 - math.Sqrt(showing))
			b.Simplified.Preset.Materials[i].Opacity = m.Opacity
			b.Lose("%s has its opacity changed to %v, because three.js blends in sRGB and the preset in linear light.", b.Material(i), m.Opacity)
		}
	}
}

// parameters are those that the three classes have between them. Colours are sRGB.
type parameters struct {
	Color             int      `json:"color"`
	Specular          *int     `json:"specular,omitempty"`
	Shininess         *float64 `json:"shininess,omitempty"`
	SpecularColor     *int     `json:"specularColor,omitempty"`
	SpecularIntensity *float64 `json:"specularIntensity,omitempty"`
	Reflectivity      *float64 `json:"reflectivity,omitempty"`
	Roughness         float64  `json:"roughness,omitempty"`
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
	Repeat     [2]float64 `json:"repeat"`
	Offset     [2]float64 `json:"offset"`
}

// material is a material in scene.json.
type material struct {
	materialBase
	parameters
	Map              string `json:"map,omitempty"`
	SpecularMap      string `json:"specularMap,omitempty"`
	SpecularColorMap string `json:"specularColorMap,omitempty"`
	RoughnessMap     string `json:"roughnessMap,omitempty"`
	EmissiveMap      string `json:"emissiveMap,omitempty"`
	NormalMap        string `json:"normalMap,omitempty"`
}

func linearHex(c fit.Color) int { return hex(c.Convert(presets.Linear, presets.Direct)) }

func (d *document) stockEntry(index int, fitted fit.Material, maps *stage.Maps, reflects bool) stockEntry {
	m := &d.stage.Materials[index]
	strength := max(1, fitted.Emissive.Max())
	entry := stockEntry{entryBase: d.entryBase(index), Type: "MeshLambertMaterial", Repeat: m.UVScale, Offset: m.UVOffset, Parameters: parameters{
		Color: linearHex(fitted.Diffuse), Emissive: linearHex(fitted.Emissive.Scale(1 / strength)), EmissiveIntensity: stage.Short(strength),
		Opacity: m.Opacity, AlphaTest: m.AlphaCutoff,
	}}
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
	switch p := &entry.Parameters; {
	case fitted.F90 == 0:
	case reflects:
		// F0 is specularIntensity · specularColor · (0.4 · reflectivity)². ObjectLoader reads reflectivity, but not the ior that it sets.
		hue, f0 := stage.Split(fitted.Specular)
		root := math.Sqrt(min(f0/fitted.F90, 0.98))
		entry.Type, p.Reflectivity, p.Roughness = "MeshPhysicalMaterial", new(stage.Short(root/0.4)), stage.Short(roughness(fitted.Exponent))
		p.SpecularColor, p.SpecularIntensity = new(linearHex(hue)), new(stage.Short(fitted.F90))
		use("specularColorMap", d.specularMap(m, false), true)
		if use("roughnessMap", m.RoughnessMap(fitted.Exponent), false); m.Maps.Shininess != nil {
			p.Roughness = 1
		}
	default:
		entry.Type, p.Specular, p.Shininess = "MeshPhongMaterial", new(linearHex(fitted.Specular)), new(stage.Short(fitted.Exponent))
		use("specularMap", d.specularMap(m, true), true)
		if m.Maps.Specular != nil && !picture.IsGrey(m.Maps.Specular.Pixels) {
			d.bundle.Lose("%s: three.js keeps the specular map's brightness, but not its colours.", d.bundle.Material(index))
		}
	}
	return entry
}

func (d *document) specularMap(m *stage.Material, grey bool) stage.Recipe {
	space := d.stage.Preset.ColorSpace
	variant := [3]float64{map[bool]float64{true: 1}[grey], map[bool]float64{true: 1}[space == presets.Linear]}
	return stage.Recipe{From: scene.Textures{Specular: m.Maps.Specular}, Role: "specular", Numbers: variant, Paint: func(t render.Texels) (fit.Color, float64) {
		if !grey {
			return t.Specular.Convert(space, presets.Direct), 1
		}
		shown := srgb.Encode(luminance(t.Specular.Convert(space, presets.Linear)))
		return fit.Color{shown, shown, shown}, 1
	}}
}

func (d *document) stockMaterial(index int, entry *stockEntry) material {
	use := func(slot string) string { return d.texture(entry.Maps[slot], entry.Repeat, entry.Offset) }
	return material{
		materialBase: d.materialBase(index, entry.Type), parameters: entry.Parameters,
		Map: use("map"), SpecularMap: use("specularMap"), SpecularColorMap: use("specularColorMap"),
		RoughnessMap: use("roughnessMap"), EmissiveMap: use("emissiveMap"), NormalMap: use("normalMap"),
	}
}
