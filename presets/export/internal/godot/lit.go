package godot

import (
	"cmp"
	"context"
	_ "embed"
	"fmt"
	"maps"
	"path"
	"strings"
	"text/template"

	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/export/internal/folder"
	"phonglab/presets/export/internal/lit"
	"phonglab/presets/export/internal/shader"
	"phonglab/presets/export/internal/stage"
)

const (
	litMaterialUsage = "It runs PhongLab's equation on the lights of your scene, where a white light of energy 1 acts as one of intensity 1 " +
		"in PhongLab. A script can change its numbers with `set_shader_parameter`, by the names that the inspector shows."
	litLightsUsage = "The lights are ordinary Godot lights, which a script can move, dim, tint and hide, and they light your other materials too."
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
		for _, f := range e.materialFiles(i) {
			e.writeMaterial(f, "ShaderMaterial", func(pass materialFile, drawn faces) { e.setLitMaterial(pass, m, drawn) })
		}
		if i >= len(data.Materials) {
			continue
		}
		variable := variables.Identifier("material", e.stage.Materials[i].Name)
		snippet = append(snippet, fmt.Sprintf("var %s: ShaderMaterial = load(%s)", variable, resourcePath(b, e.materials[i])))
		if m.Transparent {
			e.Lose("%s: its transparent faces are sorted by depth only on the export's own meshes, up to %d triangles each. "+
				"On other meshes, all back faces are drawn first, then all front faces.", e.Material(i), maxSorted)
		}
		e.reportBlending(i)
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

func (e *export) setLitMaterial(f materialFile, m lit.Material, drawn faces) {
	f.Set("shader", f.external("Shader", e.addLitShader(f, m, drawn)))
	values := maps.Clone(m.Uniforms)
	for _, row := range shader.MatrixRows(e.stage.ModelFromMesh()) {
		values[row.Name] = row.Numbers
	}
	for _, uniform := range lit.Uniforms {
		f.Set("shader_parameter/"+uniform.Name, vector(values[uniform.Name]...))
	}
	for _, slot := range lit.Maps {
		if picture := m.Maps[slot.Name]; picture != nil {
			f.Set("shader_parameter/"+slot.Name, f.external("Texture2D", e.textures.addMap(bundle.Stem(picture.Texture.Source), picture.Pixels)))
		}
	}
	setWrapping(f, &e.stage.Materials[f.index])
	e.setEnclosure(f.file, f.index)
	f.Set("script", f.external("Script", e.addSupport("light_table.gd", "material.gd", "lit_material.gd")))
	f.needs(support+"light_table.gd", support+"material.gd", support+"lit.gdshaderinc", support+"equation.gdshaderinc",
		support+"color.gdshaderinc", support+"wrap.gdshaderinc", support+"blend.gdshaderinc")
}

// addLitShader writes the few lines that choose a pass's blending, culling and maps. The rest is in a file that all share.
func (e *export) addLitShader(f materialFile, m lit.Material, drawn faces) string {
	const shared = support + "lit.gdshaderinc"
	e.addSupport("color.gdshaderinc", "wrap.gdshaderinc", "blend.gdshaderinc")
	e.addOnce(support+"equation.gdshaderinc", func() string { return forGodot(lit.Code() + "\n" + lit.Sampling()) })
	e.addOnce(shared, func() string {
		return code.Fill(litTemplate, "shared", struct {
			Uniforms []lit.Uniform
			Maps     []lit.Map
		}{lit.Uniforms, lit.Maps})
	})
	pass := struct {
		Modes, Defines []string
		Shared         string
	}{Modes: []string{cullModes[drawn]}}
	if m.Transparent {
		// Only a material with this mode can be transparent and cast a shadow.
		pass.Modes, pass.Defines = append(pass.Modes, "depth_prepass_alpha"), append(pass.Defines, "IS_TRANSPARENT")
	}
	if m.Premultiplied {
		pass.Modes, pass.Defines = append(pass.Modes, "blend_premul_alpha"), append(pass.Defines, "IS_PREMULTIPLIED")
	}
	if e.stage.Materials[f.index].Mapping == presets.BoxMapping {
		pass.Defines = append(pass.Defines, "HAS_BOX_MAPPING")
	}
	if e.blendsAsShown(&e.stage.Materials[f.index]) {
		pass.Defines = append(pass.Defines, "BLENDS_AS_SHOWN")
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
	name := strings.TrimSuffix(e.materials[f.index], ".tres")
	if drawn == backFaces {
		name += ".back"
	}
	pass.Shared = relative(name, shared)
	// The game's own materials may name this file.
	e.addOnce(name+".gdshader", func() string { return code.Fill(litTemplate, "pass", pass) })

	// Godot compiles each shader file apart, so materials with the same switches share one.
	pass.Shared = path.Base(shared)
	text := code.Fill(litTemplate, "pass", pass)
	name = support + "lit-" + folder.Digest([]byte(text))[:8] + ".gdshader"
	e.addOnce(name, func() string { return text })
	return name
}
