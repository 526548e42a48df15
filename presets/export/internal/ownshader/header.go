package ownshader

import (
	"embed"
	"fmt"
	"slices"
	"strings"
	"text/template"

	"phonglab/internal/usershader/binding"
	"phonglab/internal/usershader/sandbox"
	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
)

//go:embed *.tmpl
var files embed.FS

var templates = template.Must(template.New("").ParseFS(files, "*.tmpl"))

func cFloat(x float64) string { return code.Float(x) + "f" }

func header(b *bundle.Bundle, feed *binding.Feed, names []string, materials [][]uniform) string {
	type material struct {
		Name  string
		Calls []string
	}
	background := b.Scene.Preset.Stage.Background.Convert(b.Scene.Preset.ColorSpace, presets.Direct)
	data := struct {
		View, Background string
		Materials        []material
		Camera           []string
	}{View: code.List(cFloat, feed.Setting.View[:]...), Background: code.List(cFloat, background[:]...)}
	for i, uniforms := range materials {
		m := material{Name: code.Comment(names[i])}
		for _, u := range uniforms {
			switch {
			case u.Block != "":
				b.Lose("uniforms.h cannot set the members of the uniform block %s. Fill its buffer from uniforms.json.", u.Block)
			case strings.HasPrefix(u.name, "gl_"):
				b.Lose("uniforms.h cannot set built-in uniforms such as gl_LightSource. The opengl export sets those.")
			case !u.ofCamera():
				m.Calls = append(m.Calls, call(u))
			case i == 0:
				data.Camera = append(data.Camera, call(u))
			}
		}
		data.Materials = append(data.Materials, m)
	}
	return code.Fill(templates, "header.tmpl", data)
}

// call needs no escapes, since a name has passed the GLSL compiler.
func call(u uniform) string {
	four := func(numbers []float64) string {
		return code.List(cFloat, slices.Concat(numbers, []float64{0, 0, 0})[:4]...)
	}
	switch {
	case u.Kind == sandbox.Matrix:
		return fmt.Sprintf(`{ const float m[16] = {%s}; phonglab_matrix(program, "%s", %d, m); }`,
			code.List(cFloat, u.numbers...), u.name, u.Size)
	case u.inWorld != nil:
		return fmt.Sprintf(`phonglab_in_view(program, "%s", %d, view, %s);`, u.name, u.Size, four(u.inWorld))
	}
	kind := map[sandbox.Kind]rune{sandbox.Float: 'f', sandbox.Integer: 'i', sandbox.Boolean: 'i', sandbox.Unsigned: 'u'}[u.Kind]
	return fmt.Sprintf(`phonglab_vector(program, "%s", '%c', %d, %s);`, u.name, kind, u.Size, four(u.numbers))
}
