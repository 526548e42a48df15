package source

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"phonglab/internal/usershader/sandbox"
)

// PowControl is a vec3 uniform of an instrumented shader. A pow whose exponent is over x is multiplied by y, and has
// the exponent z. So an experiment can switch the highlight off, or make it dim and broad, whatever the code is like.
const PowControl = "phonglab_powControl"

// GLSL leaves pow undefined for a negative base. Here it is 1, which shows on every driver.
const controlledPow = `uniform vec3 @;
float phonglab_pow(float x, float y) { return y > @.x ? @.y * (x < 0.0 ? 1.0 : pow(x, @.z)) : y == 2.0 ? x * x : pow(x, y); }
vec2 phonglab_pow(vec2 x, vec2 y) { return vec2(phonglab_pow(x.x, y.x), phonglab_pow(x.y, y.y)); }
vec3 phonglab_pow(vec3 x, vec3 y) { return vec3(phonglab_pow(x.xy, y.xy), phonglab_pow(x.z, y.z)); }
vec4 phonglab_pow(vec4 x, vec4 y) { return vec4(phonglab_pow(x.xy, y.xy), phonglab_pow(x.zw, y.zw)); }
`

// Constant is a vector that is written into the code, and that an instrumented shader reads from a uniform instead.
type Constant struct {
	Uniform string
	Name    string // of the variable that it initialises, or ""
	Value   []float64
	Place
}

const number = `\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)[fF]?\s*`

var (
	literalVector  = regexp.MustCompile(`\bvec([34])\s*\(` + number + `(?:,` + number + `,` + number + `(?:,` + number + `)?)?\)`)
	assigned       = regexp.MustCompile(`(?:#\s*define\s+(\w+)\s+|([\w.]+)\s*(?:\[\w*\]\s*)?=[^=\n]*)$`)
	constQualifier = regexp.MustCompile(`\bconst(\s+(?:(?:low|medium|high)p\s+)?(?:vec|mat|float|[A-Z]))`)
	powCall        = regexp.MustCompile(`\bpow\b(\s*\()`)
)

// Instrument is Translate for experiments: pow obeys PowControl and, if asked, constant vectors become uniforms.
func (p Pair) Instrument(newest int, promote bool) (sandbox.Sources, []Constant) {
	var constants []Constant
	stage := func(f File) string {
		code := constQualifier.ReplaceAllString(f.Code(), "$1") // what is made from a uniform is not constant
		code = powCall.ReplaceAllString(code, "phonglab_pow$1")
		if promote {
			code = f.promote(code, &constants)
		}
		declarations := strings.ReplaceAll(controlledPow, "@", PowControl)
		for _, c := range constants {
			declarations += "uniform vec3 " + c.Uniform + ";\n"
		}
		return f.translate(code, declarations, newest)
	}
	sources := sandbox.Sources{Vertex: stage(p.Vertex), Fragment: stage(p.Fragment)}
	return sources, constants
}

func (f File) promote(code string, constants *[]Constant) string {
	const mostConstants = 48
	var out strings.Builder
	done := 0
	for _, at := range literalVector.FindAllStringIndex(code, -1) {
		literal := code[at[0]:at[1]]
		match := literalVector.FindStringSubmatch(literal)
		c := Constant{Uniform: fmt.Sprint("phonglab_constant", len(*constants)), Place: Place{f.Path, lineAt(code, at[0])}}
		for _, text := range match[2:5] {
			value, _ := strconv.ParseFloat(cmp.Or(text, match[2]), 64) // the pattern admits only numbers
			c.Value = append(c.Value, value)
		}
		statement := code[strings.LastIndexAny(code[:at[0]], ";{}")+1 : at[0]]
		if slices.Equal(c.Value, []float64{0, 0, 0}) || strings.Contains(statement, "uniform ") || len(*constants) == mostConstants {
			continue
		}
		if name := assigned.FindStringSubmatch(statement); name != nil {
			c.Name = name[1] + name[2]
		}
		// A position that is written twice is one position, but two colours may be equal by chance.
		twin := slices.IndexFunc(*constants, func(other Constant) bool { return slices.Equal(other.Value, c.Value) })
		if twin >= 0 && (slices.Min(c.Value) < 0 || slices.Max(c.Value) > 1) {
			c = (*constants)[twin]
		} else {
			*constants = append(*constants, c)
		}
		replacement := c.Uniform
		if match[1] == "4" {
			replacement = fmt.Sprintf("vec4(%s, %s)", c.Uniform, cmp.Or(match[5], match[2]))
		}
		out.WriteString(code[done:at[0]] + replacement + strings.Repeat("\n", strings.Count(literal, "\n")))
		done = at[1]
	}
	return out.String() + code[done:]
}
