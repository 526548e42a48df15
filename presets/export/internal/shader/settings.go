package shader

import (
	"fmt"
	"image"

	"phonglab/presets"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/lighting"
	"phonglab/presets/scene"
)

// Setting is a uniform and its value: one to three numbers, or a texture.
type Setting struct {
	Name, Group string
	Numbers     []float64
	Texture     *scene.Texture
	SRGB        bool // the sampler must decode the texture
	Table       bool // the texture holds numbers, to be neither filtered, scaled nor compressed
}

// Type is the setting's type in GLSL.
func (s Setting) Type() string {
	return [...]string{"sampler2D", "float", "vec2", "vec3"}[len(s.Numbers)]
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

func (p *Program) materialSettings(index int) []Setting {
	m := &p.scene.Preset.Materials[index]
	reflectance := lighting.Reflectance(m)
	settings := []Setting{
		triple("materialAmbient", reflectance.Ambient), triple("materialDiffuse", reflectance.Diffuse),
		triple("materialSpecular", reflectance.Specular), triple("materialEmissive", reflectance.Emissive),
		numbers("materialShininess", m.Shininess), numbers("materialOpacity", m.Opacity),
	}
	if p.Floor != nil {
		return append(settings, triple("groundCenter", p.Floor.Center.Array()), numbers("groundFade", p.Floor.Solid, p.Floor.Faded))
	}
	if p.Uses["vertexColors"] {
		settings = append(settings, numbers("vertexColorShare", map[bool]float64{true: 1}[m.VertexColors]))
	}
	if p.Uses["maps"] {
		settings = append(settings, numbers("uvScale", m.UVScale[:]...))
	}
	if p.Uses["maps"] && p.Uses["uvOffset"] {
		settings = append(settings, numbers("uvOffset", m.UVOffset[:]...))
	}
	if p.Uses["alphaCutoff"] {
		settings = append(settings, numbers("alphaCutoff", m.AlphaCutoff))
	}
	if p.Uses["normalMap"] {
		settings = append(settings, numbers("normalStrength", NormalStrength(m, p.scene.Textures[index])...))
	}
	for _, slot := range p.slots(index) {
		if slot.Texture == nil {
			slot.Texture, slot.SRGB = whiteTexture, false
		}
		if p.Uses[slot.Name] {
			settings = append(settings, slot)
		}
	}
	return settings
}

// NormalStrength is the factors on a normal map's x and y. They are 0 for a material that has none.
func NormalStrength(m *presets.Material, maps scene.Textures) []float64 {
	switch {
	case maps.Normal == nil:
		return []float64{0, 0}
	case m.NormalGreen == presets.GreenDown:
		return []float64{m.NormalStrength, -m.NormalStrength}
	}
	return []float64{m.NormalStrength, m.NormalStrength}
}

// slots are a material's maps, of the kinds that the shading applies.
func (p *Program) slots(material int) []Setting {
	t, decoded := p.scene.Textures[material], p.Linear && p.SamplerDecodes
	slots := []Setting{
		{Name: "diffuseMap", Texture: t.Diffuse, SRGB: decoded}, {Name: "specularMap", Texture: t.Specular},
		{Name: "emissiveMap", Texture: t.Emissive, SRGB: decoded}, {Name: "opacityMap", Texture: t.Opacity},
	}
	if p.PerPixel() {
		slots = append(slots, Setting{Name: "shininessMap", Texture: t.Shininess}, Setting{Name: "normalMap", Texture: t.Normal})
	}
	return slots
}

func (p *Program) findUses() {
	p.Uses = map[string]bool{}
	for i, m := range p.scene.Preset.Materials {
		for name, used := range map[string]bool{"vertexColors": m.VertexColors, "uvOffset": m.UVOffset != [2]float64{}, "alphaCutoff": m.AlphaCutoff > 0} {
			p.Uses[name] = p.Uses[name] || used
		}
		for _, slot := range p.slots(i) {
			if slot.Texture != nil {
				p.Uses[slot.Name], p.Uses["maps"] = true, true
			}
		}
	}
}

// whiteTexture stands in for a map that only other materials have.
var whiteTexture = &scene.Texture{Pixels: &image.NRGBA{Pix: []byte{255, 255, 255, 255}, Stride: 4, Rect: image.Rect(0, 0, 1, 1)}, Source: "white"}
