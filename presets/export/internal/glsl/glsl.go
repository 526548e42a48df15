// Package glsl exports the equation as a pair of shaders, for OpenGL 3.3 and for OpenGL ES 3.0 or WebGL 2.
package glsl

import (
	"context"
	"embed"
	"encoding/json"
	"fmt"
	"text/template"

	"phonglab/internal/geom"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/export/internal/shader"
	"phonglab/presets/export/internal/wavefront"
)

//go:embed *.tmpl
var files embed.FS

var templates = template.Must(template.New("").ParseFS(files, "*.tmpl"))

// Exact writes the shaders, the values of their uniforms, and the mesh.
func Exact(_ context.Context, b *bundle.Bundle) error {
	program := shader.New(b, shader.Engine{TopRowFirst: true})
	program.LoseLinearBlending(b)
	for _, name := range []string{"preset", "preset.es"} {
		es := name == "preset.es"
		b.AddText(name+".vert", trim(code.Fill(templates, "vert.tmpl", file{Program: program, Stage: program.Vertex(), ES: es}), program))
		b.AddText(name+".frag", trim(code.Fill(templates, "frag.tmpl", file{Program: program, Stage: program.Pixel(), ES: es}), program))
	}
	s, names := b.Scene, b.MaterialNames()
	if b.HasMesh() {
		b.Add("mesh.obj", wavefront.Placed(b, s, geom.Identity()).OBJ(b, names, ""))
	}
	b.Usage, b.Snippet = code.Fill(templates, "usage.tmpl", usage{Program: program, HasMesh: b.HasMesh()}), program.Constants()

	data, err := json.MarshalIndent(describe(b, program, names), "", "  ")
	b.Add("uniforms.json", append(data, '\n'))
	return err
}

type usage struct {
	*shader.Program
	HasMesh bool
}

type file struct {
	*shader.Program
	shader.Stage
	ES bool
}

// Initialised declares uniforms that start with the preset's values.
func (f file) Initialised() string {
	return shader.Declare(f.Stage.Settings, func(s shader.Setting) string {
		if s.Texture != nil {
			return fmt.Sprintf("uniform sampler2D %s;", s.Name)
		}
		return fmt.Sprintf("uniform %s %s = %s;", s.Type(), s.Name, s.Literal())
	})
}

// Samplers declares the textures alone.
func (f file) Samplers() string {
	return shader.Declare(f.Stage.Settings, func(s shader.Setting) string {
		if s.Texture == nil {
			return ""
		}
		return fmt.Sprintf("uniform sampler2D %s;", s.Name)
	})
}
