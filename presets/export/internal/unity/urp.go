package unity

import (
	"context"
	"fmt"
	"image"
	"slices"

	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/export/internal/fit"
	"phonglab/presets/export/internal/stage"
	"phonglab/presets/internal/render"
	"phonglab/presets/scene"
)

// simpleLitGUID is the same in every version of the Universal Render Pipeline.
const simpleLitGUID = "8d2bb70cbf9db8d4da26e15b26e74248"

// URP writes a Simple Lit material for each material, and the lights as a prefab.
func URP(ctx context.Context, b *bundle.Bundle) error {
	original := b.Scene
	b.Scene = withinSimpleLit(b)
	rig, err := fit.Run(ctx, b, simpleLit{})
	if b.Scene = original; err != nil {
		return err
	}
	st, a := stage.WithoutMeshes(b, b.Simplified), newAssets(b)
	page, names := usage{Camera: cameraRow(b)}, b.MaterialNames()
	if b.HasMaterials() {
		for i := range names {
			m := a.newMaterial(i, names[i], simpleLitGUID)
			a.setSimpleLit(m, &st.Materials[i], rig.Materials[i])
			a.addMaterial(m)
			page.Materials, names[i] = append(page.Materials, m.File), m.Name()
			loseOfMaterial(b, i)
		}
		b.Snippet = fmt.Sprintf("// Assign %s to a Material field, and then:\nGetComponent<Renderer>().sharedMaterial = material;\n", page.Materials[0])
	}
	if b.HasLights() {
		page.Lights = a.addLights(st, rig.Lights)
		page.LightsOnCamera = slices.ContainsFunc(rig.Lights, func(l fit.Light) bool { return l.OnCamera })
		ambient := shown(rig.Ambient)
		page.Ambient = code.List(code.Number, ambient[:]...)
		b.Snippet += fmt.Sprintf("RenderSettings.ambientMode = UnityEngine.Rendering.AmbientMode.Flat;\nRenderSettings.ambientLight = new Color(%s);\n",
			code.List(func(x float64) string { return plain(x) + "f" }, ambient[:]...))
		b.Lose("Ambient light belongs to the Unity scene, so it must be set by hand, as the README says.")
	}
	page.Mesh = addMesh(b, names)
	b.Usage = code.Fill(templates, "urp", page)
	return nil
}

// withinSimpleLit takes out what the shader cannot do, so that the fit does not bend other numbers to make up for it.
func withinSimpleLit(b *bundle.Bundle) *scene.Scene {
	p := b.Scene.Preset.Clone()
	b.DropGround(p)
	if p.Shading.TwoSided {
		b.Lose("Two-sided shading is dropped: Simple Lit draws back faces, but lights them as it does the front.")
	}
	p.Shading.TwoSided = false
	for i := range p.Materials {
		if p.Materials[i].VertexColors {
			b.Lose("%s: vertex colours and their alpha are dropped, because Simple Lit does not read them.", b.Material(i))
		}
		p.Materials[i].VertexColors = false
	}
	return b.Scene.With(p)
}

func loseOfMaterial(b *bundle.Bundle, index int) {
	if !b.Simplified.Transparent(index) {
		return
	}
	b.Lose("%s is transparent, so it casts no shadow in URP.", b.Material(index))
	b.Lose("%s is transparent, and Unity does not sort its triangles by depth. If far faces show in front of near ones, set Render Face to Front.", b.Material(index))
	if b.Scene.Preset.ColorSpace != presets.Linear {
		b.Lose("%s is blended in linear light, so it looks lighter.", b.Material(index))
	}
}

// shown is a linear colour as Unity stores it, except in an HDR property.
func shown(linear fit.Color) presets.Color {
	return stage.Shorts(linear.Convert(presets.Linear, presets.Direct))
}

// setSimpleLit sets the keywords and the blending as URP's Inspector would (BaseShaderGUI and SimpleLitGUI), since that
// sets them again from the other properties whenever the material is selected.
func (a *assets) setSimpleLit(m *material, source *stage.Material, fitted fit.Material) {
	const bakedEmissive = 2
	keyword := func(on bool, name string) {
		if on {
			m.Keywords = append(m.Keywords, name)
		}
	}
	texture := func(r stage.Recipe, kind textureKind) string {
		return stage.NewMaps(a.bundle, func(hint string, pixels image.Image) string { return a.texture(hint, pixels, kind, &source.Material) }).Make(r)
	}
	optional := func(property string, r stage.Recipe, kind textureKind) bool {
		guid := texture(r, kind)
		if guid != "" {
			m.setTexture(property, guid)
		}
		return guid != ""
	}
	// The base map's tiling serves all the maps, even if there is no base map.
	m.Textures = []textureProperty{{Name: "_BaseMap", GUID: texture(source.DiffuseMap(), colorTexture), Scale: source.UVScale, Offset: source.UVOffset}}
	m.setColor("_BaseColor", shown(fitted.Diffuse), source.Opacity)
	keyword(optional("_BumpMap", source.NormalMap(), normalTexture), "_NORMALMAP")

	gloss, shiny := stage.Short(smoothness(fitted.Exponent)), fitted.Specular.Max() > 0
	mapped := shiny && optional("_SpecGlossMap", specularMap(source, a.bundle.Scene.Preset.ColorSpace, fitted.Exponent), colorTexture)
	if mapped && source.Maps.Shininess != nil {
		gloss = 1 // the map's alpha has it
	}
	m.setColor("_SpecColor", shown(fitted.Specular), gloss)
	m.setFloat("_Smoothness", gloss)
	m.setFloat("_SmoothnessSource", 0)
	m.setFloat("_SpecularHighlights", float64(flag(!shiny))) // 0 is on
	keyword(mapped, "_SPECGLOSSMAP")
	keyword(shiny && !mapped, "_SPECULAR_COLOR")

	if m.setColor("_EmissionColor", stage.Shorts(fitted.Emissive), 1); fitted.Emissive.Max() > 0 {
		optional("_EmissionMap", source.EmissiveMap(fit.Color{1, 1, 1}), colorTexture)
		m.Keywords, m.LightmapFlags = append(m.Keywords, "_EMISSION"), bakedEmissive
	}
	keyword(source.AlphaCutoff > 0, "_ALPHATEST_ON")
	keyword(source.Transparent, "_SURFACE_TYPE_TRANSPARENT")
	setSurface(m, source)
	slices.Sort(m.Keywords)
}

func setSurface(m *material, source *stage.Material) {
	const zero, one, srcAlpha, oneMinusSrcAlpha = 0, 1, 5, 10 // Unity's BlendMode
	from, to := float64(one), float64(zero)
	if source.Transparent {
		from, to, m.DisabledPasses = srcAlpha, oneMinusSrcAlpha, []string{"DepthOnly", "SHADOWCASTER"}
	}
	clipped := float64(flag(source.AlphaCutoff > 0))
	m.Floats = append(m.Floats, []floatProperty{
		{"_Surface", float64(flag(source.Transparent))}, {"_ZWrite", float64(flag(!source.Transparent))},
		{"_Blend", 0}, {"_BlendModePreserveSpecular", 0}, {"_SrcBlend", from}, {"_DstBlend", to}, {"_SrcBlendAlpha", one}, {"_DstBlendAlpha", to},
		{"_AlphaClip", clipped}, {"_AlphaToMask", clipped}, {"_Cutoff", source.AlphaCutoff},
		{"_Cull", cullMode(&source.Material)}, {"_ReceiveShadows", 1}, {"_QueueOffset", 0},
	}...)
}

// specularMap has the specular map in sRGB, and the smoothness in its alpha if there is a shininess map.
func specularMap(m *stage.Material, space presets.ColorSpace, exponent float64) stage.Recipe {
	if m.Maps.Shininess == nil {
		exponent = greatestExponent // an alpha of 1
	}
	return stage.Recipe{
		From: scene.Textures{Specular: m.Maps.Specular, Shininess: m.Maps.Shininess}, Role: "specular",
		Numbers: [3]float64{exponent, float64(flag(space == presets.Linear))},
		Paint: func(t render.Texels) (presets.Color, float64) {
			return t.Specular.Convert(space, presets.Direct), smoothness(exponent * t.Shininess)
		},
	}
}
