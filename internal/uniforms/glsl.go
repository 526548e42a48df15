package uniforms

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"phonglab/presets"
)

// Type is the name in GLSL of a vector of so many floats.
func Type(size int) string { return [...]string{1: "float", "vec2", "vec3", "vec4"}[size] }

// Assignments are the statements that fill a PhongMaterial named m. A parameter that is used is read by the expression
// that read gives. Any other is a constant, for which a compiler leaves the feature's code out.
func Assignments(used []Parameter, read func(Parameter) string) (statements []string) {
	plain := Material{Material: new(presets.NewMaterial())}
	for _, p := range Parameters {
		value := literal(p.Numbers(plain))
		if slices.ContainsFunc(used, func(other Parameter) bool { return other.Field == p.Field }) {
			value = read(p)
		}
		statements = append(statements, "m."+p.Field+" = "+value+";")
	}
	return statements
}

// Reader is the function uniformMaterial, for a shader that has a uniform for each parameter that is used.
func Reader(used []Parameter) string {
	statements := Assignments(used, func(p Parameter) string { return p.Uniform })
	return "PhongMaterial uniformMaterial() {\n\tPhongMaterial m;\n\t" + strings.Join(statements, "\n\t") + "\n\treturn m;\n}"
}

func literal(numbers []float64) string {
	texts := make([]string, len(numbers))
	for i, n := range numbers {
		texts[i] = strconv.FormatFloat(n, 'f', -1, 64)
		if !strings.Contains(texts[i], ".") {
			texts[i] += ".0"
		}
	}
	if len(texts) == 1 {
		return texts[0]
	}
	return Type(len(texts)) + "(" + strings.Join(texts, ", ") + ")"
}

// Store is the statement that puts an expression of type vec4 into a Texels named texels.
func (m Map) Store(texel string) string {
	return "texels." + m.Field + " = " + fmt.Sprintf(m.format, texel) + ";"
}
