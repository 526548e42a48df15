package unity

import (
	"strconv"

	"phonglab/presets"
	"phonglab/presets/export/internal/code"
)

// material is a .mat file.
type material struct {
	asset
	Shader         string // its GUID
	Keywords       []string
	RenderType     string
	Queue          int
	LightmapFlags  int
	DisabledPasses []string
	Textures       []textureProperty
	Floats         []floatProperty
	Colors         []colorProperty
}

type textureProperty struct {
	Name, GUID    string
	Scale, Offset [2]float64
}

type floatProperty struct {
	Name  string
	Value float64
}

type colorProperty struct {
	Name  string
	Value presets.Color
	Alpha float64
}

// newMaterial puts a material in the queue that its kind of transparency needs.
func (a *assets) newMaterial(index int, name, shader string) *material {
	const fromShader, alphaTest, transparent, emissiveIsBlack = -1, 2450, 3000, 4
	m := &material{
		asset:  a.reserve(name+".mat", materialImporter, nil),
		Shader: shader, RenderType: "Opaque", Queue: fromShader, LightmapFlags: emissiveIsBlack,
	}
	if s := a.bundle.Simplified; s.Transparent(index) {
		m.RenderType, m.Queue = "Transparent", transparent
	} else if s.Preset.Materials[index].AlphaCutoff > 0 {
		m.RenderType, m.Queue = "TransparentCutout", alphaTest
	}
	return m
}

func (m *material) setFloat(name string, value float64) {
	m.Floats = append(m.Floats, floatProperty{Name: name, Value: value})
}

func (m *material) setColor(name string, value presets.Color, alpha float64) {
	m.Colors = append(m.Colors, colorProperty{Name: name, Value: value, Alpha: alpha})
}

func (m *material) setTexture(name, guid string) {
	m.Textures = append(m.Textures, textureProperty{Name: name, GUID: guid, Scale: [2]float64{1, 1}})
}

func (a *assets) addMaterial(m *material) {
	a.bundle.AddText(m.File, code.Fill(templates, "material.tmpl", m))
}

// cullMode is a value of Unity's CullMode.
func cullMode(m *presets.Material) float64 {
	const off, back = 0, 2
	if m.Cull == presets.CullBack {
		return back
	}
	return off
}

// sourceBlend is a value of Unity's BlendMode.
func sourceBlend(m *presets.Material) float64 {
	const one, sourceAlpha = 1, 5
	if m.PreserveSpecular {
		return one
	}
	return sourceAlpha
}

// plain writes a number without an exponent, which ShaderLab does not read.
func plain(x float64) string { return strconv.FormatFloat(min(max(x, -3e38), 3e38)+0, 'f', -1, 32) }
