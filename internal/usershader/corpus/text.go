package corpus

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

var (
	placeholder = regexp.MustCompile(`\$(\w+)`)

	ofLight    = strings.Fields("lp ld lt la ldc ls lc kc kl kq")
	ofMaterial = strings.Fields("ma md ms ka ks shin")
	members    = map[string]string{
		"lp": "position", "ld": "direction", "lt": "direction", "la": "ambient", "ldc": "diffuse", "ls": "specular", "lc": "color",
		"kc": "constant", "kl": "linear", "kq": "quadratic",
		"ma": "ambient", "md": "diffuse", "ms": "specular", "ka": "ka", "ks": "ks", "shin": "shininess",
	}
)

func typeOf(thing string) string {
	for kind, things := range map[string]string{
		"mat4": "M V P MV VP MVP", "mat3": "N", "float": "ka ks shin kc kl kq", "vec2": "uv", "sampler2D": "tex", "int": "count",
	} {
		if slices.Contains(strings.Fields(things), thing) {
			return kind
		}
	}
	return "vec3"
}

func (w *writer) write() (vertex, fragment string) {
	w.chooseVariants()
	w.Texture = w.Texture && !w.PerVertex
	early := w.VaryingVectors && w.Lights == 1 && !w.PerVertex
	wrongReflect := w.has("view-reversed") && !w.Blinn && w.random.IntN(2) == 0
	vectors := "vec3 lv = " + w.toLight() + ";\nvec3 vv = " + w.toViewer(w.has("view-reversed") && !wrongReflect) + ";\n"
	light := choose(early, "vec3 lv = xl, vv = xv;\n", vectors) + w.terms(wrongReflect)
	if w.Lights > 1 {
		light = choose(w.modern(), "for (int i = 0; i < $count; i++) {\n", "for (int i = 0; i < 4; i++) {\n") + light + "}\n"
	}
	lighting := "vec3 n = " + choose(w.has("normal-not-normalized"), "nn", "normalize(nn)") + ";\nvec3 color = " + w.ambient() + ";\n" + light
	functions := ""
	if w.Function {
		functions, lighting = "vec3 shade(vec3 p, vec3 nn, vec2 t) {\n"+lighting+"return color;\n}\n", "vec3 color = shade(p, nn, t);\n"
	}
	lighting += choose(w.Clamp, "color = clamp(color, 0.0, 1.0);\n", "")
	encode := choose(w.Gamma, "color = pow(color, vec3(1.0 / 2.2));\n", "")
	output := encode + choose(w.modern(), "result", "gl_FragColor") + " = vec4(color, 1.0);\n}\n"
	surface := "vec3 p = " + w.position() + ";\nvec3 nn = " + w.normal() + ";\nvec2 t = " + choose(w.Texture, "$uv", "vec2(0.0)") + ";\n"
	start := "void main() {\ngl_Position = " + w.clipPosition() + ";\n" + surface
	if w.PerVertex {
		return w.finish(true, "vec3 xc", functions+start+lighting+"xc = color;\n}\n"),
			w.finish(false, "vec3 xc", "void main() {\nvec3 color = xc;\n"+output)
	}
	const varyings = "vec3 xp;vec3 xn;vec2 xt;vec3 xl;vec3 xv"
	vertex = start + "xp = p;\nxn = nn;\nxt = t;\n" + choose(early, vectors+"xl = lv;\nxv = vv;\n", "xl = p;\nxv = p;\n") + "}\n"
	fragment = functions + "void main() {\nvec3 p = xp, nn = xn;\nvec2 t = xt;\n" + lighting + output
	return w.finish(true, varyings, vertex), w.finish(false, varyings, fragment)
}

// finish declares what a stage uses.
func (w *writer) finish(vertex bool, varyings, code string) string {
	head := choose(w.Version == "", "", "#version "+w.Version+"\n") +
		choose(w.Version == "100" || w.Version == "300 es", "precision highp float;\n", "")
	for varying := range strings.SplitSeq(varyings, ";") {
		head += choose(w.modern(), choose(vertex, "out ", "in "), "varying ") + varying + ";\n"
	}
	head += choose(w.modern() && !vertex, "out vec4 result;\n", "")
	size, index := choose(w.Lights > 1, "[4]", ""), choose(w.Lights > 1, "[i]", "")
	spelt, declared := map[string]string{}, []string{}
	group := func(things []string, open, end string, spell func(thing string) string) {
		head += open + " {\n"
		for _, thing := range things {
			spelt[thing] = spell(thing)
			if thing != "lt" || w.Storage != 1 { // in a struct, both directions are one member
				head += typeOf(thing) + " " +
					choose(w.Storage == 1, members[thing], w.names[thing]+choose(slices.Contains(ofLight, thing), size, "")) + ";\n"
			}
		}
		head += "};\n" + end
	}
	loose := func(thing string) string { return w.names[thing] + choose(slices.Contains(ofLight, thing), index, "") }
	if w.Storage == 1 {
		group(ofLight, "struct Light", "uniform Light light"+size+";\n",
			func(thing string) string { return "light" + index + "." + members[thing] })
		group(ofMaterial, "struct Material", "uniform Material material;\n", func(thing string) string { return "material." + members[thing] })
	} else if w.Storage == 2 && w.hasInverse() {
		group(slices.Concat(ofLight, ofMaterial, []string{"M", "V", "P"}), "layout(std140) uniform Frame", "", loose)
	}
	code = placeholder.ReplaceAllStringFunc(code, func(match string) string {
		thing := match[1:]
		if spelt[thing] != "" {
			return spelt[thing]
		}
		if !slices.Contains(declared, thing) {
			storage := choose(thing == "pos" || thing == "nor" || thing == "uv", choose(w.modern(), "in", "attribute"), "uniform")
			head += fmt.Sprintf("%s %s %s%s;\n", storage, typeOf(thing), w.names[thing], choose(slices.Contains(ofLight, thing), size, ""))
			declared = append(declared, thing)
		}
		return loose(thing)
	})
	return head + code
}
