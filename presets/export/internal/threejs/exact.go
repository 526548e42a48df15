package threejs

import (
	"context"
	_ "embed"
	"encoding/json"
	"fmt"
	"text/template"

	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/export/internal/lit"
	"phonglab/presets/export/internal/script"
	"phonglab/presets/export/internal/shader"
	"phonglab/presets/export/internal/stage"
)

const aboutExact = "Each material is a `ShaderMaterial` that carries PhongLab's equation and lights, so three.js's own lights and shadows do not affect it. " +
	"It works on skinned, morphed and instanced meshes, and in fog. `addLights(scene, camera)` adds the same lights for your other materials. " +
	"`preset.vert` and `preset.frag` are copies of the shaders, to read."

//go:embed exact.tmpl
var exactSource string

var exactTemplates = template.Must(template.New("").Parse(exactSource))

type shaders struct {
	VertexShader   string `json:"vertexShader,omitempty"`
	FragmentShader string `json:"fragmentShader,omitempty"`
}

// shaderMaterial is a material in scene.json.
type shaderMaterial struct {
	materialBase
	Fog             bool               `json:"fog"`
	ForceSinglePass bool               `json:"forceSinglePass"`
	Uniforms        map[string]uniform `json:"uniforms"`
	shaders
}

type uniform struct {
	Type  string          `json:"type,omitempty"`
	Value json.RawMessage `json:"value"`
}

// exactEntry is a material in the data file.
type exactEntry struct {
	entryBase
	Uniforms      map[string]lit.Numbers `json:"uniforms"`
	Premultiplied bool                   `json:"premultiplied,omitempty"`
	shaders
}

// Exact writes materials that carry our equation.
func Exact(_ context.Context, b *bundle.Bundle) error {
	st, materials := shader.OnStage(b, shader.Engine{SamplerDecodes: true, OwnBackFaces: true}, 2)
	d, data := newDocument(b, st), moduleData[exactEntry, *lit.Rig]{Mode: "exact", Materials: []exactEntry{}}
	var text shaders
	for i, m := range materials {
		if i == 0 || m.Ground {
			text = shaders{code.Fill(exactTemplates, "vertex", m.Program), code.Fill(exactTemplates, "fragment", m.Program)}
		}
		if i == 0 {
			b.AddText("preset.vert", text.VertexShader)
			b.AddText("preset.frag", text.FragmentShader)
		}
		entry := d.exactEntry(i, m.Settings, text)
		if b.HasMaterials() && !m.Ground {
			data.Materials = append(data.Materials, entry)
		}
		d.Materials = append(d.Materials, stage.JSON(b, d.shaderMaterial(i, &entry)))
	}
	if len(data.Materials) > script.FewMaterials {
		data.Common = new(data.Materials[0].shaders)
		for i := range data.Materials {
			data.Materials[i].shaders = shaders{}
		}
	}
	if b.HasLights() {
		data.Rig = lit.NewRig(b)
	}
	addModule(b, data, source("sorting.js"), source("table.js"), source("exact.js"))
	d.write()
	b.Snippet = moduleSnippet(b)
	b.Usage = moduleUsage(b, aboutExact) + "The numbers are uniforms of each material:\n\n" +
		"```js\nconst { uniforms } = mesh.material;\n" + materials[0].Assignments(assignment) + "```"
	return nil
}

func (d *document) exactEntry(index int, settings []shader.Setting, text shaders) exactEntry {
	entry := exactEntry{entryBase: d.entryBase(index), Uniforms: map[string]lit.Numbers{}, shaders: text}
	entry.Premultiplied = premultiplies(&d.stage.Materials[index])
	for _, s := range settings {
		if s.Texture == nil {
			entry.Uniforms[s.Name] = s.Numbers
			continue
		}
		picture := script.NewPicture(d.bundle, d.bundle.Map(s.Texture))
		if !s.Table { // the shader takes this table's rows from the bottom up, as it does a map's
			picture = picture.SampledBy(&d.stage.Materials[index].Material)
		}
		picture.SRGB = s.SRGB
		entry.Maps[s.Name] = picture
	}
	return entry
}

func (d *document) shaderMaterial(index int, entry *exactEntry) shaderMaterial {
	m := shaderMaterial{materialBase: d.materialBase(index, "ShaderMaterial"), Fog: true, shaders: entry.shaders}
	m.Uniforms = map[string]uniform{ // three.js fills these in
		"fogColor": {Type: "c", Value: []byte("0")}, "fogNear": {Value: []byte("1")}, "fogFar": {Value: []byte("2")}, "fogDensity": {Value: []byte("0")},
	}
	for name, numbers := range entry.Uniforms {
		m.Uniforms[name] = uniform{Type: [...]string{2: "v2", 3: "v3", 4: "v4"}[len(numbers)], Value: stage.JSON(d.bundle, numbers)}
	}
	for name, picture := range entry.Maps {
		m.Uniforms[name] = uniform{Type: "t", Value: json.RawMessage(code.JS(d.texture(picture, [2]float64{1, 1}, [2]float64{})))}
	}
	return m
}

func assignment(s shader.Setting) string {
	if len(s.Numbers) == 1 {
		return fmt.Sprintf("uniforms.%s.value = %s;", s.Name, code.Number(s.Numbers[0]))
	}
	return fmt.Sprintf("uniforms.%s.value.set(%s);", s.Name, code.List(code.Number, s.Numbers...))
}
