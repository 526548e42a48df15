package godot

import (
	"context"
	_ "embed"
	"fmt"
	"text/template"

	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/export/internal/shader"
	"phonglab/presets/scene"
)

const exactUsage = "To see the scene, open `project.godot` in Godot 4.3 or later and run it.\n\n" +
	"Each `.tres` beside this file is a ShaderMaterial. Copy it into your project with the `.gdshader` files, and `maps` if there is " +
	"such a folder. The lights are parameters of each material, and Godot's own lights do not affect it, so `lights.tscn` holds only " +
	"a WorldEnvironment. Keep the tone mapping linear. The shader is tested in the Compatibility renderer only."

//go:embed exact.tmpl
var exactSource string

var exactTemplate = template.Must(template.New("shader").Funcs(template.FuncMap{"uniforms": uniforms}).Parse(exactSource))

// Exact writes materials that carry our equation.
func Exact(_ context.Context, b *bundle.Bundle) error {
	const flatCorner = 0 // meshResource reverses each triangle
	st, materials := shader.OnStage(b, shader.Engine{TopRowFirst: true}, flatCorner)
	materials[0].Program.LoseLastVertex(b, "except in the Compatibility renderer")
	p, store, stored := project{lights: "lights.tscn"}, textureStore(b), map[*scene.Texture]string{}
	for _, m := range materials {
		var f file
		f.Set("resource_name", quote(m.Label()))
		f.SetIf(m.Ground, "render_priority", "-1")
		f.Set("shader", f.external("Shader", addShader(b, m)))
		for _, s := range m.Settings {
			if s.Texture == nil {
				f.Set("shader_parameter/"+s.Name, value(s))
				continue
			}
			if stored[s.Texture] == "" {
				stored[s.Texture] = store(bundle.Stem(s.Texture.Source), s.Texture.Pixels)
			}
			f.Set("shader_parameter/"+s.Name, f.external("Texture2D", stored[s.Texture]))
		}
		b.AddText(m.File+".tres", f.resource("ShaderMaterial"))
		p.materials = append(p.materials, m.File+".tres")
	}
	var lights file
	addEnvironment(&lights, st, presets.Color{})
	lights.node("Lights", "Node3D", "")
	useEnvironment(&lights)
	b.AddText(p.lights, lights.scene())
	p.write(b, st)
	b.Usage = exactUsage
	b.Snippet = "var material: ShaderMaterial = load(" + quote("res://"+p.materials[0]) + ")\n" + materials[0].Assignments(func(s shader.Setting) string {
		return fmt.Sprintf("material.set_shader_parameter(%q, %s)", s.Name, value(s))
	})
	return nil
}

// addShader gives a material's shader file. A shader that writes ALPHA makes all its materials transparent, so those have their own.
func addShader(b *bundle.Bundle, m shader.Shaded) string {
	path := "preset.gdshader"
	switch {
	case m.Ground:
		path = scenery + "ground.gdshader"
	case m.Transparent:
		path = "preset-transparent.gdshader"
	}
	if _, added := b.Files()[path]; !added {
		b.AddText(path, code.Fill(exactTemplate, "shader", m))
	}
	return path
}

func value(s shader.Setting) string {
	if len(s.Numbers) == 1 {
		return s.Literal()
	}
	return fmt.Sprintf("Vector%d(%s)", len(s.Numbers), code.List(code.Number, s.Numbers...))
}

func uniforms(settings []shader.Setting) string {
	group := ""
	return shader.Declare(settings, func(s shader.Setting) (line string) {
		if s.Group != group {
			group, line = s.Group, "group_uniforms "+s.Group+";\n"
		}
		switch {
		case s.Table:
			return line + "uniform sampler2D " + s.Name + " : filter_nearest;"
		case s.Texture != nil:
			return line + "uniform sampler2D " + s.Name + " : hint_default_white, filter_linear_mipmap, repeat_enable;"
		}
		return line + fmt.Sprintf("uniform %s %s = %s;", s.Type(), s.Name, s.Literal())
	})
}
