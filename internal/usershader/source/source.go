// Package source reads a user's GLSL, and words it for a core OpenGL context without changing what it computes.
package source

import (
	"regexp"
	"strconv"
	"strings"

	"phonglab/internal/textfile"
)

// mostBytes is far more than any shader that a person writes.
const mostBytes = 1 << 20

// File is one stage's text.
type File struct {
	Path, Text string
	Vertex     bool
}

// Pair is a vertex shader and a fragment shader.
type Pair struct{ Vertex, Fragment File }

// Read reads both files.
func Read(vertex, fragment string) (Pair, error) {
	vertexData, err := textfile.ReadBytes(vertex, mostBytes)
	if err != nil {
		return Pair{}, err
	}
	fragmentData, err := textfile.ReadBytes(fragment, mostBytes)
	if err != nil {
		return Pair{}, err
	}
	return Pair{Vertex: New(vertex, vertexData, true), Fragment: New(fragment, fragmentData, false)}, nil
}

var oddCharacters = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\x00", " ", "\x1a", " ", "\ufeff", "", "\u00a0", " ")

// New takes a file's content in any of the encodings that editors save.
func New(path string, data []byte, vertex bool) File {
	return File{Path: path, Text: oddCharacters.Replace(string(textfile.Decode(data))), Vertex: vertex}
}

var comment = regexp.MustCompile(`//[^\n]*|(?s:/\*.*?\*/)`)

// Code is the text without its comments. Every line keeps its number.
func (f File) Code() string {
	return comment.ReplaceAllStringFunc(f.Text, func(text string) string { return " " + strings.Repeat("\n", strings.Count(text, "\n")) })
}

var versionLine = regexp.MustCompile(`(?m)^[ \t]*#[ \t]*version[ \t]+(\d+)[ \t]*(\w*)[ \t]*$`)

// Version is the one that the file declares, or 0.
func (f File) Version() (number int, es bool) {
	match := versionLine.FindStringSubmatch(f.Code())
	if match == nil {
		return 0, false
	}
	number, _ = strconv.Atoi(match[1]) // one that overflows counts as the newest
	return number, number == 100 || match[2] == "es"
}

// Place is a line of a file. Line is 0 where only the file is known.
type Place struct {
	File string `json:"file,omitempty"`
	Line int    `json:"line,omitempty"`
}

func (p Place) String() string {
	if p.Line == 0 {
		return p.File
	}
	return p.File + ":" + strconv.Itoa(p.Line)
}

// Find gives the first line of code that matches.
func (f File) Find(pattern *regexp.Regexp) (Place, bool) {
	code := f.Code()
	if at := pattern.FindStringIndex(code); at != nil {
		return Place{File: f.Path, Line: lineAt(code, at[0])}, true
	}
	return Place{}, false
}

var declaration = regexp.MustCompile(`^\s*(?:#|(?:layout|uniform|in|out|attribute|varying|flat|smooth|struct)\b)|^[\w\s,\[\]]*;\s*$|\{\s*$`)

// Use gives the first line that computes with a word, and does not match the pattern without.
func (f File) Use(word, without string) Place {
	uses, unwanted := regexp.MustCompile(`\b`+regexp.QuoteMeta(word)+`\b`), regexp.MustCompile(without)
	for i, line := range strings.Split(f.Code(), "\n") {
		if word != "" && uses.MatchString(line) && !declaration.MatchString(line) && (without == "" || !unwanted.MatchString(line)) {
			return Place{File: f.Path, Line: i + 1}
		}
	}
	return Place{}
}

func lineAt(text string, offset int) int { return 1 + strings.Count(text[:offset], "\n") }

// Line is the text at a place, or "".
func (p Pair) Line(at Place) string {
	for _, f := range []File{p.Fragment, p.Vertex} {
		if lines := strings.Split(f.Text, "\n"); f.Path == at.File && at.Line >= 1 && at.Line <= len(lines) {
			return strings.TrimSpace(lines[at.Line-1])
		}
	}
	return ""
}
