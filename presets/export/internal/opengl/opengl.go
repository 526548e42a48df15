// Package opengl exports a C header of fixed-function OpenGL calls.
package opengl

import (
	"cmp"
	"context"
	_ "embed"
	"fmt"
	"slices"
	"strings"
	"text/template"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/export/internal/wavefront"
	"phonglab/presets/lighting"
	"phonglab/presets/scene"
)

const usage = "Include `preset.h` from C or C++, after your OpenGL header. It needs a compatibility profile.\n\n" +
	"```c\nphonglab_camera(width / (double)height); /* or your own: leave only the view on the modelview matrix */\n" +
	"phonglab_lights();\nphonglab_material(0);\n/* draw */\n```\n\n" +
	"Where `phonglab_diffuse_map(index)` names a picture, bind it as a texture with its bottom row first, call " +
	"`phonglab_texture_parameters(index)`, and enable `GL_TEXTURE_2D`."

//go:embed header.tmpl
var source string

var templates = template.Must(template.New("header").Funcs(template.FuncMap{
	"comment": code.Comment, "float": float, "floats": floats, "number": code.Float, "wrap": wrap,
}).Parse(source))

func float(x float64) string { return code.Float(x) + "f" }

func floats(values []float64) string { return "{" + code.List(float, values...) + "}" }

// wrap gives numbers for the constants that Windows' header lacks.
func wrap(mode presets.Wrap) string {
	return cmp.Or(map[presets.Wrap]string{
		presets.WrapClamp: "0x812F /* GL_CLAMP_TO_EDGE */", presets.WrapMirror: "0x8370 /* GL_MIRRORED_REPEAT */",
	}[mode], "GL_REPEAT")
}

// switches are the states that some material turns on. Others turn only these off, and leave the rest to the program.
type switches struct{ Cutoff, Cull bool }

type header struct {
	*presets.Preset
	Materials                       []material
	Lights                          []light
	Unused                          []int // the lights to disable
	GlobalAmbient, Background, View []float64
	Near, Far, Top                  float64
	Mapped                          bool
}

type material struct {
	presets.Material
	Ambient, Diffuse, Specular, Emission []float64
	Map                                  string
	Blended                              bool
	Any                                  *switches
}

type light struct {
	presets.Light
	ID                                              string
	Ambient, Diffuse, Specular, Position, Direction []float64
}

// Stock writes the header, the diffuse maps and the mesh.
func Stock(_ context.Context, b *bundle.Bundle) error {
	b.Simplified = reduce(b)
	s, p := b.Simplified, b.Simplified.Preset
	h := header{Preset: p, GlobalAmbient: four(p.Shading.GlobalAmbient, 1), Background: four(p.Stage.Background, 1)}
	h.placeCamera(s)
	var used switches
	for i, m := range p.Materials {
		used = switches{Cutoff: used.Cutoff || m.AlphaCutoff > 0, Cull: used.Cull || m.Cull == presets.CullBack}
		r, file := lighting.Reflectance(&m), b.Map(s.Textures[i].Diffuse)
		h.Mapped = h.Mapped || file != ""
		h.Materials = append(h.Materials, material{
			Material: m, Ambient: four(r.Ambient, 1), Diffuse: four(r.Diffuse, m.Opacity), Specular: four(r.Specular, 1),
			Emission: four(r.Emissive, 1), Map: file, Blended: s.Transparent(i), Any: &used,
		})
	}
	for i := range maxLights {
		if i < len(p.Lights) {
			h.Lights = append(h.Lights, newLight(i, p.Lights[i]))
		} else {
			h.Unused = append(h.Unused, i)
		}
	}
	b.AddText("preset.h", code.Fill(templates, "header", h))
	b.Usage, b.Snippet = usage, h.snippet(b)
	if b.HasMesh() {
		b.Usage += " `mesh.obj` is the mesh, already placed in the world."
		b.Add("mesh.obj", wavefront.Placed(b, s, geom.Identity()).OBJ(b, b.MaterialNames(), ""))
	}
	return nil
}

func four(values [3]float64, last float64) []float64 { return append(values[:], last) }

func newLight(slot int, l presets.Light) light {
	made := light{
		Light: l, ID: fmt.Sprint("GL_LIGHT", slot), Position: four(l.Position, 1), Direction: slices.Clone(l.Direction[:]),
		Ambient: four(l.Ambient.Scale(l.Intensity), 1), Diffuse: four(l.Diffuse.Scale(l.Intensity), 1), Specular: four(l.Specular.Scale(l.Intensity), 1),
	}
	if !l.Type.HasPosition() {
		made.Position = four(geom.From(l.Direction).Neg().Array(), 0)
	}
	return made
}

func (h *header) placeCamera(s *scene.Scene) {
	view := s.View()
	center, radius := s.Bounds()
	matrix := view.WorldFromEye().Inverse()
	h.View, h.Far = matrix[:], 10*(view.Eye.Sub(center).Len()+radius)
	h.Near = h.Far / 2000
	h.Top = h.Near / view.Focal(2)
}

func (h *header) snippet(b *bundle.Bundle) string {
	var blocks []string
	if b.HasMaterials() {
		blocks = append(blocks, code.Fill(templates, "material", h.Materials[0]))
	}
	if b.HasLights() {
		for _, l := range h.Lights {
			blocks = append(blocks, code.Fill(templates, "light", l))
		}
	}
	return strings.ReplaceAll(strings.Join(blocks, "\n"), "\n\t", "\n") + "\n"
}
