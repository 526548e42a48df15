package lit

import (
	_ "embed"
	"fmt"
	"strings"
	"sync"

	"phonglab/internal/panorama"
	"phonglab/presets/export/internal/shader"
	"phonglab/presets/scene"
)

// Uniform is one of a material's numbers.
type Uniform struct{ Name, Type, Help string }

// Uniforms are the keys of Material.Uniforms. A switch is a float, 0 or 1.
var Uniforms = []Uniform{
	{"materialAmbient", "vec3", "the ambient colour, times ka"},
	{"materialDiffuse", "vec3", "the diffuse colour, times kd"},
	{"materialSpecular", "vec3", "the specular colour, times ks"},
	{"materialEmissive", "vec3", "the colour that needs no light"},
	{"materialShininess", "float", "the exponent of the highlight"},
	{"materialOpacity", "float", "from 0 to 1"},
	{"alphaCutoff", "float", "above 0, a pixel of lower opacity is dropped, and any other is opaque"},
	{"uvScale", "vec2", "the tiling of the maps"},
	{"uvOffset", "vec2", "added after the tiling"},
	{"normalStrength", "vec2", "the factors on the normal map's x and y"},
	{"useVertexColors", "float", "1 multiplies ambient, diffuse and opacity by the vertex colours"},
	{"useBlinn", "float", "1 for Blinn's highlight, 0 for Phong's"},
	{"useLocalViewer", "float", "0 takes the viewer to be infinitely far away"},
	{"useTwoSided", "float", "1 lights back faces with the normal turned round"},
	{"useLinearColors", "float", "1 if the colours are linear, 0 if they are as shown"},
}

// Map is one of a material's samplers. It exists only where Define is defined.
type Map struct {
	Name, Define, Help string
	Color              bool // a linear preset decodes it from sRGB

	of   func(scene.Textures) *scene.Texture
	read string // the statement that puts a texel, %s, into Texels
}

// Maps are the keys of Material.Maps.
var Maps = []Map{
	{"materialDiffuseMap", "HAS_DIFFUSE_MAP", "multiplies ambient, diffuse and opacity", true, func(t scene.Textures) *scene.Texture { return t.Diffuse }, "texels.diffuse = %s;"},
	{"materialSpecularMap", "HAS_SPECULAR_MAP", "multiplies specular", false, func(t scene.Textures) *scene.Texture { return t.Specular }, "texels.specular = %s.rgb;"},
	{"materialEmissiveMap", "HAS_EMISSIVE_MAP", "multiplies emissive", true, func(t scene.Textures) *scene.Texture { return t.Emissive }, "texels.emissive = %s.rgb;"},
	{"materialShininessMap", "HAS_SHININESS_MAP", "multiplies shininess", false, func(t scene.Textures) *scene.Texture { return t.Shininess }, "texels.shininess = %s.r;"},
	{"materialOpacityMap", "HAS_OPACITY_MAP", "multiplies opacity", false, func(t scene.Textures) *scene.Texture { return t.Opacity }, "texels.opacity = %s.ra;"},
	{"materialNormalMap", "HAS_NORMAL_MAP", "in tangent space", false, func(t scene.Textures) *scene.Texture { return t.Normal }, "texels.normal = vec4(%s.rgb, 1.0);"},
}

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
		text += "#ifdef " + m.Define + "\n\t" + fmt.Sprintf(m.read, "texture("+m.Name+", at)") + "\n#endif\n"
	}
	return text + "\treturn texels;\n}\n"
}

var (
	//go:embed material.glsl
	materialCode string
	//go:embed table.glsl
	tableCode string
)

// Code is the equation from phonglab/shaders, and the functions that an engine's hooks call.
var Code = sync.OnceValue(func() string {
	atlas := shader.Atlas{Stride: 2 * panorama.Finest, LastLevel: panorama.Sizes*panorama.LevelsPerSize - 1, Peak: 1, Sampler: "environmentAtlas"}
	parts := []string{shader.Source("equation.glsl"), shader.Source("area.glsl"), shader.Source("bump.glsl"), atlas.Code(), shader.SRGB(), tableCode, materialCode}
	return strings.ReplaceAll(strings.Join(parts, "\n\n"), "\r", "")
})
