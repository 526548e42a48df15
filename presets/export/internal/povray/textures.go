package povray

import (
	"cmp"
	"fmt"
	"strings"

	"phonglab/presets"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/lighting"
	"phonglab/presets/scene"
)

const invisible = "pigment { rgbt 1 } finish { ambient 0 diffuse 0 }"

var white = presets.Color{1, 1, 1}

// surface is a material's terms as POV-Ray takes them: its ambient holds the ambient light.
type surface struct {
	lighting.Terms
	shininess float64
}

func (w *writer) surface(m *presets.Material) surface {
	s := surface{Terms: lighting.Reflectance(m), shininess: m.Shininess}
	s.Ambient = s.Ambient.Mul(w.ambient)
	return s
}

// materials declares a texture for each material.
func (w *writer) materials() string {
	var text strings.Builder
	var names code.Names
	names.Identifier("PhongLab", "Lights") // these two are taken
	names.Identifier("PhongLab", "Mesh")
	for i := range w.simplified.Materials {
		m := &w.Scene.Preset.Materials[i]
		w.textures = append(w.textures, names.Identifier("PhongLab", cmp.Or(m.Name, "material")))
		fmt.Fprintf(&text, "#declare %s = texture {\n\t%s\n}\n\n", w.textures[i], nested(w.texture(m, w.Scene.Textures[i])))
		w.loseMaterial(i)
	}
	return text.String()
}

func (w *writer) loseMaterial(i int) {
	m, maps := &w.simplified.Materials[i], w.Scene.Textures[i]
	if maps.Normal != nil {
		w.Lose("%s loses its normal map, because POV-Ray cannot read normal maps.", w.Material(i))
	}
	if maps.Shininess != nil {
		w.Lose("%s loses its shininess map.", w.Material(i))
	}
	if m.VertexColors {
		w.Lose("%s loses its vertex colours.", w.Material(i))
	}
	if m.Ks > 0 && m.Specular.Max() > 0 && (!isGrey(m.Specular) || maps.Specular != nil) {
		w.Lose("%s has a coloured highlight. POV-Ray draws that as a metallic one, which turns white where the light grazes the surface.", w.Material(i))
	}
	if w.reflects && maps.Specular != nil {
		w.Lose("%s reflects the environment without its specular map.", w.Material(i))
	}
	if w.Scene.Transparent(i) {
		w.Lose("%s is blended before it is clamped, so a highlight that is brighter than white shows more strongly.", w.Material(i))
	}
	m.VertexColors = false
}

func isGrey(c presets.Color) bool { return c[0] == c[1] && c[1] == c[2] }

func nested(text string) string { return strings.ReplaceAll(text, "\n", "\n\t") }

func (w *writer) texture(m *presets.Material, maps scene.Textures) string {
	var text string
	w.nearest = m.Filter == presets.FilterNearest
	s, mapped := w.surface(m), maps.Diffuse != nil || maps.Specular != nil || maps.Emissive != nil
	if !mapped && isGrey(s.Specular) && divides(s.Diffuse, s.Ambient.Add(s.Emissive)) {
		text = w.plain(s)
	} else {
		text = w.layered(s, maps)
	}
	pattern := w.opacityPattern(m, maps)
	text, mapped = withOpacity(text, m, pattern), mapped || pattern != ""
	if mapped && m.UVOffset != [2]float64{} {
		text += fmt.Sprintf("\ntranslate <%s, 0>", code.List(code.Number, -m.UVOffset[0], -m.UVOffset[1]))
	}
	if mapped {
		text = fmt.Sprintf("uv_mapping\n%s\nscale <%s, 1>", text, code.List(tileSize, m.UVScale[:]...))
	}
	return text
}

// withOpacity blends a texture with a clear one. That fades the highlight too, which transmit would not.
func withOpacity(texture string, m *presets.Material, pattern string) string {
	blend := func(by string, clear, solid float64) string {
		return fmt.Sprintf("%s\ntexture_map {\n\t[%s %s]\n\t[%s %s]\n}", by, code.Number(clear), invisible, code.Number(solid), nested(texture))
	}
	switch {
	case pattern != "" && m.AlphaCutoff > 0:
		return blend(pattern, 0.998*m.AlphaCutoff, 0.999*m.AlphaCutoff)
	case pattern != "":
		return blend(pattern, 0, 1)
	case m.Opacity < m.AlphaCutoff:
		return invisible
	case m.Opacity < 1 && m.AlphaCutoff == 0:
		return blend("average", 1-m.Opacity, m.Opacity)
	}
	return texture
}

func tileSize(repeats float64) string {
	if repeats == 0 {
		return "1e6"
	}
	return code.Number(1 / repeats)
}

// divides tells whether a pigment can give a colour: it has every channel that the colour has.
func divides(pigment, c presets.Color) bool {
	for i := range c {
		if c[i] > 0 && pigment[i] < 1e-3 {
			return false
		}
	}
	return true
}

func over(c, pigment presets.Color) (ratio presets.Color) {
	for i := range c {
		if c[i] > 0 {
			ratio[i] = c[i] / pigment[i]
		}
	}
	return ratio
}

// plain is one pigment and one finish, which serve where the highlight is white.
func (w *writer) plain(s surface) string {
	return fmt.Sprintf("pigment { %s }\nfinish { ambient %s emission %s diffuse 1%s }",
		rgb(s.Diffuse), rgb(over(s.Ambient, s.Diffuse)), rgb(over(s.Emissive, s.Diffuse)), w.highlight(s, 1))
}

// layered gives each term a pigment of its own. POV-Ray averages the layers, so each is made as much stronger as there are layers.
func (w *writer) layered(s surface, maps scene.Textures) string {
	const count = 4
	layers := [count]string{
		fmt.Sprintf("%s finish { ambient 0 diffuse %s }", w.pigment(hue(s.Diffuse), maps.Diffuse, true), code.Number(count*s.Diffuse.Max())),
		fmt.Sprintf("%s finish { ambient 0 diffuse 0%s metallic }", w.pigment(hue(s.Specular), maps.Specular, false), w.highlight(s, count)),
		fmt.Sprintf("%s finish { ambient %s diffuse 0 }", w.pigment(white, maps.Diffuse, true), rgb(s.Ambient.Scale(count))),
		fmt.Sprintf("%s finish { ambient 0 diffuse 0 emission %s }", w.pigment(white, maps.Emissive, true), rgb(s.Emissive.Scale(count))),
	}
	text := "average // of four layers, each four times as strong as it shows\ntexture_map {\n"
	for i, name := range [count]string{"diffuse", "specular", "ambient", "emissive"} {
		text += fmt.Sprintf("\t[1 %s] // %s\n", layers[i], name)
	}
	return text + "}"
}

// hue scales a colour so that its brightest channel is 1.
func hue(c presets.Color) presets.Color {
	if c.Max() == 0 {
		return white
	}
	return c.Scale(1 / c.Max())
}

func (w *writer) highlight(s surface, factor float64) (text string) {
	amount := code.Number(factor * w.specularScale * s.Specular.Max())
	switch {
	case s.Specular.Max() == 0:
		return ""
	case w.simplified.Shading.Specular == presets.Blinn:
		text = fmt.Sprintf(" specular %s roughness %s", amount, code.Number(1/max(s.shininess, 1e-3)))
	default:
		text = fmt.Sprintf(" phong %s phong_size %s", amount, code.Number(s.shininess))
	}
	if w.reflects {
		text += fmt.Sprintf(" reflection { %s }", rgb(s.Specular.Scale(factor)))
	}
	return text
}
