// Package ownshader exports a preset as the values of the uniforms of the user's own shader.
package ownshader

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"phonglab/internal/property"
	"phonglab/internal/usershader"
	"phonglab/internal/usershader/binding"
	"phonglab/internal/usershader/diagnosis"
	"phonglab/internal/usershader/sandbox"
	"phonglab/internal/usershader/source"
	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
)

// Target describes this export to the command line and the dialog.
var Target = bundle.Target{
	Name: "uniforms", Title: "Your own shader",
	Summary: "The preset's numbers under the names of your own shader's uniforms, as JSON and as a C header.",
	Exact:   write,
}

// aspect is that of preview.png.
const aspect = 4.0 / 3

// uniform is one variable's value.
type uniform struct {
	*binding.Input
	name    string
	numbers []float64
	inWorld []float64 // set for a light's place in view space, which a program with its own camera must work out again
}

func (u uniform) ofCamera() bool { return u.Kind == sandbox.Matrix || (u.IsPlace() && !u.OfLight()) }

func write(ctx context.Context, b *bundle.Bundle) error {
	shader, err := studied(ctx, b)
	if err != nil {
		return err
	}
	feed, names := shader.Layout.NewFeed(b.Scene, aspect), b.MaterialNames()
	materials := make([][]uniform, len(names))
	var steps []string
	for i, name := range names {
		var own []string
		materials[i], own = uniformsOf(b, feed, i)
		steps = append(steps, own...)
		if i > 0 {
			b.AddText("uniforms-"+name+".json", asJSON(materials[i]))
		}
	}
	b.AddText("uniforms.json", asJSON(materials[0]))
	b.AddText("uniforms.h", header(b, feed, names, materials))
	for _, loss := range slices.Concat(feed.Losses, diagnosis.Of(shader).Warnings()) {
		b.Lose("%s", strings.Replace(loss, shader.Fragment.Path, filepath.Base(shader.Fragment.Path), 1))
	}
	b.Snippet = "#include \"uniforms.h\"\n\nphonglab_set_material(program, 0, view);\n"
	b.Usage = code.Fill(templates, "usage.tmpl", struct {
		Names, Steps []string
	}{names, steps})
	return nil
}

// studied keeps its result for the next export of a live link, for as long as the shader and its bindings stay the same.
func studied(ctx context.Context, b *bundle.Bundle) (*usershader.Shader, error) {
	named := b.Scene.Preset.Shader
	if !named.IsSet() {
		return nil, errors.New("the preset names no shader; give one with --shader VERT,FRAG")
	}
	pair, err := usershader.Read(b.Scene.Preset)
	if err != nil {
		return nil, err
	}
	type key struct {
		source.Pair
		bindings string
	}
	type result struct{ shader *usershader.Shader } // nil until a study succeeds
	kept := bundle.Cached(b, key{pair, fmt.Sprintf("%q", named.Bindings)}, func() *result { return &result{} })
	if kept.shader == nil {
		kept.shader, err = usershader.Study(ctx, pair, named.Bindings)
	}
	return kept.shader, err
}

// uniformsOf also says, in Markdown, what the program must give the samplers and the attributes.
func uniformsOf(b *bundle.Bundle, feed *binding.Feed, material int) (uniforms []uniform, steps []string) {
	values, setting := feed.Material(material)
	packed, owners := feed.Pack(values)
	for i, in := range owners {
		u := uniform{Input: in, name: source.Name(in.Name), numbers: packed[i].Numbers}
		switch {
		case in.Written != nil || in.Kind == sandbox.Other || (in.Attribute && in.Role != binding.VertexColor):
		case in.Attribute || in.Kind == sandbox.Sampler:
			steps = append(steps, fmt.Sprintf("%s: give `%s` %s.", code.Markdown(b.Material(material)), u.name, picture(b, feed, material, u)))
		case in.Role == binding.Unknown && in.Part == 0 && in.Basis != binding.NotKnown: // it is left to the program
		default:
			if in.IsPlace() && in.OfLight() && in.Unit == binding.InView {
				xyz, w := setting.Place(binding.Meaning{Role: in.Role, Light: in.Light})
				u.inWorld = []float64{xyz.X, xyz.Y, xyz.Z, w}
			}
			uniforms = append(uniforms, u)
		}
	}
	return uniforms, steps
}

func picture(b *bundle.Bundle, feed *binding.Feed, material int, u uniform) string {
	color := "(" + code.List(code.Number, u.numbers[:3]...) + ")"
	white := binding.RGB(u.numbers) == presets.Color{1, 1, 1}
	if !white && u.Role != binding.NormalMap && u.Role != binding.Fixed {
		b.Lose("No uniform can hold the colour that %s stands for. README.md says what to put into it.", u.name)
	}
	switch texture := feed.Map(material, u.Role); {
	case u.Attribute:
		return "the colour " + color
	case texture == nil:
		return "a picture of the one colour " + color
	case white || u.Role == binding.NormalMap:
		return code.Markdown(b.Map(texture)) + ", bottom row first"
	default:
		return code.Markdown(b.Map(texture)) + " multiplied by " + color + ", bottom row first"
	}
}

// asJSON has a number for a scalar, and a list for a vector or for a matrix's columns.
func asJSON(uniforms []uniform) string {
	var members []string
	for _, u := range uniforms {
		value := code.List(code.Number, u.numbers...)
		if len(u.numbers) > 1 {
			value = "[" + value + "]"
		}
		members = append(members, property.Member(u.name, value))
	}
	return property.Block("{", members, "}") + "\n"
}
