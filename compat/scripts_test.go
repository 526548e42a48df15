//go:build compat

package compat

import (
	"fmt"
	"regexp"
	"strings"
	"testing"
)

// declarations find what a game can use in each script of an export. The first group holds names, and the second any parameters.
var declarations = map[string]*regexp.Regexp{
	"preset.js":    regexp.MustCompile(`(?m)^export (?:async function |function |const \{|const |\{)([\w\s,]+)(?:\((.*)\) \{)?`),
	"preset.d.ts":  regexp.MustCompile(`(?m)^(?:export (?:declare )?\w+ |  (?:readonly )?)(\w+)(?:(?:<[^(]*>)?\((.*?)\):)?`),
	"live_link.gd": regexp.MustCompile(`(?m)^(?:func|signal|@export.* var) ([a-z]\w*)(?:\((.*)\))?`),
}

// nested matches the innermost brackets, whose commas part no parameters.
var nested = regexp.MustCompile(`\([^()]*\)|<[^<>]*>|\{[^{}]*\}|\[[^\[\]]*\]`)

// arity is how many arguments a function needs, and how many it takes.
type arity struct{ least, most int }

func offers(file, text string) map[string]arity {
	offered := map[string]arity{}
	for _, match := range declarations[file].FindAllStringSubmatch(text, -1) {
		parameters := strings.ReplaceAll(match[2], "=>", "")
		for nested.MatchString(parameters) {
			parameters = nested.ReplaceAllString(parameters, "_")
		}
		var count arity
		for parameter := range strings.FieldsFuncSeq(parameters, func(r rune) bool { return r == ',' }) {
			count.most++
			if file != "preset.js" && !strings.ContainsAny(parameter, "?=") { // JavaScript lets a caller leave any out
				count.least++
			}
		}
		for name := range strings.FieldsSeq(strings.ReplaceAll(match[1], ",", " ")) {
			offered[name] = count
		}
	}
	return offered
}

// scriptBreaks compares a file of dir/old with the one in dir/new, if it is a script that games call.
// That the functions still do their jobs is shown in the engines, by fidelity/released_test.go.
func scriptBreaks(t *testing.T, dir, file string) (breaks []string) {
	if declarations[file] == nil {
		return nil
	}
	before, after := offers(file, readText(t, dir, "old", file)), offers(file, readText(t, dir, "new", file))
	if len(before) < 3 {
		t.Fatalf("the released %s seems to offer only %v", file, before)
	}
	for name, was := range before {
		switch now, kept := after[name]; {
		case !kept:
			breaks = append(breaks, fmt.Sprintf("%s no longer has %s", file, name))
		case now.least > was.least || now.most < was.most:
			breaks = append(breaks, fmt.Sprintf("%s: %s took %d to %d arguments, and now takes %d to %d", file, name, was.least, was.most, now.least, now.most))
		}
	}
	return breaks
}
