package babylon

import (
	"context"
	_ "embed"
	"fmt"
	"regexp"
	"strings"
	"text/template"

	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/export/internal/shader"
	"phonglab/presets/export/internal/stage"
)

const exactUsage = "Open `index.html` to see the scene. It loads Babylon.js from the internet.\n\n" +
	"`scene.babylon` holds the mesh, the camera, and a `ShaderMaterial` for each material, which you can put on any mesh of a " +
	"right-handed scene. It needs WebGL 2. `preset.vert` and `preset.frag` are copies of its shaders for you to read. The scene does not load them.\n\n" +
	"Babylon.js's own lights do not affect these materials. Each holds the lights as uniforms, which you can change:\n\n"

//go:embed exact.tmpl
var exactSource string

var exactTemplates = template.Must(template.New("").Parse(exactSource))

type shaderMaterial struct {
	CustomType      string               `json:"customType"`
	ID              string               `json:"id"`
	Name            string               `json:"name"`
	BackFaceCulling bool                 `json:"backFaceCulling"`
	Floats          map[string]float64   `json:"floats"`
	Vectors2        map[string][]float64 `json:"vectors2"`
	Vectors3        map[string][]float64 `json:"vectors3"`
	Textures        map[string]*texture  `json:"textures"`
	Options         shaderOptions        `json:"options"`
	Sources         sources              `json:"shaderPath"`
}

type shaderOptions struct {
	Blended    bool     `json:"needAlphaBlending"`
	Attributes []string `json:"attributes"`
	Uniforms   []string `json:"uniforms"`
	Samplers   []string `json:"samplers"`
}

type sources struct {
	Vertex   string `json:"vertexSource"`
	Fragment string `json:"fragmentSource"`
}

// Exact writes materials whose shader is PhongLab's equation.
func Exact(_ context.Context, b *bundle.Bundle) error {
	st, materials := shader.OnStage(b, shader.Engine{}, 2)
	d := newDocument(b, st)
	var shaders sources
	for i, source := range materials {
		if i == 0 || source.Ground {
			shaders = sources{Vertex: shaderText("vertex", source.Program), Fragment: shaderText("fragment", source.Program)}
		}
		if i == 0 {
			b.AddText("preset.vert", shaders.Vertex)
			b.AddText("preset.frag", shaders.Fragment)
		}
		d.Materials = append(d.Materials, stage.JSON(b, newShaderMaterial(b, materialID(i), source, shaders)))
	}
	d.write()
	b.Snippet = "const scene = await BABYLON.LoadSceneAsync(\"scene.babylon\", engine);\n" +
		"const material = scene.getMaterialById(" + code.JS(materialID(0)) + ");\n" + materials[0].Assignments(assignment)
	b.Usage = exactUsage + "```js\n" + b.Snippet + "```"
	return nil
}

var comment = regexp.MustCompile(`//.*`)

// shaderText removes semicolons from comments: Babylon.js breaks a line at each one, which would turn the rest into code.
func shaderText(stage string, program *shader.Program) string {
	return comment.ReplaceAllStringFunc(code.Fill(exactTemplates, stage, program), strings.NewReplacer(";", ",").Replace)
}

func newShaderMaterial(b *bundle.Bundle, id string, source shader.Shaded, shaders sources) shaderMaterial {
	m := shaderMaterial{
		CustomType: "BABYLON.ShaderMaterial", ID: id, Name: source.Label(), BackFaceCulling: !source.BothSides, Sources: shaders,
		Floats: map[string]float64{}, Vectors2: map[string][]float64{}, Vectors3: map[string][]float64{}, Textures: map[string]*texture{},
		Options: shaderOptions{
			Blended: source.Transparent, Attributes: []string{"position", "normal", "uv"}, Uniforms: []string{"world", "view", "projection"}, Samplers: []string{},
		},
	}
	for _, s := range source.Settings {
		switch len(s.Numbers) {
		case 0:
			m.Textures[s.Name], m.Options.Samplers = newTexture(b.Map(s.Texture), [2]float64{1, 1}), append(m.Options.Samplers, s.Name)
			continue
		case 1:
			m.Floats[s.Name] = s.Numbers[0]
		case 2:
			m.Vectors2[s.Name] = s.Numbers
		default:
			m.Vectors3[s.Name] = s.Numbers
		}
		m.Options.Uniforms = append(m.Options.Uniforms, s.Name)
	}
	return m
}

func assignment(s shader.Setting) string {
	if len(s.Numbers) == 1 {
		return fmt.Sprintf("material.setFloat(%q, %s);", s.Name, code.Number(s.Numbers[0]))
	}
	return fmt.Sprintf("material.setVector%d(%q, new BABYLON.Vector%[1]d(%[3]s));", len(s.Numbers), s.Name, code.List(code.Number, s.Numbers...))
}
