package shader

import (
	"cmp"
	"fmt"
	"slices"

	"phonglab/internal/geom"
	"phonglab/internal/uniforms"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/scene"
)

// Setting is a uniform and its value: one to four numbers, or a texture.
type Setting struct {
	Name, Group string
	Numbers     []float64
	Texture     *scene.Texture
	SRGB        bool // the sampler must decode the texture
	Table       bool // the texture holds numbers, to be neither filtered, scaled nor compressed
}

// Type is the setting's type in GLSL.
func (s Setting) Type() string {
	if s.Texture != nil {
		return "sampler2D"
	}
	return uniforms.Type(len(s.Numbers))
}

// Literal is the numbers in GLSL.
func (s Setting) Literal() string {
	if len(s.Numbers) == 1 {
		return code.Float(s.Numbers[0])
	}
	return fmt.Sprintf("%s(%s)", s.Type(), code.List(code.Float, s.Numbers...))
}

func numbers(name string, values ...float64) Setting { return Setting{Name: name, Numbers: values} }

func triple(name string, values [3]float64) Setting { return numbers(name, values[:]...) }

func grouped(group string, settings []Setting) []Setting {
	for i := range settings {
		settings[i].Group = group
	}
	return settings
}

// Settings are all the uniforms, for one material. Every material has the same names in the same order.
func (p *Program) Settings(material int) []Setting {
	all := grouped("material", p.materialSettings(material))
	shared := []Setting{triple("globalAmbient", p.Shading.GlobalAmbient)}
	if p.Atlas != nil {
		shared = append(shared, Setting{Name: p.Atlas.Sampler, Texture: p.Atlas.Texture, Table: true})
	}
	all = append(all, grouped("surroundings", shared)...)
	for _, light := range p.Lights {
		all = append(all, light.settings...)
	}
	return all
}

func (p *Program) materialSettings(index int) (settings []Setting) {
	m := uniforms.Of(p.scene, index)
	for _, parameter := range p.parameters {
		settings = append(settings, numbers(parameter.Uniform, parameter.Numbers(m)...))
	}
	if p.Floor != nil {
		return append(settings, triple("groundCenter", p.Floor.Center.Array()), numbers("groundFade", p.Floor.Solid, p.Floor.Faded))
	}
	if p.Uses["vertexColors"] {
		settings = append(settings, numbers("vertexColorShare", map[bool]float64{true: 1}[m.VertexColors]))
	}
	if p.Uses["useBoxMapping"] {
		settings = append(settings, MatrixRows(p.ModelFromMesh)...)
	}
	for i, texture := range m.Pictures() {
		slot := Setting{Name: uniforms.Maps[i].Field + "Map", Texture: cmp.Or(texture, bundle.WhiteTexture)}
		slot.SRGB = texture != nil && uniforms.Maps[i].Color && p.Linear && p.SamplerDecodes
		if p.Uses[slot.Name] {
			settings = append(settings, slot)
		}
	}
	return settings
}

// MatrixRows are the uniforms that carry a mesh's coordinates into the model's, for box mapping.
func MatrixRows(modelFromMesh geom.Mat) (rows []Setting) {
	for i, axis := range "XYZ" {
		rows = append(rows, numbers("modelFromMesh"+string(axis), modelFromMesh[i], modelFromMesh[4+i], modelFromMesh[8+i], modelFromMesh[12+i]))
	}
	return rows
}

// MaterialReader is the function uniformMaterial.
func (p *Program) MaterialReader() string { return uniforms.Reader(p.parameters) }

// Samples are the statements that read the maps in use.
func (p *Program) Samples() (statements []string) {
	for _, slot := range uniforms.Maps {
		if !p.Uses[slot.Field+"Map"] {
			continue
		}
		statements = append(statements, slot.Store("texture("+slot.Field+"Map, at)"))
		if slot.Color && p.Linear && !p.SamplerDecodes {
			statements = append(statements, fmt.Sprintf("texels.%s.rgb = fromSRGB(texels.%[1]s.rgb);", slot.Field))
		}
	}
	return statements
}

func (p *Program) findUses() {
	p.Uses = map[string]bool{}
	materials := make([]uniforms.Material, len(p.scene.Preset.Materials))
	for i := range materials {
		materials[i] = uniforms.Of(p.scene, i)
		for at, texture := range materials[i].Pictures() {
			if texture != nil {
				p.Uses[uniforms.Maps[at].Field+"Map"], p.Uses["maps"] = true, true
			}
		}
	}
	p.Uses["vertexColors"] = slices.ContainsFunc(materials, func(m uniforms.Material) bool { return m.VertexColors })
	p.parameters = uniforms.Used(materials)
	for _, parameter := range p.parameters {
		p.Uses[parameter.Uniform] = true
	}
}
