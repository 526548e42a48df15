package godot

import (
	"context"
	_ "embed"
	"fmt"
	"slices"
	"strings"
	"text/template"

	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/export/internal/shader"
)

const exactUsage = "It is a ShaderMaterial that carries PhongLab's equation and lights. The lights are parameters of each material, " +
	"and Godot's own lights do not affect it. Skinning, blend shapes, MultiMesh and fog work as usual."

//go:embed exact.tmpl
var exactSource string

var exactTemplate = template.Must(template.New("shader").Funcs(template.FuncMap{
	"uniforms": exactUniforms, "support": supportText, "forGodot": forGodot,
}).Parse(exactSource))

var cullModes = [...]string{bothFaces: "cull_disabled", frontFaces: "cull_back", backFaces: "cull_front"}

// Exact writes materials that carry our equation.
func Exact(_ context.Context, b *bundle.Bundle) error {
	const flatCorner = 0 // meshResource reverses each triangle
	st, materials := shader.OnStage(b, shader.Engine{TopRowFirst: true, OwnBackFaces: true}, flatCorner)
	materials[0].Program.LoseLastVertex(b, "except in the Compatibility renderer")
	e := newExport(b, st)
	for i, m := range materials {
		for _, f := range e.materialFiles(i) {
			e.writeMaterial(f, "ShaderMaterial", func(pass materialFile, drawn faces) { e.setExactMaterial(pass, m, drawn) })
			e.reportBlending(i)
		}
	}
	if r := e.newRig(presets.Color{}, nil); r != nil {
		r.finish()
	}
	e.finish(exactUsage, "")
	if e.materials[0] != "" {
		b.Snippet = e.snippet("var material: ShaderMaterial = load("+resourcePath(b, e.materials[0])+")", materials[0].Assignments(func(s shader.Setting) string {
			return fmt.Sprintf("material.set_shader_parameter(%q, %s)", s.Name, vector(s.Numbers...))
		}))
	}
	return nil
}

func (e *export) setExactMaterial(f materialFile, m shader.Shaded, drawn faces) {
	f.Set("shader", f.external("Shader", e.addExactShader(m, drawn)))
	for _, s := range m.Settings {
		switch name := "shader_parameter/" + s.Name; {
		case s.Texture == nil:
			f.Set(name, vector(s.Numbers...))
		case s.Table:
			f.Set(name, f.external("Texture2D", e.textures.addTable(bundle.Stem(s.Texture.Source), s.Texture.Pixels)))
		default:
			f.Set(name, f.external("Texture2D", e.textures.addMap(bundle.Stem(s.Texture.Source), s.Texture.Pixels)))
		}
	}
	if hasMaps(m) {
		setWrapping(f, m.Material)
	}
	e.setEnclosure(f.file, f.index)
	if drawn != backFaces {
		f.Set("script", f.external("Script", e.addSupport("material.gd")))
	}
}

func hasMaps(m shader.Shaded) bool {
	return slices.ContainsFunc(m.Settings, func(s shader.Setting) bool { return s.Texture != nil && !s.Table })
}

// addExactShader gives a pass's shader file. Blending and culling are fixed in a shader, so each combination has its own.
func (e *export) addExactShader(m shader.Shaded, drawn faces) string {
	path := "preset.gdshader"
	switch {
	case m.Ground:
		path = scenery + "ground.gdshader"
	case drawn == backFaces:
		path = "preset-transparent-back.gdshader"
	case m.Transparent:
		path = "preset-transparent.gdshader"
	case drawn == frontFaces:
		path = "preset-culled.gdshader"
	}
	premultiplied := m.Transparent && m.PreserveSpecular
	if premultiplied {
		path = strings.Replace(path, "transparent", "premultiplied", 1)
	}
	e.addOnce(path, func() string {
		return code.Fill(exactTemplate, "shader", struct {
			shader.Shaded
			CullMode                              string
			HasMaps, BlendsAsShown, Premultiplied bool
		}{m, cullModes[drawn], hasMaps(m), e.blendsAsShown(m.Material), premultiplied})
	})
	return path
}

func exactUniforms(settings []shader.Setting) string {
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
