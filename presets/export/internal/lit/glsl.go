package lit

import (
	_ "embed"
	"fmt"
	"strings"
	"sync"

	"phonglab/internal/geom"
	"phonglab/internal/panorama"
	"phonglab/internal/uniforms"
	"phonglab/presets"
	"phonglab/presets/export/internal/script"
	"phonglab/presets/export/internal/shader"
)

// Uniform is one of a material's numbers.
type Uniform struct{ Name, Type, Help string }

// switches are what a lit material takes from outside PhongMaterial. Each is a float, 0 or 1.
var switches = []struct {
	name, help string
	on         func(*presets.Preset, *presets.Material) bool
}{
	{"useVertexColors", "1 multiplies ambient, diffuse and opacity by the vertex colours",
		func(_ *presets.Preset, m *presets.Material) bool { return m.VertexColors }},
	{"useBlinn", "1 for Blinn's highlight, 0 for Phong's",
		func(p *presets.Preset, _ *presets.Material) bool { return p.Shading.Specular == presets.Blinn }},
	{"useLocalViewer", "0 takes the viewer to be infinitely far away",
		func(p *presets.Preset, _ *presets.Material) bool { return p.Shading.LocalViewer }},
	{"useTwoSided", "1 lights back faces with the normal turned round",
		func(p *presets.Preset, _ *presets.Material) bool { return p.Shading.TwoSided }},
	{"useFlatShading", "1 gives each triangle one normal",
		func(p *presets.Preset, _ *presets.Material) bool { return p.Shading.Interpolation == presets.Flat }},
	{"useLinearColors", "1 if the colours are linear, 0 if they are as shown",
		func(p *presets.Preset, _ *presets.Material) bool { return p.ColorSpace == presets.Linear }},
}

// Uniforms are the keys of Material.Uniforms.
var Uniforms = func() (all []Uniform) {
	for _, p := range uniforms.Parameters {
		all = append(all, Uniform{Name: p.Uniform, Type: uniforms.Type(p.Size), Help: p.Help})
	}
	for _, s := range switches {
		all = append(all, Uniform{Name: s.name, Type: "float", Help: s.help})
	}
	for _, row := range shader.MatrixRows(geom.Identity()) {
		all = append(all, Uniform{Name: row.Name, Type: "vec4", Help: "a row of the matrix from the mesh to the model, for box mapping"})
	}
	return all
}()

// Map is one of a material's samplers. It exists only where Define is defined.
type Map struct {
	uniforms.Map
	Name, Define string
}

// Maps are the keys of Material.Maps.
var Maps = func() (all []Map) {
	for _, m := range uniforms.Maps {
		upper := strings.ToUpper(m.Field)
		all = append(all, Map{Map: m, Name: "material" + upper[:1] + m.Field[1:] + "Map", Define: "HAS_" + upper + "_MAP"})
	}
	return all
}()

// Declarations declares in GLSL all that Code and Sampling read.
func Declarations() string {
	var text strings.Builder
	for _, u := range Uniforms {
		fmt.Fprintf(&text, "uniform %s %s; // %s\n", u.Type, u.Name, u.Help)
	}
	for _, m := range Maps {
		fmt.Fprintf(&text, "#ifdef %s\nuniform sampler2D %s; // %s\n#endif\n", m.Define, m.Name, m.Help)
	}
	return text.String() + "uniform highp sampler2D lightTable;\nuniform highp sampler2D environmentAtlas;\n"
}

// Sampling is the function sampleMaps. It goes after Code.
func Sampling() string {
	text := "Texels sampleMaps(vec2 at) {\n\tTexels texels = whiteTexels();\n"
	for _, m := range Maps {
		text += "#ifdef " + m.Define + "\n\t" + m.Store("texture("+m.Name+", at)") + "\n#endif\n"
	}
	return text + "\treturn texels;\n}\n"
}

var (
	//go:embed point.glsl
	pointCode string
	//go:embed table.glsl
	tableCode string
)

// Code is the equation from phonglab/shaders, and the functions that an engine's hooks call.
var Code = sync.OnceValue(func() string {
	atlas := shader.Atlas{Stride: 2 * panorama.Finest, LastLevel: panorama.Sizes*panorama.LevelsPerSize - 1, Peak: 1, Sampler: "environmentAtlas"}
	parts := []string{
		shader.Source("equation.glsl"), shader.Source("material.glsl"), uniforms.Reader(uniforms.Parameters), shader.Source("area.glsl"),
		shader.Source("bump.glsl"), shader.BoxCode(), atlas.Code(), shader.SRGB(),
		script.Columns("const int %s_COLUMN = %d; // %s\n"), tableCode, pointCode,
	}
	return strings.ReplaceAll(strings.Join(parts, "\n\n"), "\r", "")
})
