package shader

import (
	"fmt"
	"strings"
)

// Declare writes a line for each setting, by line, with a gap between groups. An empty line is left out.
func Declare(settings []Setting, line func(Setting) string) string {
	var text strings.Builder
	group := ""
	for _, s := range settings {
		declared := line(s)
		if declared == "" {
			continue
		}
		if group != "" && group != s.Group {
			text.WriteString("\n")
		}
		group = s.Group
		text.WriteString(declared + "\n")
	}
	return text.String()
}

// Uniforms declares the stage's settings in GLSL, without values.
func (s Stage) Uniforms() string {
	return Declare(s.Settings, func(s Setting) string { return fmt.Sprintf("uniform %s %s;", s.Type(), s.Name) })
}

// Declarations declares the varyings with a qualifier: in, out or varying.
func (p *Program) Declarations(qualifier string) string {
	return p.eachVarying("\n", func(v Varying) string {
		if v.Flat {
			return fmt.Sprintf("flat %s %s %s;", qualifier, v.Type, v.Outer())
		}
		return fmt.Sprintf("%s %s %s;", qualifier, v.Type, v.Outer())
	})
}

// Send is the statements that copy a Varyings named varyings to the varyings.
func (p *Program) Send() string {
	return p.eachVarying("\n\t", func(v Varying) string { return fmt.Sprintf("%s = varyings.%s;", v.Outer(), v.Name) })
}

// Received is an expression that gathers the varyings into a Varyings.
func (p *Program) Received() string {
	return "Varyings(" + p.eachVarying(", ", Varying.Outer) + ")"
}

func (p *Program) eachVarying(joint string, text func(Varying) string) string {
	texts := make([]string, len(p.Varyings))
	for i, v := range p.Varyings {
		texts[i] = text(v)
	}
	return strings.Join(texts, joint)
}

// Constants is a snippet: the scene's numbers as GLSL constants.
func (p *Program) Constants() string {
	return "// " + p.Title + "\n" + Declare(p.Settings(0), constant)
}

// Constants declares the stage's numbers as GLSL constants.
func (s Stage) Constants() string { return Declare(s.Settings, constant) }

func constant(s Setting) string {
	if s.Texture != nil {
		return ""
	}
	return fmt.Sprintf("const %s %s = %s;", s.Type(), s.Name, s.Literal())
}
