package presets

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/tailscale/hujson"

	"phonglab/internal/limit"
)

// token matches what the first pass must tell apart: strings, comments, punctuation and numbers that are none.
var token = regexp.MustCompile(`"(?:[^"\\\n]|\\.)*"|//[^\n]*|/\*(?s:.*?)(?:\*/|$)|[\[\]{},]|(?i:[-+]?\b(?:nan|inf(?:inity)?)\b)`)

var syntaxFault = regexp.MustCompile(`(?s)^hujson: line (\d+), column (\d+): (.*)`)

// parseSyntax reads JSON that may have comments and trailing commas. It returns the text that the offsets refer to.
func parseSyntax(name string, text []byte) (hujson.Value, []byte, error) {
	if len(bytes.TrimSpace(text)) == 0 {
		return hujson.Value{}, nil, fmt.Errorf(`%s:1: the file is empty; the smallest preset is {"version": 1}`, name)
	}
	text, err := prepare(name, text)
	if err != nil {
		return hujson.Value{}, nil, err
	}
	root, err := hujson.Parse(text)
	if err != nil {
		if parts := syntaxFault.FindStringSubmatch(err.Error()); parts != nil {
			cause := strings.Replace(shorten(parts[3]), "unexpected EOF", "the file ends too soon", 1)
			err = fmt.Errorf("%s:%s: column %s: not valid JSON: %s", name, parts[1], parts[2], cause)
		}
	}
	return root, text, err
}

// prepare holds the text to the limits before a tree is built of it. It also puts NaN and Infinity in quotes, so that
// they are refused by field and not as a syntax error.
func prepare(name string, text []byte) ([]byte, error) {
	if len(text) > limit.PresetBytes {
		return nil, fmt.Errorf("%s: is over the limit of %d MiB", name, limit.PresetBytes>>20)
	}
	prepared := make([]byte, 0, len(text)+1)
	depth, values := 0, 0
	for {
		at := token.FindIndex(text)
		if at == nil {
			return append(append(prepared, text...), '\n'), nil // a last comment needs its line's end
		}
		found := text[at[0]:at[1]]
		prepared, text = append(prepared, text[:at[0]]...), text[at[1]:]
		switch found[0] {
		case '[', '{':
			depth++
		case ']', '}':
			depth--
		case '"', '/', ',':
		default:
			found = fmt.Appendf(nil, "%q", found)
		}
		if prepared = append(prepared, found...); found[0] == ',' || found[0] == '[' || found[0] == '{' {
			values++
		}
		if err := overLimit(depth, values); err != nil {
			return nil, fmt.Errorf("%s:%d: %w", name, lineAt(prepared, len(prepared)), err)
		}
	}
}

var (
	errTooDeep = fmt.Errorf("is nested deeper than the limit of %d levels", limit.Nesting)
	errTooMany = fmt.Errorf("has more values than the limit of %d", limit.PresetValues)
	errStray   = errors.New("not valid JSON: a bracket closes that was never opened")
)

func overLimit(depth, values int) error {
	switch {
	case depth > limit.Nesting:
		return errTooDeep
	case depth < 0:
		return errStray
	case values > limit.PresetValues:
		return errTooMany
	}
	return nil
}

func lineAt(text []byte, offset int) int { return 1 + bytes.Count(text[:offset], []byte("\n")) }

// shorten keeps a message readable when it quotes the file.
func shorten(text string) string {
	const longest = 100
	if runes := []rune(text); len(runes) > longest {
		return string(runes[:longest]) + "…"
	}
	return text
}
