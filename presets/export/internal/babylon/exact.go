package babylon

import (
	"context"
	_ "embed"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"text/template"

	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/export/internal/lit"
	"phonglab/presets/export/internal/script"
	"phonglab/presets/export/internal/shader"
	"phonglab/presets/export/internal/stage"
)

//go:embed exact.tmpl
var exactSource string

var exactTemplates = template.Must(template.New("").Funcs(template.FuncMap{"meshCode": meshCode}).Parse(exactSource))

// exactMaterial is described in js/exact.js.
type exactMaterial struct {
	Name             string               `json:"name"`
	Uniforms         map[string][]float64 `json:"uniforms"`
	Maps             map[string]*picture  `json:"maps"`
	BackFaceCulling  bool                 `json:"backFaceCulling"`
	TransparencyMode *int                 `json:"transparencyMode"`
	AlphaMode        int                  `json:"alphaMode"`
	Options          shaderOptions        `json:"options"`
	Shaders          sources              `json:"shaders,omitzero"`
}

func (m exactMaterial) key() string { return m.Name }

type shaderOptions struct {
	Blended    bool     `json:"needAlphaBlending"`
	Attributes []string `json:"attributes"`
	Uniforms   []string `json:"uniforms"`
	Samplers   []string `json:"samplers"`
	Defines    []string `json:"defines"`
}

type sources struct {
	Vertex   string `json:"vertexSource"`
	Fragment string `json:"fragmentSource"`
}

type commonShaders struct {
	Shaders sources `json:"shaders"`
}

// Exact writes materials whose shader is PhongLab's equation.
func Exact(_ context.Context, b *bundle.Bundle) error {
	st, shaded := shader.OnStage(b, shader.Engine{}, 2)
	d, materials := newDocument(b, st), make([]exactMaterial, len(shaded))
	var shaders sources
	for i, source := range shaded {
		if i == 0 || source.Ground {
			shaders = sources{Vertex: shaderText("vertex", source.Program), Fragment: shaderText("fragment", source.Program)}
		}
		materials[i] = newExactMaterial(b, d.names[i], source, shaders)
	}
	b.AddText("preset.vert", materials[0].Shaders.Vertex)
	b.AddText("preset.frag", materials[0].Shaders.Fragment)
	addMaterials(d, func(i int, id identity) savedExactMaterial { return materials[i].saved(id, shaded[i].BothSides) })

	var rig *lit.Rig
	if b.HasLights() {
		rig = lit.NewRig(b) // for the game's other materials
		rig.Sky = nil
	}
	data := newData(b, "exact", materials[:len(st.Preset.Materials)], rig)
	if len(data.Materials) > script.FewMaterials {
		data.Common, data.Materials = &commonShaders{Shaders: materials[0].Shaders}, slices.Clone(data.Materials)
		for i := range data.Materials {
			data.Materials[i].Shaders = sources{}
		}
	}
	b.Snippet = "const scene = await BABYLON.LoadSceneAsync(\"scene.babylon\", engine);\n" +
		"const material = scene.getMaterialById(" + code.JS(materialID(0)) + ");\n" + shaded[0].Assignments(assignment)
	describe(b, data.Materials)
	addScript(b, data, exactScript)
	d.write()
	return nil
}

var comment = regexp.MustCompile(`//.*`)

// forBabylon keeps code safe from Babylon.js's preprocessor. That breaks a line at each semicolon, even in a comment,
// and replaces the letters "varying" even within a longer word.
func forBabylon(glsl string) string {
	glsl = strings.ReplaceAll(glsl, "varyings", "interpolants")
	return comment.ReplaceAllStringFunc(glsl, strings.NewReplacer(";", ",").Replace)
}

func shaderText(name string, program *shader.Program) string {
	return forBabylon(code.Fill(exactTemplates, name, program))
}

// alphaMode says whether the shader has multiplied its colour by the opacity.
func alphaMode(m *stage.Material) int {
	const combine, premultipliedPorterDuff = 2, 8
	if m.Transparent && m.PreserveSpecular {
		return premultipliedPorterDuff
	}
	return combine
}

func newExactMaterial(b *bundle.Bundle, name string, source shader.Shaded, shaders sources) exactMaterial {
	m := exactMaterial{
		Name: name, Uniforms: map[string][]float64{}, Maps: map[string]*picture{}, Shaders: shaders,
		BackFaceCulling: !source.DrawsBackFaces, TransparencyMode: transparencyMode(source.Material), AlphaMode: alphaMode(source.Material),
		Options: shaderOptions{
			Blended: source.Transparent, Attributes: []string{"position", "normal", "uv"}, Uniforms: []string{"world", "view", "projection"}, Samplers: []string{},
			Defines: []string{"NORMAL", "UV1"}, // so that morph targets move these too
		},
	}
	for _, s := range source.Settings {
		if s.Texture == nil {
			m.Uniforms[s.Name], m.Options.Uniforms = s.Numbers, append(m.Options.Uniforms, s.Name)
			continue
		}
		sampler := &source.Material.Material
		if s.Table {
			sampler = &presets.Material{}
		}
		m.Maps[s.Name], m.Options.Samplers = newPicture(b, b.Map(s.Texture), sampler), append(m.Options.Samplers, s.Name)
	}
	return m
}

// savedExactMaterial is a ShaderMaterial in scene.babylon.
type savedExactMaterial struct {
	CustomType string `json:"customType"`
	identity
	BackFaceCulling  bool                 `json:"backFaceCulling"`
	TransparencyMode *int                 `json:"transparencyMode,omitempty"`
	AlphaMode        int                  `json:"alphaMode"`
	Floats           map[string]float64   `json:"floats"`
	Vectors2         map[string][]float64 `json:"vectors2"`
	Vectors3         map[string][]float64 `json:"vectors3"`
	Vectors4         map[string][]float64 `json:"vectors4,omitempty"`
	Textures         map[string]*texture  `json:"textures"`
	Options          shaderOptions        `json:"options"`
	Shaders          sources              `json:"shaderPath"`
}

func (m exactMaterial) saved(id identity, bothSides bool) savedExactMaterial {
	saved := savedExactMaterial{
		CustomType: "BABYLON.ShaderMaterial", identity: id, BackFaceCulling: !bothSides, TransparencyMode: m.TransparencyMode, Options: m.Options, Shaders: m.Shaders,
		Floats: map[string]float64{}, Vectors2: map[string][]float64{}, Vectors3: map[string][]float64{}, Textures: map[string]*texture{},
		Vectors4: map[string][]float64{}, AlphaMode: m.AlphaMode,
	}
	for name, numbers := range m.Uniforms {
		switch len(numbers) {
		case 1:
			saved.Floats[name] = numbers[0]
		case 2:
			saved.Vectors2[name] = numbers
		case 3:
			saved.Vectors3[name] = numbers
		default:
			saved.Vectors4[name] = numbers
		}
	}
	for name, p := range m.Maps {
		saved.Textures[name] = p.texture()
	}
	return saved
}

func assignment(s shader.Setting) string {
	if len(s.Numbers) == 1 {
		return fmt.Sprintf("material.setFloat(%q, %s);", s.Name, code.Number(s.Numbers[0]))
	}
	return fmt.Sprintf("material.setVector%d(%q, new BABYLON.Vector%[1]d(%[3]s));", len(s.Numbers), s.Name, code.List(code.Number, s.Numbers...))
}
