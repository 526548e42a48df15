// Package shaders holds the GLSL source. equation.glsl, material.glsl, area.glsl, bump.glsl, box.glsl and srgb.glsl serve the
// exports as well as the preview, so they keep to what GLSL ES, Godot's language and HLSL share: no arrays, no struct
// constructors, no vector made of a single number, and no uniforms.
package shaders

import (
	"embed"
	"regexp"
)

//go:embed *.glsl *.vert *.frag
var files embed.FS

var include = regexp.MustCompile(`(?m)^#include "(.+)"\r?$`)

// Source is a file's text, with the first #include of each file replaced by that file. It panics on a name that is not embedded.
func Source(name string) string { return expand(name, map[string]bool{}) }

func expand(name string, seen map[string]bool) string {
	if seen[name] {
		return ""
	}
	seen[name] = true
	text, err := files.ReadFile(name)
	if err != nil {
		panic(err)
	}
	return include.ReplaceAllStringFunc(string(text), func(line string) string {
		return expand(include.FindStringSubmatch(line)[1], seen)
	})
}
