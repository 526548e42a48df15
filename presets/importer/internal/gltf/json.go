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

	"phonglab/internal/limit"
	"phonglab/internal/textfile"
	"phonglab/presets/importer/internal/job"
	"phonglab/presets/importer/internal/scan"
)

// checkJSONSize counts commas before the text is in memory. Base64 has none, so embedded data is not held against it.
func checkJSONSize(from job.Source) error {
	buffer, values := make([]byte, min(from.Size, scan.ChunkBytes)), 0
	for at := int64(0); at < from.Size; at += scan.ChunkBytes {
		data := buffer[:min(scan.ChunkBytes, from.Size-at)]
		if err := from.ReadFull(data, at); err != nil {
			return err
		}
		if at == 0 && !textfile.IsWide(data) && bytes.IndexByte(data[:min(len(data), 16)], 0) >= 0 {
			return errors.New("is neither a GLB nor JSON")
		}
		if values += bytes.Count(data, []byte(",")); values > limit.SceneValues {
			return fmt.Errorf("has more values in its JSON than the limit of %d", limit.SceneValues)
		}
	}
	return nil
}

func (g *file) decode(data []byte) error {
	err := json.Unmarshal(data, &g.document)
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok && strings.HasPrefix(wrong.Value, "number ") {
		data, g.document = withPlainIntegers(data), document{}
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

var stringOrNumber = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*`)

// withPlainIntegers rewrites 3.0 as 3: glTF allows either for an index, and Go only the second.
func withPlainIntegers(data []byte) []byte {
	return stringOrNumber.ReplaceAllFunc(data, func(token []byte) []byte {
		if token[0] == '"' {
			return token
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
