// Package code turns a user's text and numbers into source code of other languages, escaped so that text stays text.
package code

import (
	"encoding/json"
	"regexp"
	"strings"
	"unicode"
)

// Line puts text on one line: whatever does not print becomes a space.
func Line(text string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) {
			return ' '
		}
		return r
	}, text)
}

var notInComments = regexp.MustCompile(`[^A-Za-z0-9 _.,:;()+=-]+`)

// Comment is text that can stand in any comment or between any quotes. It is plain ASCII, as GLSL ES demands.
func Comment(text string) string {
	return strings.Join(strings.Fields(notInComments.ReplaceAllString(text, " ")), " ")
}

// Macro is text that can stand as the value of a #define. three.js puts a material's name into its shaders in that way.
func Macro(text string) string {
	return strings.NewReplacer(`\`, "_", "/*", "/ *").Replace(Line(text))
}

// JS is a string literal of JavaScript and JSON, which is safe within a script element too.
func JS(text string) string {
	literal, _ := json.Marshal(text) // a string always has an encoding
	return string(literal)
}

var markup = regexp.MustCompile("[\\\\`*_<>\\[\\]#|&~$]")

// Markdown is text on one line that shows as it is.
func Markdown(text string) string { return markup.ReplaceAllString(Line(text), `\$0`) }
