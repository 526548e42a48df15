// Package mtl exports a Wavefront material library, and the mesh that uses it.
package mtl

import (
	"context"
	"fmt"
	"image"
	"slices"
	"strings"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/export/internal/wavefront"
	"phonglab/presets/lighting"
	"phonglab/presets/scene"
)

const usage = "Put `mtllib preset.mtl` at the top of an OBJ file, and keep any `maps` folder beside it.%s\n\n" +
	"The numbers are the preset's, with ka, kd and ks multiplied in. Programs read " +
	"them differently: Blender takes `Kd` as linear and three.js as sRGB. For the same look in one of them, export to glTF or three.js."

// Stock writes the library and the mesh.
func Stock(_ context.Context, b *bundle.Bundle) error {
	s, names := b.Scene, materialNames(b)
	var library strings.Builder
	for i, name := range names {
		fmt.Fprintf(&library, "\nnewmtl %s\n", name)
		writeNumbers(&library, &s.Preset.Materials[i])
		writeMaps(&library, b, i)
	}
	b.AddText("preset.mtl", fmt.Sprintf("# PhongLab colorSpace: %s\n%s", s.Preset.ColorSpace, &library))
	meshUsage := ""
	if b.HasMesh() {
		meshUsage = " `scene.obj` is the preset's own mesh, set up in that way."
		b.Add("scene.obj", wavefront.Placed(b, s, geom.Identity()).OBJ(b, names, "preset.mtl"))
	}
	b.Usage, b.Snippet = fmt.Sprintf(usage, meshUsage), strings.TrimPrefix(library.String(), "\n")
	lose(b)
	return nil
}

// materialNames keeps names as they are wherever MTL can hold them, since a model finds its materials by name.
func materialNames(b *bundle.Bundle) []string {
	var taken code.Names
	names := make([]string, len(b.Scene.Preset.Materials))
	for i, m := range b.Scene.Preset.Materials {
		if names[i] = taken.Text(wavefront.Name(m.Name), "material"); m.Name != "" && names[i] != m.Name {
			b.Lose("%s is renamed %q.", b.Material(i), names[i])
		}
	}
	return names
}

func words(numbers ...float64) string {
	return strings.ReplaceAll(code.List(code.Number, numbers...), ",", "")
}

func writeNumbers(text *strings.Builder, m *presets.Material) {
	r := lighting.Reflectance(m)
	fmt.Fprintf(text, "Ka %s\nKd %s\nKs %s\nKe %s\n", words(r.Ambient[:]...), words(r.Diffuse[:]...), words(r.Specular[:]...), words(r.Emissive[:]...))
	fmt.Fprintf(text, "Ns %s\nd %s\nillum 2\n", words(m.Shininess), words(m.Opacity))
}

var clamped = [2]presets.Wrap{presets.WrapClamp, presets.WrapClamp}

func writeMaps(text *strings.Builder, b *bundle.Bundle, material int) {
	m, maps := &b.Scene.Preset.Materials[material], b.Scene.Textures[material]
	options := ""
	if m.UVScale != [2]float64{1, 1} {
		options = "-s " + words(m.UVScale[0], m.UVScale[1], 1) + " "
	}
	if m.UVOffset != [2]float64{} {
		options += "-o " + words(m.UVOffset[0], m.UVOffset[1], 0) + " "
	}
	if m.Wrap == clamped {
		options += "-clamp on "
	}
	line := func(key, file string) {
		if file != "" {
			fmt.Fprintf(text, "%s %s%s\n", key, options, file)
		}
	}
	line("map_Ka", b.Map(maps.Diffuse))
	line("map_Kd", b.Map(maps.Diffuse))
	line("map_Ks", b.Map(maps.Specular))
	line("map_Ke", b.Map(maps.Emissive))
	line("map_Ns", b.Map(maps.Shininess))
	line("map_d", b.Map(maps.Opacity))
	// Blender reads a normal map only from map_Bump, which others take for a height map unless there is norm too.
	normal, strength := normalMap(b, maps.Normal, m.NormalGreen), " -bm "+words(m.NormalStrength)
	line("map_Bump"+strength, normal)
	line("norm"+strength, normal)
}

// normalMap copies the picture with green pointing up, which is all that MTL's readers know.
func normalMap(b *bundle.Bundle, texture *scene.Texture, green presets.NormalGreen) string {
	if texture == nil || green == presets.GreenUp {
		return b.Map(texture)
	}
	type key struct{ greenDown *scene.Texture }
	return b.Picture(bundle.Stem(texture.Source)+"-green-up", bundle.Cached(b, key{texture}, func() *image.NRGBA {
		flipped := &image.NRGBA{Pix: slices.Clone(texture.Pixels.Pix), Stride: texture.Pixels.Stride, Rect: texture.Pixels.Rect}
		for i := 1; i < len(flipped.Pix); i += 4 {
			flipped.Pix[i] = 255 - flipped.Pix[i]
		}
		return flipped
	}))
}

func lose(b *bundle.Bundle) {
	p := b.Scene.Preset
	if b.HasLights() || p.Sections&(presets.ShadingSection|presets.StageSection) != 0 {
		b.Lose("MTL holds materials only: the lights, the shading options, the camera and the backdrop are left out.")
	}
	if !b.HasMaterials() {
		b.Lose("The preset has no materials, so preset.mtl holds the default one.")
	}
	if p.ColorSpace == presets.Linear {
		b.Lose("The colours are linear, which MTL can say only in a comment: a program that reads them as sRGB shows them darker.")
	}
	for i := range p.Materials {
		loseOfMaterial(b, i)
	}
}

func loseOfMaterial(b *bundle.Bundle, index int) {
	m, name := &b.Scene.Preset.Materials[index], b.Material(index)
	if m.Shininess > 1000 {
		b.Lose("%s has a shininess over 1000, which many programs read as 1000.", name)
	}
	if m.VertexColors {
		b.Lose("%s uses vertex colours. An OBJ file can hold them, without their alpha, but MTL cannot say that they apply.", name)
	}
	repeats := !slices.Contains(m.Wrap[:], presets.WrapClamp) && !slices.Contains(m.Wrap[:], presets.WrapMirror)
	if m.Maps != (presets.Maps{}) && m.Wrap != clamped && !repeats {
		b.Lose("%s: its wrap setting is dropped, because MTL can only clamp both axes.", name)
	}
}
