package diagnosis

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"phonglab/internal/usershader/binding"
	"phonglab/internal/usershader/formula"
	"phonglab/internal/usershader/source"
	"phonglab/internal/usershader/study"
)

var assignment = regexp.MustCompile(`(\w+)\s*=[^=]`)

// locate looks in the text for the line to start from. The pictures have found the mistake; this only follows the name
// of the input that it concerns.
func (d *Diagnosis) locate(mistake study.Mistake, light study.Light) source.Place {
	shader := d.Shader
	lighting, other := shader.Fragment, shader.Vertex
	if light.Diffuse.Formula[formula.Stage] != formula.PerPixel {
		lighting, other = other, lighting
	}
	use := func(word, without string) source.Place {
		return cmp.Or(lighting.Use(word, without), other.Use(word, without))
	}
	normal := shader.Vertex.Use(d.nameOf(binding.Normal), "")
	lightName := ""
	if placer := shader.Layout.Placer(light.Slot); placer != nil {
		lightName = lastWord(placer.Label)
	}
	switch strings.TrimSpace(mistake.ID + " " + mistake.Variant) {
	case "normal-not-normalized":
		if varying := assignment.FindStringSubmatch(shader.Line(normal)); varying != nil && !lighting.Vertex {
			return lighting.Use(varying[1], "normalize")
		}
		return normal
	case "normal-not-transformed", "no-normal-matrix", "no-normal-matrix half", "normal-translated":
		return normal
	case "position-not-transformed":
		return shader.Vertex.Use(d.nameOf(binding.Position), "gl_Position")
	case "light-reversed", "vector-not-normalized l":
		return use(lightName, "length|distance")
	case "vector-not-normalized v":
		return use(d.nameOf(binding.Eye), "")
	case "view-reversed":
		if reflected := use("reflect", `reflect\s*\(\s*-`); reflected.Line > 0 {
			return reflected
		}
		return use(d.nameOf(binding.Eye), "")
	case "diffuse-not-clamped":
		return use("dot", "max|clamp|pow")
	case "specular-not-clamped", "specular-not-clamped abs":
		return use("pow", `2\.2`)
	case "mixed-spaces":
		vectors := light.Vectors()
		alone := func(v study.Vector) bool {
			return len(vectors) > 2 && !slices.ContainsFunc(vectors, func(o study.Vector) bool { return o != v && o.Space == v.Space })
		}
		if odd := slices.IndexFunc(vectors, alone); odd >= 0 {
			return map[string]source.Place{"normal": normal, "light": use(lightName, ""), "eye": use(d.nameOf(binding.Eye), "")}[vectors[odd].Name]
		}
	}
	return source.Place{}
}

func (d *Diagnosis) nameOf(role binding.Role) string {
	if found := d.Shader.Layout.Find(role); found != nil {
		return lastWord(d.Shader.Layout.Inputs[found[0]].Label)
	}
	return ""
}

// lastWord is the part of a name that the code spells out wherever it uses it: the member, without any index.
func lastWord(label string) string {
	word, _, _ := strings.Cut(label[strings.LastIndexByte(label, '.')+1:], "[")
	return word
}
