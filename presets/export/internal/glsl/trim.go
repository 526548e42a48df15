package glsl

import (
	"regexp"
	"slices"
	"strings"

	"phonglab/presets/export/internal/shader"
)

// trim leaves out of a whole shader what its preset does not use, so that a person can read it. No step changes what the
// shader computes, and a step that finds nothing to match only leaves it longer.
func trim(text string, p *shader.Program) string {
	text = settleConditions(text)
	if !p.Uses["maps"] && !p.Uses["vertexColors"] && !p.Uses["usePreservedSpecular"] {
		text = withoutTexels(text)
	}
	if p.PerPixel() && !p.Uses["materialRim"] {
		text = strings.Replace(text, " + terms.rim", "", 1)
	}
	for before := ""; before != text; {
		before = text
		text = withoutUnreadMembers(withoutUnusedLocals(withoutUnusedDeclarations(text)))
	}
	if !p.Uses["alphaCutoff"] {
		text = strings.Replace(text, "// This is -1 where the alpha cutoff drops the pixel.\n", "", 1)
	}
	return joinMembers(withConstructors(returningAtOnce(text)))
}

var (
	constantZero = regexp.MustCompile(`(?m)^\t(m\.\w+) = (?:0\.0|vec3\(0\.0, 0\.0, 0\.0\));$`)
	choice       = regexp.MustCompile(`(source\.(?:falloff|kind)) == (\w+)`)
)

// settleConditions drops the branches on a parameter that is always 0, and on a kind of light or falloff that no light has.
func settleConditions(text string) string {
	var never []string
	for _, match := range constantZero.FindAllStringSubmatch(text, -1) {
		field := match[1]
		never = append(never, field+" > 0.0", field+" > 0.5", field+".r + "+field+".g + "+field+".b > 0.0")
	}
	for _, match := range choice.FindAllStringSubmatch(text, -1) {
		if !regexp.MustCompile(`defaultSource\((?:\w+, )?` + match[2] + `\b`).MatchString(text) {
			never = append(never, match[0])
		}
	}
	if strings.Contains(text, "s.blinn = false;") {
		never = append(never, "s.blinn")
	} else {
		text = regexp.MustCompile(`= s\.blinn \? (.*) : .*;`).ReplaceAllString(text, "= $1;")
	}
	for _, condition := range never {
		condition = regexp.QuoteMeta(condition)
		text = regexp.MustCompile(`(?m)(?:^\t//.*\n)*^\tif \(`+condition+`\) \{(?: .* \}|\n(?:\t\t.*\n)*\t\})\n`).ReplaceAllString(text, "")
		text = regexp.MustCompile(`(?m)(=|return) `+condition+` \? (?:\(.*\)|[^?\n]*) : ([^:?\n]*);.*$`).ReplaceAllString(text, "$1 $2;")
	}
	if strings.Contains(text, "\tfloat window = 1.0;\n") {
		text = strings.Replace(text, "window * window / ", "1.0 / ", 1)
	}
	return text
}

var texelFactor = regexp.MustCompile(` \* texels\.[\w.]+|` +
	`(?m)^\t(?:Texels texels = whiteTexels\(\)|texels\.diffuse\.rgb \*= varyings\.color);\n`)

// withoutTexels is for a preset in which every texel is white. It gives up if a texel is used in a way that it does not know.
func withoutTexels(text string) string {
	shorter := strings.Replace(text, "withMaps(reflectanceAt(m, s), m, texels)", "reflectanceAt(m, s)", 1)
	shorter = strings.NewReplacer(", Texels texels", "", ", texels", "").Replace(texelFactor.ReplaceAllString(shorter, ""))
	shorter = withoutUnusedDeclarations(shorter)
	if mentions(shorter, "texels") > 0 {
		return text
	}
	return shorter
}

var (
	comments = regexp.MustCompile(`//.*`)
	words    = regexp.MustCompile(`\.?\w+`) // a member is not a mention of a variable of its name
	// declarations matches a function, a struct or a constant, with the comment above it.
	declarations = regexp.MustCompile(`(?m)^(?://.*\n)*(?:\w+ (\w+)\(.*\{\n(?:\t.*\n|\n)*?\}\n|struct (\w+) \{\n(?:\t.*\n)*\};\n)\n*|` +
		`^const int (\w+) = \d+;\n`)
	locals  = regexp.MustCompile(`(?m)(?:^\t//.*\n)*^\t(?:float|vec[234]) (\w+) = .*\n`)
	members = regexp.MustCompile(`(?m)^\t(\w+) (\w+);.*\n`)
)

func mentions(text, name string) (count int) {
	for _, word := range words.FindAllString(comments.ReplaceAllString(text, ""), -1) {
		if word == name {
			count++
		}
	}
	return count
}

// withoutUnusedDeclarations goes from the end, since everything is declared before it is used.
func withoutUnusedDeclarations(text string) string {
	for _, at := range slices.Backward(declarations.FindAllStringIndex(text, -1)) {
		name := strings.Join(declarations.FindStringSubmatch(text[at[0]:at[1]])[1:], "")
		if name != "main" && mentions(text[at[1]:], name) == 0 {
			text = text[:at[0]] + text[at[1]:]
		}
	}
	return regexp.MustCompile(`\n{3,}`).ReplaceAllString(text, "\n\n")
}

var namedResult = regexp.MustCompile(`(?m)^\t\w+ (\w+) = (.*);\n\treturn (\w+);\n`)

// returningAtOnce joins the two statements that are left where the ones between them have gone.
func returningAtOnce(text string) string {
	return namedResult.ReplaceAllStringFunc(text, func(lines string) string {
		if match := namedResult.FindStringSubmatch(lines); match[1] == match[3] {
			return "\treturn " + match[2] + ";\n"
		}
		return lines
	})
}

func withoutUnusedLocals(text string) string {
	return declarations.ReplaceAllStringFunc(text, func(function string) string {
		return locals.ReplaceAllStringFunc(function, func(line string) string {
			if mentions(function, locals.FindStringSubmatch(line)[1]) == 1 {
				return ""
			}
			return line
		})
	})
}
