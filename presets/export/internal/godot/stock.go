package godot

import (
	"context"
	"math"

	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/export/internal/fit"
	"phonglab/presets/export/internal/stage"
	"phonglab/presets/scene"
)

// styledMaterial is all the numbers of a StandardMaterial3D.
type styledMaterial struct {
	fit.Material
	style
}

// stock is an export of Godot's own materials and lights.
type stock struct {
	*export
	standard
	maps map[mapKind]*stage.Maps
}

// Stock writes Godot's own materials and lights.
func Stock(ctx context.Context, b *bundle.Bundle) error {
	model := standard{compatibility: compatibility(b)}
	fitted, err := fit.Run(ctx, b, model)
	if err != nil {
		return err
	}
	st := stage.New(b, b.Simplified, stage.Options{Colors: presets.Direct})
	st.TurnsBackFaces(b)
	e := stock{export: newExport(b, st), standard: model, maps: map[mapKind]*stage.Maps{}}
	var variables code.Names
	var snippets []string
	for i, style := range styles(b, fitted) {
		material := styledMaterial{fitted.Materials[i], style}
		for _, f := range e.materialFiles(i) {
			source := f.coordinates.inTiling(st.Materials[i])
			e.writeMaterial(f, "StandardMaterial3D", func(pass materialFile, drawn faces) {
				e.setMaterial(&pass.Statements, source, material, drawn, func(path string) string { return pass.external("Texture2D", path) })
				e.setRigNumbers(pass.file, i, fitted, style, e.addOcclusion(pass.file, material.AmbientShare))
			})
		}
		if source := e.coordinates[i][0].inTiling(st.Materials[i]); !source.Ground && b.HasMaterials() {
			snippets = append(snippets, e.materialSnippet(variables.Identifier("material", source.Name), source, material))
			reportMaterialLosses(b, i, material.Material)
		}
	}
	if e.addFittedLights(fitted); b.HasLights() {
		snippets = append(snippets, e.lightSnippets(fitted, &variables)...)
	}
	renderer := "the Forward+ and Mobile renderers"
	if model.compatibility {
		renderer = "the Compatibility renderer"
	}
	e.finish("It is a StandardMaterial3D, with numbers that are fitted for "+renderer+".", "The lights are fitted for "+renderer+".")
	b.Snippet = e.snippet(snippets...)
	return nil
}

func (e stock) materialSnippet(variable string, source *stage.Material, fitted styledMaterial) string {
	s := stage.Statements{Variable: variable}
	own, backPass := passes(source)
	s.Line("var %s := StandardMaterial3D.new()", variable)
	e.setMaterial(&s, source, fitted, own, func(path string) string { return "load(" + resourcePath(e.Bundle, path) + ")" })
	if backPass {
		s.Set("next_pass", variable+".duplicate() # the back faces, which are drawn first")
		s.Set("next_pass.cull_mode", "BaseMaterial3D.CULL_FRONT")
		s.Set("next_pass.render_priority", backFacePriority)
	}
	return s.String()
}

// choose sets an enum. A resource takes its number, and a script its name.
func choose(s *stage.Statements, wanted bool, property, number, name string) {
	if s.Variable != "" {
		number = "BaseMaterial3D." + name
	}
	s.SetIf(wanted, property, number)
}

// setMaterial serves a resource and a script alike; load gives the expression for a texture's file.
func (e stock) setMaterial(s *stage.Statements, source *stage.Material, fitted styledMaterial, drawn faces, load func(path string) string) {
	setMap := func(property string, r stage.Recipe) bool {
		path := e.mapsFor(source, r).Make(r)
		if path != "" {
			s.Set(property, load(path))
		}
		return path != ""
	}
	choose(s, source.Ground, "transparency", "1", "TRANSPARENCY_ALPHA")
	choose(s, source.Transparent && !source.Ground, "transparency", "4", "TRANSPARENCY_ALPHA_DEPTH_PRE_PASS") // plain alpha would cast no shadow
	choose(s, source.AlphaCutoff > 0, "transparency", "2", "TRANSPARENCY_ALPHA_SCISSOR")
	s.SetIf(source.AlphaCutoff > 0, "alpha_scissor_threshold", code.Float(source.AlphaCutoff))
	choose(s, drawn == backFaces, "cull_mode", "1", "CULL_FRONT")
	choose(s, drawn == bothFaces, "cull_mode", "2", "CULL_DISABLED")
	choose(s, !fitted.toonDiffuse, "diffuse_mode", "1", "DIFFUSE_LAMBERT")
	choose(s, fitted.toonDiffuse, "diffuse_mode", "3", "DIFFUSE_TOON")
	choose(s, fitted.toonSpecular, "specular_mode", "1", "SPECULAR_TOON")
	tinted := source.Ground || source.VertexColors
	s.SetIf(tinted, "vertex_color_use_as_albedo", "true")
	s.SetIf(tinted, "vertex_color_is_srgb", "true")
	s.Set("albedo_color", color(e.encoded(fitted.Diffuse), source.Opacity))
	setMap("albedo_texture", source.DiffuseMap())
	s.SetIf(fitted.Metallic > 0, "metallic", short(fitted.Metallic))
	s.Set("metallic_specular", short(metallicSpecular(fitted.Material)))
	if fitted.roughness > 0 {
		s.Set("roughness", short(fitted.roughness))
	} else if !setMap("roughness_texture", source.RoughnessMap(fitted.Exponent)) && fitted.Specular[0] > 0 {
		s.Set("roughness", short(fit.Roughness(fitted.Exponent)))
	}
	if fitted.rim > 0 {
		s.Set("rim_enabled", "true")
		s.Set("rim", short(fitted.rim))
		s.Set("rim_tint", "0.0")
	}
	if fitted.Emissive.Max() > 0 {
		s.Set("emission_enabled", "true")
		s.Set("emission", color(e.encoded(fitted.Emissive), 1))
		choose(s, setMap("emission_texture", source.EmissiveMap(fit.Color{1, 1, 1})), "emission_operator", "1", "EMISSION_OP_MULTIPLY")
	}
	s.SetIf(setMap("normal_texture", source.NormalMap()), "normal_enabled", "true")
	setSampling(s, source)
}

func metallicSpecular(m fit.Material) float64 { return math.Sqrt(m.Specular[0] / maxF0) }

func reportMaterialLosses(b *bundle.Bundle, index int, fitted fit.Material) {
	m := &b.Simplified.Preset.Materials[index]
	switch {
	case fitted.Metallic > 0:
		b.Lose("%s: it is exported as partly metallic, so its highlight takes the diffuse colour instead of the specular colour.", b.Material(index))
	case fitted.Specular.Max() > 0 && !fit.SameHue(m.Specular, fit.Color{1, 1, 1}):
		b.Lose("%s: its highlight takes the light's colour, because Godot's material has no specular colour.", b.Material(index))
	}
	if fitted.Specular[0] > maxF0 {
		b.Lose("%s: its reflections need a metallic_specular above 1. Godot accepts that, but its slider stops at 1.", b.Material(index))
	}
	if b.Simplified.Textures[index].Specular != nil {
		b.Lose("%s: the specular map is dropped.", b.Material(index))
	}
	if clampsOneAxis(m) && b.Simplified.Textures[index] != (scene.Textures{}) {
		b.Lose("%s: its maps repeat along both axes, because Godot's material cannot clamp only one of them.", b.Material(index))
	}
}
