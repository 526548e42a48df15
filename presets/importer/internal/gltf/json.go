package gltf

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"phonglab/presets/importer/internal/scan"
)

func (g *file) decode(data []byte) error {
	err := json.Unmarshal(data, &g.document)
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); (ok && strings.HasPrefix(wrong.Value, "number ")) || (err != nil && bareNaN.Match(data)) {
		data, g.document = g.withPlainNumbers(data), document{}
		err = json.Unmarshal(data, &g.document)
	}
	line := func(offset int64) int { return 1 + bytes.Count(data[:min(offset, int64(len(data)))], []byte("\n")) }
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Errorf("%s:%d: is not valid JSON: %w", g.Path, line(syntax.Offset), err)
	}
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		field := fieldPath(wrong.Field)
		return fmt.Errorf("%s:%d: %s: cannot be a JSON %s", g.Path, line(wrong.Offset), cmp.Or(field, "a glTF file"), wrong.Value)
	}
	return err
}

var (
	bareNaN        = regexp.MustCompile(`[\[,:]\s*-?(NaN|Infinity)`)
	stringOrNumber = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|-?(?:\d[\d.eE+-]*|NaN|Infinity)`)
)

// withPlainNumbers rewrites 3.0 as 3: glTF allows either for an index, and Go only the second.
// It also blanks the NaN and Infinity that Python writes, though JSON has neither.
func (g *file) withPlainNumbers(data []byte) []byte {
	return stringOrNumber.ReplaceAllFunc(data, func(token []byte) []byte {
		if token[0] == '"' {
			return token
		}
		if bytes.HasSuffix(token, []byte("NaN")) || bytes.HasSuffix(token, []byte("Infinity")) {
			g.Warn("a NaN or Infinity in its JSON is skipped")
			return []byte("null")
		}
		if value, _, ok := scan.Number(token); ok && math.Abs(value) < 1<<53 && value == math.Trunc(value) {
			return strconv.AppendInt(nil, int64(value), 10)
		}
		return token
	})
}

// fieldPath spells a path through our types as the file does.
func fieldPath(path string) string {
	parts := slices.DeleteFunc(strings.Split(path, "."), func(part string) bool { return part == "" || part == "bufferRange" })
	for i, part := range parts {
		if !strings.Contains(part, "_") {
			parts[i] = strings.ToLower(part[:1]) + part[1:]
		}
	}
	return strings.Join(parts, ".")
}
