package godot

import (
	"context"
	"math"
	"slices"
	"strings"

	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/export/internal/fit"
	"phonglab/presets/export/internal/stage"
	"phonglab/presets/scene"
)

const (
	sceneUsage = "To see the scene, open `project.godot` in Godot 4.3 or later and run it. " +
		"The numbers are fitted for the Compatibility renderer with linear tone mapping."
	materialsUsage = "\n\nEach `.tres` beside this file is a StandardMaterial3D. Copy it into your project, together with the `maps` folder if there is one."
	lightsUsage    = "\n\n`lights.tscn` holds the lights, and a WorldEnvironment for the ambient light. If it has a node named `" + cameraLights +
		"`, move the lights under that node to your camera."
)

// Stock writes Godot's own materials and lights.
func Stock(ctx context.Context, b *bundle.Bundle) error {
	rig, err := fit.Run(ctx, b, standard{})
	if err != nil {
		return err
	}
	st := stage.New(b, b.Simplified, stage.Options{Colors: presets.Direct, WithBackFaces: true})
	st.TurnsBackFaces(b)
	p, maps := project{lights: scenery + "lights.tscn", lightCount: len(rig.Lights)}, &stage.Maps{Store: textureStore(b)}
	var variables code.Names
	var snippets []string
	b.Usage = sceneUsage
	for i, fitted := range rig.Materials {
		source := &st.Materials[i]
		path := source.File + ".tres"
		if source.Ground || !b.HasMaterials() { // these have no maps, whose paths would then be wrong
			path = scenery + path
		} else {
			s := stage.Statements{Variable: variables.Identifier("material", source.Name)}
			s.Line("var %s := StandardMaterial3D.new()", s.Variable)
			setMaterial(&s, st, i, fitted, maps, func(path string) string { return "load(" + quote("res://"+path) + ")" })
			snippets = append(snippets, s.String())
			reportMaterialLosses(b, i, fitted)
		}
		var f file
		f.Set("resource_name", quote(source.Label()))
		setMaterial(&f.Statements, st, i, fitted, maps, func(path string) string { return f.external("Texture2D", path) })
		b.AddText(path, f.resource("StandardMaterial3D"))
		p.materials = append(p.materials, path)
	}
	if b.HasMaterials() {
		b.Usage += materialsUsage
	}
	if b.HasLights() {
		p.lights, b.Usage = "lights.tscn", b.Usage+lightsUsage
		snippets = append(snippets, lightSnippets(st, rig, &variables)...)
	}
	p.lightsOnCamera = addLights(b, p.lights, st, rig)
	p.write(b, st)
	b.Snippet = strings.Join(snippets, "\n")
	return nil
}

// setMaterial serves a resource and a script alike; load gives the expression for a texture's file.
func setMaterial(s *stage.Statements, st *stage.Stage, index int, fitted fit.Material, maps *stage.Maps, load func(path string) string) {
	source := &st.Materials[index]
	setMap := func(property string, r stage.Recipe) bool {
		path := maps.Make(r)
		if path != "" {
			s.Set(property, load(path))
		}
		return path != ""
	}
	// A resource takes an enum's number, and a script its name.
	choose := func(wanted bool, property, number, name string) {
		if s.Variable != "" {
			number = "BaseMaterial3D." + name
		}
		s.SetIf(wanted, property, number)
	}
	s.SetIf(source.Ground, "render_priority", "-1")
	choose(source.Transparent, "transparency", "1", "TRANSPARENCY_ALPHA")
	choose(source.BothSides, "cull_mode", "2", "CULL_DISABLED")
	choose(true, "diffuse_mode", "1", "DIFFUSE_LAMBERT")
	tinted := source.Ground || (source.VertexColors && st.Mesh.Colors != nil)
	s.SetIf(tinted, "vertex_color_use_as_albedo", "true")
	s.SetIf(tinted, "vertex_color_is_srgb", "true")
	s.Set("albedo_color", color(encoded(fitted.Diffuse), source.Opacity))
	setMap("albedo_texture", source.DiffuseMap())
	s.SetIf(fitted.Metallic > 0, "metallic", short(fitted.Metallic))
	s.Set("metallic_specular", short(math.Sqrt(fitted.Specular[0]/maxF0)))
	if !setMap("roughness_texture", source.RoughnessMap(fitted.Exponent)) && fitted.Specular[0] > 0 {
		s.Set("roughness", short(fit.Roughness(fitted.Exponent)))
	}
	if fitted.Emissive.Max() > 0 {
		s.Set("emission_enabled", "true")
		s.Set("emission", color(encoded(fitted.Emissive), 1))
		choose(setMap("emission_texture", source.EmissiveMap(fit.Color{1, 1, 1})), "emission_operator", "1", "EMISSION_OP_MULTIPLY")
	}
	s.SetIf(setMap("normal_texture", source.NormalMap()), "normal_enabled", "true")
	if u, v := source.UVScale[0], source.UVScale[1]; u != 1 || v != 1 {
		s.Set("uv1_scale", "Vector3("+code.List(code.Number, u, v, 1)+")")
		s.Set("uv1_offset", "Vector3("+code.List(code.Number, 0, 1-v, 0)+")")
	}
}

func encoded(c fit.Color) fit.Color { return fit.Color{encode(c[0]), encode(c[1]), encode(c[2])} }

func reportMaterialLosses(b *bundle.Bundle, index int, fitted fit.Material) {
	m := &b.Simplified.Preset.Materials[index]
	switch {
	case fitted.Metallic > 0:
		b.Lose("%s: it is exported as partly metallic, so its highlight takes the diffuse colour instead of the specular colour.", b.Material(index))
	case fitted.Specular.Max() > 0 && !fit.SameHue(m.Specular, fit.Color{1, 1, 1}):
		b.Lose("%s: its highlight takes the light's colour, because Godot's material has no specular colour.", b.Material(index))
	}
	if b.Simplified.Transparent(index) && slices.ContainsFunc(b.Simplified.Lights(), func(l scene.Light) bool { return l.CastsShadows() }) {
		b.Lose("%s: it casts no shadow, because transparent materials in Godot do not.", b.Material(index))
	}
	if b.Simplified.Textures[index].Specular != nil {
		b.Lose("%s: the specular map is dropped.", b.Material(index))
	}
}
