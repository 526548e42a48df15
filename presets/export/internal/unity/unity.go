// Package unity exports to Unity: PhongLab's equation as a shader for the built-in render pipeline, and fitted Simple
// Lit materials with their lights for the Universal Render Pipeline.
package unity

import (
	"context"
	"embed"
	"fmt"
	"slices"
	"text/template"

	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/export/internal/shader"
)

//go:embed *.tmpl
var files embed.FS

var templates = template.Must(template.New("").Funcs(template.FuncMap{
	"hlsl": hlsl, "indent": indent, "plain": plain, "padded": padded, "color": color, "next": func(i int) int { return i + 1 },
}).ParseFS(files, "*.tmpl"))

// shaderFile is what the shader's template reads.
type shaderFile struct {
	*shader.Program
	shader.Stage
	GUID        string
	Transparent bool // any material is
}

// usage is what the READMEs' templates read.
type usage struct {
	Materials      []string // files
	Lights, Mesh   string   // files, or ""
	Camera         string
	LightsOnCamera bool
	Ambient        string
}

// Exact writes the shader, the materials, their maps and the mesh.
func Exact(_ context.Context, b *bundle.Bundle) error {
	program := shader.New(b, shader.Engine{LeftHanded: true})
	program.LoseSorting(b)
	program.LoseLastVertex(b, "except on OpenGL")
	a := newAssets(b)
	shaderAsset := a.reserve("Preset.shader", shaderImporter, nil)
	source := shaderFile{Program: program, Stage: program.Both(), GUID: shaderAsset.GUID}
	space := map[bool]string{false: "Gamma", true: "Linear"}[program.Linear]
	for i := range b.Scene.Preset.Materials {
		if b.Scene.Transparent(i) {
			source.Transparent = true
			b.Lose("%s is blended in the Unity project's colour space, so it matches PhongLab only in a %s project.", b.Material(i), space)
		}
	}
	b.AddText(shaderAsset.File, code.Fill(templates, "shader.tmpl", source))
	page, names := usage{Camera: cameraRow(b)}, b.MaterialNames()
	for i := range names {
		m := a.newMaterial(i, names[i], shaderAsset.GUID)
		a.setExact(m, &b.Scene.Preset.Materials[i], program.Settings(i))
		m.setFloat("depthWrite", float64(flag(!b.Scene.Transparent(i))))
		m.setFloat("sourceBlend", sourceBlend(&b.Scene.Preset.Materials[i]))
		a.addMaterial(m)
		page.Materials, names[i] = append(page.Materials, m.File), m.Name()
	}
	page.Mesh = addMesh(b, names)
	b.Usage, b.Snippet = code.Fill(templates, "exact", page), hlsl(program.Constants())
	return nil
}

func (a *assets) setExact(m *material, source *presets.Material, settings []shader.Setting) {
	m.setFloat("cullMode", cullMode(source))
	for _, s := range settings {
		switch {
		case s.Table:
			m.setTexture(s.Name, a.texture(bundle.Stem(s.Texture.Source), s.Texture.Pixels, tableTexture, source))
		case s.Texture != nil:
			m.setTexture(s.Name, a.texture(bundle.Stem(s.Texture.Source), s.Texture.Pixels, dataTexture, source))
		case len(s.Numbers) == 1:
			m.setFloat(s.Name, s.Numbers[0])
		default:
			m.setColor(s.Name, presets.Color(padded(s)[:3]), padded(s)[3])
		}
	}
}

// padded gives a setting's numbers as the four that a Vector property has.
func padded(s shader.Setting) []float64 {
	return slices.Concat(s.Numbers, make([]float64, 4-len(s.Numbers)))
}

func color(c presets.Color, alpha float64) string {
	return fmt.Sprintf("{r: %s, g: %s, b: %s, a: %s}", plain(c[0]), plain(c[1]), plain(c[2]), plain(alpha))
}
