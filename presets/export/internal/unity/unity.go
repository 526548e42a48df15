// Package unity exports the equation as a ShaderLab shader, with a material asset for each material.
package unity

import (
	"context"
	"crypto/sha256"
	"embed"
	"fmt"
	"math"
	"slices"
	"strconv"
	"text/template"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/export/internal/shader"
	"phonglab/presets/export/internal/wavefront"
)

//go:embed *.tmpl
var files embed.FS

var templates = template.Must(template.New("").Funcs(template.FuncMap{
	"hlsl": hlsl, "indent": indent, "plain": plain, "padded": padded,
}).ParseFS(files, "*.tmpl"))

// project is what the templates read.
type project struct {
	*shader.Program
	shader.Stage
	Transparent bool // any material is
	bundle      *bundle.Bundle
}

type material struct {
	project
	Name    string
	Values  []shader.Setting
	Blended bool
}

// Exact writes the shader, the materials, their maps and the mesh, each with its .meta file.
func Exact(_ context.Context, b *bundle.Bundle) error {
	program := shader.New(b, shader.Engine{LeftHanded: true})
	program.LoseSorting(b)
	program.LoseLastVertex(b, "except on OpenGL")
	s, names := b.Scene, b.MaterialNames()
	p := project{Program: program, Stage: program.Both(), bundle: b}
	for i := range names {
		if s.Transparent(i) {
			p.Transparent = true
			b.Lose("%s is blended in the Unity project's colour space, so it matches PhongLab only in a %s project.", b.Material(i), p.ColorSpace())
		}
	}
	b.AddText("Preset.shader", code.Fill(templates, "shader.tmpl", p))
	p.addMeta("Preset.shader", "ShaderImporter:\n  defaultTextures: []\n")
	for i, name := range names {
		m := material{project: p, Name: name, Values: program.Settings(i), Blended: s.Transparent(i)}
		b.AddText(name+".mat", code.Fill(templates, "material.tmpl", m))
		p.addMeta(name+".mat", "NativeFormatImporter:\n  mainObjectFileID: 2100000\n")
		for _, setting := range m.Values {
			if setting.Texture != nil {
				p.addMeta(b.Map(setting.Texture), code.Fill(templates, "texture.tmpl", setting))
			}
		}
	}
	// Unity negates an OBJ file's x. After this half turn, that comes to negating z, as for the lights.
	b.Add("mesh.obj", wavefront.OBJ(wavefront.Placed(s, geom.Scaling(geom.V(-1, 1, -1))), s.Preset, names, ""))
	if program.Uses["vertexColors"] {
		b.Lose("Unity does not read vertex colours from mesh.obj. Use the materials on a mesh of your own that has them.")
	}
	b.Usage, b.Snippet = code.Fill(templates, "usage.tmpl", p), hlsl(program.Constants())
	return nil
}

// GUID is an asset's identity. It comes from the preset's name and the file's, so that exporting again keeps the
// project's references, while other presets can lie beside this one.
func (p project) GUID(file string) string {
	preset := p.bundle.Scene.Preset
	identity := []byte(preset.Name)
	if preset.Name == "" {
		identity = preset.JSON()
	}
	return fmt.Sprintf("%.16x", sha256.Sum256(append(identity, "/"+file...)))
}

func (p project) addMeta(file, importer string) {
	if _, added := p.bundle.Files()[file+".meta"]; !added {
		p.bundle.AddText(file+".meta", fmt.Sprintf("fileFormatVersion: 2\nguid: %s\n%s", p.GUID(file), importer))
	}
}

// Map is the name of a setting's picture.
func (p project) Map(setting shader.Setting) string { return p.bundle.Map(setting.Texture) }

// ColorSpace is Unity's name for the preset's.
func (p project) ColorSpace() string {
	if p.Linear {
		return "Linear"
	}
	return "Gamma"
}

// padded gives a setting's numbers as the four that a Vector property has.
func padded(s shader.Setting) []float64 {
	return slices.Concat(s.Numbers, make([]float64, 4-len(s.Numbers)))
}

// Camera is the scene's camera as the Inspector shows it, in a row of a table.
func (p project) Camera() string {
	s, mirror := p.bundle.Scene, geom.Scaling(geom.V(1, 1, -1))
	view := s.View()
	eye, right, up, forward := mirror.Point(view.Eye), mirror.Direction(view.Right), mirror.Direction(view.Up), mirror.Direction(view.Back.Neg())
	// Unity turns about Z, then X, then Y.
	pitch, yaw, roll := math.Asin(geom.Clamp(-forward.Y, -1, 1)), math.Atan2(forward.X, forward.Z), math.Atan2(right.Y, up.Y)
	if math.Abs(forward.Y) > 1-1e-9 {
		yaw, roll = math.Atan2(-right.Z, right.X), 0
	}
	rounded := func(x float64) string { return code.Number(geom.Round(x, 4)) }
	background := s.Preset.Stage.Background.Convert(s.Preset.ColorSpace, presets.Direct)
	return fmt.Sprintf("| %s | %s | %s | %s |", code.List(rounded, eye.X, eye.Y, eye.Z),
		code.List(rounded, geom.Degrees(pitch), geom.Degrees(yaw), geom.Degrees(roll)), rounded(view.FOV), code.List(rounded, background[:]...))
}

// plain writes a number without an exponent, which ShaderLab does not read.
func plain(x float64) string { return strconv.FormatFloat(x, 'f', -1, 32) }
