package glsl

import (
	"regexp"
	"strings"
)

var structs = regexp.MustCompile(`(?m)^struct (\w+) \{\n((?:\t.*\n)*)\};\n`)

// withoutUnreadMembers drops a member, and the statements that set it, if no member of that name is ever read.
func withoutUnreadMembers(text string) string {
	for _, declared := range structs.FindAllStringSubmatch(text, -1) {
		if strings.Contains(text, declared[1]+"(") { // its constructor takes every member
			continue
		}
		for _, member := range members.FindAllStringSubmatch(declared[2], -1)[1:] { // a struct may not be empty
			setting := regexp.MustCompile(`(?m)^\t\w+\.` + member[2] + ` = .*;\n`)
			rest := setting.ReplaceAllString(text, "")
			inConstructed := strings.Contains(text, "v_"+member[2]) // a varying may have the same name
			if !inConstructed && !regexp.MustCompile(`\.`+member[2]+`\b`).MatchString(comments.ReplaceAllString(rest, "")) {
				text = structs.ReplaceAllStringFunc(rest, func(each string) string {
					return regexp.MustCompile(`(?m)^\t\w+ `+member[2]+`;.*\n`).ReplaceAllString(each, "")
				})
			}
		}
	}
	return text
}

var (
	filledIn   = regexp.MustCompile(`(?m)^\t(\w+) (\w+);\n((?:\t\w+\.\w+ = .*;\n)+)\treturn (\w+);\n`)
	assignment = regexp.MustCompile(`\t(\w+)\.(\w+) = (.*);\n`)
)

// withConstructors writes "return T(a, b);" for a struct that is filled in member by member, as the shared code must for HLSL.
func withConstructors(text string) string {
	const widest = 130
	order := map[string][][]string{}
	for _, declared := range structs.FindAllStringSubmatch(text, -1) {
		order[declared[1]] = members.FindAllStringSubmatch(declared[2], -1)
	}
	return filledIn.ReplaceAllStringFunc(text, func(body string) string {
		parts := filledIn.FindStringSubmatch(body)
		kind, name, set := parts[1], parts[2], assignment.FindAllStringSubmatch(parts[3], -1)
		if parts[4] != name || len(set) != len(order[kind]) {
			return body
		}
		var values []string
		for i, each := range set {
			if each[1] != name || each[2] != order[kind][i][2] || mentions(each[3], name) > 0 {
				return body
			}
			values = append(values, each[3])
		}
		if line := "\treturn " + kind + "(" + strings.Join(values, ", ") + ");\n"; len(line) <= widest {
			return line
		}
		return body
	})
}

// joinMembers puts neighbours of one type on one line, unless they have comments.
func joinMembers(text string) string {
	return structs.ReplaceAllStringFunc(text, func(declared string) string {
		var lines []string
		lastType := ""
		for line := range strings.Lines(declared) {
			member := members.FindStringSubmatch(line)
			switch {
			case member == nil || strings.Contains(line, "//"):
				lines, lastType = append(lines, line), ""
			case member[1] == lastType:
				lines[len(lines)-1] = strings.TrimSuffix(lines[len(lines)-1], ";\n") + ", " + member[2] + ";\n"
			default:
				lines, lastType = append(lines, line), member[1]
			}
		}
		if len(lines) == 3 && !strings.Contains(declared, "//") {
			return strings.Join(strings.Fields(strings.Join(lines, "")), " ") + "\n"
		}
		return strings.Join(lines, "")
	})
}
