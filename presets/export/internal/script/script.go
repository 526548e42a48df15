// Package script writes preset.js, the module through which a web game uses an export, and the data file that it reads.
// The module's text depends only on the engine and the mode. Every number is in the data file, so a live link never
// changes code, and a bundler has no reason to reload the page.
package script

import (
	"bytes"
	"cmp"
	_ "embed"
	"fmt"
	"regexp"
	"strings"

	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/export/internal/stage"
)

// The sources that the engines share.
var (
	//go:embed js/files.js
	files string
	//go:embed js/shared.js
	shared string
	//go:embed js/parts.js
	parts string
	//go:embed js/materials.js
	materials string
	//go:embed js/meshes.js
	meshes string
	//go:embed js/game-lights.js
	gameLights string
	//go:embed js/preset.js
	preset string
	//go:embed js/rig.js
	rig string

	// Preset loads the data file and its pictures, and watches them.
	Preset = strings.Join([]string{files, shared, parts, materials, meshes, gameLights, preset}, "\n")

	// Blending corrects the transparency of a lit export in linear colours.
	//
	//go:embed js/blending.js
	Blending string

	// Rig keeps the light table of a lit export.
	Rig = strings.Replace(rig, "const COLUMN = {};", "const COLUMN = {\n"+Columns("  %s: %d, // %s\n")+"};", 1)
)

var (
	localImport = regexp.MustCompile(`(?m)^(import .* from "\.\.?/.*";|/\*\* @import .* from "\.\.?/.*" \*/)\n`)
	anyImport   = regexp.MustCompile(`(?m)^import .*;\n`)
	exportWord  = regexp.MustCompile(`(?m)^export `)
	blankLines  = regexp.MustCompile(`\n{3,}`)
)

// Add joins ES modules into preset.js, which exports what the last of them does, and adds its types as preset.d.ts.
// Each import must stand on one line, and no two sources may declare the same name.
func Add(b *bundle.Bundle, types string, sources ...string) {
	type key struct{ sources string }
	b.Add("preset.js", bundle.Cached(b, key{strings.Join(sources, "\x00")}, func() []byte { return join(sources) }))
	b.AddText("preset.d.ts", types)
}

func join(sources []string) []byte {
	var imports, body strings.Builder
	for i, source := range sources {
		source = localImport.ReplaceAllString(strings.ReplaceAll(source, "\r", ""), "")
		source = anyImport.ReplaceAllStringFunc(source, func(line string) string {
			if !strings.Contains(imports.String(), line) {
				imports.WriteString(line)
			}
			return ""
		})
		if i < len(sources)-1 {
			source = exportWord.ReplaceAllString(source, "")
		}
		body.WriteString("\n" + source)
	}
	const heading = "// Exported by PhongLab. The numbers are in " + DataFile + ", and README.md shows how to use this module.\n"
	return []byte(blankLines.ReplaceAllString(heading+imports.String()+body.String(), "\n\n"))
}

// Embed fills in the line `const name = "";` of a source. It panics if there is no such line.
func Embed(source, name, text string) string {
	empty := "const " + name + ` = "";`
	if !strings.Contains(source, empty) {
		panic("the script has no line " + empty)
	}
	escaped := strings.NewReplacer(`\`, `\\`, "`", "\\`", "${", `\${`).Replace(strings.TrimSpace(text))
	return strings.Replace(source, empty, "const "+name+" = /* glsl */ `\n"+escaped+"\n`;", 1)
}

// DataFile is the name of the file that holds an export's numbers.
const DataFile = "preset.data.json"

// FewMaterials is how many exact materials may each have a copy of their shader in the data file, which is what a running
// page of an earlier release expects. More share one copy.
const FewMaterials = 16

// AddData writes the data file, with the parts of the model. Add its pictures first.
func AddData[Data any](b *bundle.Bundle, data Data) {
	members := bytes.TrimSuffix(stage.JSON(b, data), []byte("\n}"))
	b.Add(DataFile, fmt.Appendf(members, ",\n  \"model\": %s\n}\n", encodeModel(b)))
}

// LoseLinearBlending reports what Blending cannot put right.
func LoseLinearBlending(b *bundle.Bundle) {
	for i := range b.Scene.Preset.Materials {
		if b.Scene.Preset.ColorSpace == presets.Linear && b.Scene.Transparent(i) {
			b.Lose("%s is blended in sRGB, with a correction towards linear light that is close but not exact.", b.Material(i))
		}
	}
}

// Picture is how the data file names a texture.
type Picture struct {
	File    string          `json:"file"`
	Version string          `json:"version"` // changes with the file's content
	SRGB    bool            `json:"srgb"`    // the sampler must decode it
	Table   bool            `json:"table"`   // it holds numbers, to be neither filtered nor flipped
	Wrap    [2]presets.Wrap `json:"wrap"`
	Filter  presets.Filter  `json:"filter"`
}

// NewPicture describes a file of the bundle, with the default sampler.
func NewPicture(b *bundle.Bundle, file string) Picture {
	return Picture{File: file, Version: b.Version(file)}.SampledBy(&presets.Material{})
}

// SampledBy gives the picture a material's wrapping and filter.
func (p Picture) SampledBy(m *presets.Material) Picture {
	p.Wrap = [2]presets.Wrap{cmp.Or(m.Wrap[0], presets.WrapRepeat), cmp.Or(m.Wrap[1], presets.WrapRepeat)}
	p.Filter = cmp.Or(m.Filter, presets.FilterLinear)
	return p
}

// MaterialNames are the keys of what materials() returns: each material's own name, with a number if it repeats.
func MaterialNames(b *bundle.Bundle) []string {
	names, numbered := numberedNames(b), map[string]bool{}
	for _, name := range names {
		numbered[name] = true
	}
	for i, m := range b.Scene.Preset.Materials {
		if m.Name != "" && !numbered[m.Name] {
			names[i], numbered[m.Name] = m.Name, true
		}
	}
	return names
}

// numberedNames also number a name that differs from an earlier one only in case. Games that use these keys keep them as aliases.
func numberedNames(b *bundle.Bundle) []string {
	var taken code.Names
	names := b.MaterialNames()
	for i, m := range b.Scene.Preset.Materials {
		names[i] = taken.Text(m.Name, names[i])
	}
	return names
}
