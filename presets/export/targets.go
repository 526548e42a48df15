package export

import (
	"context"
	"fmt"
	"strings"

	"phonglab/presets/export/internal/babylon"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/glsl"
	"phonglab/presets/export/internal/gltf"
	"phonglab/presets/export/internal/godot"
	"phonglab/presets/export/internal/mtl"
	"phonglab/presets/export/internal/opengl"
	"phonglab/presets/export/internal/povray"
	"phonglab/presets/export/internal/threejs"
	"phonglab/presets/export/internal/unity"
)

// Target is an engine or a format.
type Target struct {
	Name, Title, Summary string
	OffersExact          bool // Options.Exact makes a difference
	AlwaysExact          bool
}

type writer func(context.Context, *bundle.Bundle) error

// A target that is always exact has no stock writer.
var targets = []struct {
	name, title, summary string
	stock, exact         writer
}{
	{name: "threejs", title: "three.js", summary: "A scene for ObjectLoader, and a page that shows it.", stock: threejs.Stock, exact: threejs.Exact},
	{name: "babylon", title: "Babylon.js", summary: "A .babylon scene, and a page that shows it.", stock: babylon.Stock, exact: babylon.Exact},
	{name: "gltf", title: "glTF", summary: "PBR materials for Blender and most engines, alone and in a lit scene.", stock: gltf.Stock},
	{name: "godot", title: "Godot 4", summary: "Materials, a scene of lights, and a project that shows them.", stock: godot.Stock, exact: godot.Exact},
	{name: "unity", title: "Unity", summary: "A shader with PhongLab's equation, and a material asset for each material.", exact: unity.Exact},
	{name: "povray", title: "POV-Ray", summary: "Textures and lights to include, and a scene that shows them.", stock: povray.Stock},
	{name: "glsl", title: "GLSL", summary: "PhongLab's equation as shaders for OpenGL 3.3, OpenGL ES 3.0 and WebGL 2.", exact: glsl.Exact},
	{name: "opengl", title: "fixed-function OpenGL", summary: "A C header of glMaterial and glLight calls.", stock: opengl.Stock},
	{name: "mtl", title: "Wavefront MTL", summary: "The materials' numbers and maps, with the mesh as OBJ.", stock: mtl.Stock},
}

// Targets lists what a scene can be exported to.
func Targets() []Target {
	list := make([]Target, len(targets))
	for i, t := range targets {
		list[i] = Target{Name: t.name, Title: t.title, Summary: t.summary, OffersExact: t.stock != nil && t.exact != nil, AlwaysExact: t.stock == nil}
	}
	return list
}

func choose(options Options) (Target, writer, error) {
	var names, exact []string
	for _, t := range targets {
		if names = append(names, t.name); t.exact != nil {
			exact = append(exact, t.name)
		}
	}
	for i, t := range targets {
		switch {
		case t.name != options.Target:
		case options.Exact && t.exact == nil:
			return Target{}, nil, fmt.Errorf("%s cannot carry a shader, so it has no exact export; the targets that do are %s", t.name, strings.Join(exact, ", "))
		case options.Exact || t.stock == nil:
			return Targets()[i], t.exact, nil
		default:
			return Targets()[i], t.stock, nil
		}
	}
	return Target{}, nil, fmt.Errorf("there is no target named %q; the targets are %s", options.Target, strings.Join(names, ", "))
}
