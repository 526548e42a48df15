package ply

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"phonglab/internal/textfile"
	"phonglab/presets/importer/internal/job"
	"phonglab/presets/importer/internal/scan"
)

type header struct {
	order    binary.ByteOrder // nil for text
	elements []element
	texture  string
	bytes    int64
	lines    int
}

type element struct {
	name       string
	count      int
	properties []property
}

type property struct {
	name   string
	kind   scan.Type
	length scan.Type // of a list; zero for one number
}

var types = map[string]scan.Type{
	"char": scan.Int8, "uchar": scan.Uint8, "short": scan.Int16, "ushort": scan.Uint16, "int": scan.Int32, "uint": scan.Uint32,
	"int8": scan.Int8, "uint8": scan.Uint8, "int16": scan.Int16, "uint16": scan.Uint16, "int32": scan.Int32, "uint32": scan.Uint32,
	"int64": scan.Int64, "uint64": scan.Uint64, "long": scan.Int64, "ulong": scan.Uint64,
	"float": scan.Float32, "float32": scan.Float32, "double": scan.Float64, "float64": scan.Float64,
}

// find gives the place of the first of these properties that the element has, or -1.
func (e *element) find(list bool, names ...string) int {
	return slices.IndexFunc(e.properties, func(p property) bool { return (p.length != 0) == list && slices.Contains(names, p.name) })
}

func readHeader(j *job.Job, from job.Source) (*header, error) {
	const longest = 1 << 20
	raw := from.Peek(longest)
	if !scan.HasPrefix(scan.SkipSpace(raw), "ply") {
		return nil, j.Errorf(`is not a PLY file: those start with "ply"`)
	}
	h, formatKnown := &header{}, false
	for rest := textfile.MendLineEnds(bytes.Clone(raw)); len(rest) > 0; {
		var line []byte
		start := len(raw) - len(rest)
		line, rest, _ = bytes.Cut(rest, []byte("\n"))
		h.lines, h.bytes = h.lines+1, int64(len(raw)-len(rest))
		keyword, after := scan.NextWord(line)
		if scan.Is(keyword, "end_header") {
			if !formatKnown {
				return nil, j.Errorf("its header has no format line")
			}
			// Where lines end in CR alone, an LF after the last one is data.
			if h.order != nil && bytes.HasSuffix(line, []byte("\r")) && bytes.IndexByte(raw[:start], '\n') < 0 {
				h.bytes--
			}
			return h, nil
		}
		formatKnown = formatKnown || scan.Is(keyword, "format")
		if err := h.statement(keyword, after); err != nil {
			return nil, fmt.Errorf("%s:%d: %w", j.Path, h.lines, err)
		}
	}
	return nil, j.Errorf("its header has no end_header line")
}

func (h *header) statement(keyword, text []byte) error {
	plain, _, _ := bytes.Cut(text, []byte("#"))
	switch words := strings.Fields(strings.ToLower(string(plain))); {
	case scan.Is(keyword, "comment"):
		if word, name := scan.NextWord(text); scan.Is(word, "texturefile") && h.texture == "" {
			h.texture = string(scan.TrimSpace(name))
		}
	case scan.Is(keyword, "format"):
		orders := map[string]binary.ByteOrder{"ascii": nil, "binary_little_endian": binary.LittleEndian, "binary_big_endian": binary.BigEndian}
		order, known := orders[append(words, "")[0]]
		if h.order = order; !known {
			return errors.New("the format must be ascii, binary_little_endian or binary_big_endian")
		}
	case scan.Is(keyword, "element"):
		count, err := strconv.ParseUint(append(words, "", "")[1], 10, 40)
		if err != nil {
			return errors.New("an element needs a name and a count")
		}
		h.elements = append(h.elements, element{name: words[0], count: int(count)})
	case scan.Is(keyword, "property"):
		return h.property(words)
	}
	return nil
}

func (h *header) property(words []string) error {
	var p property
	switch {
	case len(h.elements) == 0:
		return errors.New("a property comes before any element")
	case len(words) == 2:
		p = property{kind: types[words[0]], name: words[1]}
	case len(words) == 4 && words[0] == "list" && types[words[1]] != 0:
		p = property{length: types[words[1]], kind: types[words[2]], name: words[3]}
	}
	if p.kind == 0 {
		return fmt.Errorf(`%s is not a property such as "float x" or "list uchar int vertex_indices"`, job.Quote(strings.Join(words, " ")))
	}
	element := &h.elements[len(h.elements)-1]
	element.properties = append(element.properties, p)
	return nil
}
