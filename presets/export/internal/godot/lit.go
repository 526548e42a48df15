package godot

import (
	"cmp"
	"context"
	_ "embed"
	"fmt"
	"path"
	"strings"
	"text/template"

	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/export/internal/lit"
	"phonglab/presets/export/internal/stage"
)

const (
	litMaterialUsage = "It runs PhongLab's equation on the lights of your scene, where a white light of energy 1 acts as one of intensity 1 " +
		"in PhongLab. A script can change its numbers with `set_shader_parameter`, by the names that the inspector shows."
	litLightsUsage = "They are ordinary Godot lights, which a script can move, dim, tint and hide, and they light your other materials too."
)

//go:embed lit.tmpl
var litSource string

var litTemplate = template.Must(template.New("lit").Parse(litSource))

// Lit writes materials that run our equation on Godot's own lights.
func Lit(_ context.Context, b *bundle.Bundle) error {
	data := lit.New(b)
	demo := cmp.Or(data.Demo, &lit.Demo{})
	e := newExport(b, stage.New(b, b.Simplified, stage.Options{Colors: b.Scene.Preset.ColorSpace}))
	materials := append(append([]lit.Material{}, data.Materials...), demo.Materials...)
	if demo.Ground != nil {
		materials = append(materials, *demo.Ground)
	}
	var variables code.Names
	var snippet []string
	for i, m := range materials {
		f, source := e.materialFile(i), &e.stage.Materials[i]
		if f == nil {
			continue
		}
		e.writeMaterial(f, "ShaderMaterial", source, func(drawn faces) { e.setLitMaterial(f, source, m, drawn) })
		if i < len(data.Materials) {
			snippet = append(snippet, fmt.Sprintf("var %s: ShaderMaterial = load(%s)", variables.Identifier("material", source.Name), resourcePath(b, f.name)))
			e.reportBlending(i)
		}
	}
	if rig := cmp.Or(data.Rig, demo.Rig); rig != nil {
		data.ReplaceHemispheres(b, rig)
		e.addLitRig(rig)
	}
	if b.HasLights() {
		snippet = append(snippet, e.instantiateLights())
	}
	e.finish(litMaterialUsage, litLightsUsage)
	b.Snippet = e.snippet(snippet...)
	return nil
}

func (e *export) setLitMaterial(f *file, source *stage.Material, m lit.Material, drawn faces) {
	f.Set("shader", f.external("Shader", e.addLitShader(f.name, m, drawn)))
	for _, uniform := range lit.Uniforms {
		f.Set("shader_parameter/"+uniform.Name, vector(m.Uniforms[uniform.Name]...))
	}
	for _, slot := range lit.Maps {
		if picture := m.Maps[slot.Name]; picture != nil {
			f.Set("shader_parameter/"+slot.Name, f.external("Texture2D", e.textures.addMap(bundle.Stem(picture.Texture.Source), picture.Pixels)))
		}
	}
	setWrapping(f, source)
	f.Set("script", f.external("Script", e.addSupport("light_table.gd", "material.gd", "lit_material.gd")))
}

// addLitShader writes the few lines that choose a pass's blending, culling and maps. The rest is in a file that all share.
func (e *export) addLitShader(material string, m lit.Material, drawn faces) string {
	const shared = support + "lit.gdshaderinc"
	e.addSupport("color.gdshaderinc", "wrap.gdshaderinc")
	e.addOnce(support+"equation.gdshaderinc", func() string { return lit.Code() + "\n" + withWrapping(lit.Sampling()) })
	e.addOnce(shared, func() string {
		return code.Fill(litTemplate, "shared", struct {
			Uniforms []lit.Uniform
			Maps     []lit.Map
		}{lit.Uniforms, lit.Maps})
	})
	pass := struct {
		Modes, Defines []string
		Shared         string
	}{Modes: []string{cullModes[drawn]}, Shared: relative(material, shared)}
	if m.Transparent {
		// Only a material with this mode can be transparent and cast a shadow.
		pass.Modes, pass.Defines = append(pass.Modes, "depth_prepass_alpha"), append(pass.Defines, "IS_TRANSPARENT")
	}
	switch {
	case drawn == backFaces:
		pass.Defines = append(pass.Defines, "HAS_TWO_PASSES", "IS_BACK_PASS")
	case m.Transparent && !m.CullBack: // on a sorted mesh, this pass draws the back faces too
		pass.Modes[0], pass.Defines = cullModes[bothFaces], append(pass.Defines, "HAS_TWO_PASSES")
	}
	if m.Uniforms["alphaCutoff"][0] > 0 {
		pass.Defines = append(pass.Defines, "HAS_CUTOFF")
	}
	for _, slot := range lit.Maps {
		if picture := m.Maps[slot.Name]; picture != nil {
			if pass.Defines = append(pass.Defines, slot.Define); picture.SRGB {
				pass.Defines = append(pass.Defines, "DECODE_"+strings.TrimPrefix(slot.Define, "HAS_"))
			}
		}
	}
	name := strings.TrimSuffix(material, path.Ext(material))
	if drawn == backFaces {
		name += ".back"
	}
	text := code.Fill(litTemplate, "pass", pass)
	e.AddText(name+".gdshader", text) // a game may name this file itself
	return e.firstShader(text, name+".gdshader")
}

// firstShader gives the first file that has a shader's text. Godot compiles each file that a material uses, equal or not.
func (e *export) firstShader(text, file string) string {
	if e.shaders == nil {
		e.shaders = map[string]string{}
	}
	if e.shaders[text] == "" {
		e.shaders[text] = file
	}
	return e.shaders[text]
}

// reportBlending names what a transparent material loses in the project's renderer.
func (e *export) reportBlending(index int) {
	if !e.stage.Materials[index].Transparent {
		return
	}
	e.Lose("%s: its transparent faces are sorted by depth only on the export's own meshes, up to %d triangles each. "+
		"On other meshes, all back faces are drawn first, then all front faces.", e.Material(index), maxSorted)
	switch linear := e.stage.Preset.ColorSpace == presets.Linear; {
	case linear && compatibility(e.Bundle):
		e.Lose("%s: the Compatibility renderer blends it in sRGB, not in linear light, so it looks darker.", e.Material(index))
	case !linear && !compatibility(e.Bundle):
		e.Lose("%s: the Forward+ and Mobile renderers blend it in linear light, so it looks lighter. A linear preset avoids that.", e.Material(index))
	}
}
