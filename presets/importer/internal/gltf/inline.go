package gltf

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"phonglab/internal/limit"
	"phonglab/presets/importer/internal/job"
	"phonglab/presets/importer/internal/scan"
)

// A .gltf file may hold gigabytes of base64 in data: URIs. These stay in the file and are decoded as they are needed,
// so a model that is past the limits is rejected without having been in memory.

// placeholder stands in the JSON for such a URI, followed by its index in file.inlined.
const placeholder = "data:#"

var base64Prefix = regexp.MustCompile(`^data:[^",]*;base64,`)

// readJSON gives the JSON text with a placeholder for each base64 URI. It goes through the file twice, so that
// nothing is allocated for one that has too many values.
func (g *file) readJSON(from job.Source) ([]byte, error) {
	if bytes.IndexByte(from.Peek(16), 0) >= 0 {
		return nil, errors.New("is neither a GLB nor JSON")
	}
	spans, err := findBase64(g.Ctx, from)
	if err != nil {
		return nil, err
	}
	var data []byte
	at := int64(0)
	for i, s := range append(spans, span{uri: from.Size}) {
		kept := len(data)
		data = append(data, make([]byte, s.uri-at)...)
		if err := from.ReadFull(data[kept:], at); err != nil {
			return nil, err
		}
		if i < len(spans) {
			data, at = fmt.Appendf(data, "%s%d", placeholder, i), s.end
			g.inlined = append(g.inlined, inlineData{text: from.Section(s.content, s.end-s.content), escaped: s.escaped})
		}
	}
	return data, nil
}

// span is where a base64 URI lies in the file, without its quotes.
type span struct {
	uri, content, end int64
	escaped           bool // it has backslashes, such as \/
}

// findBase64 follows the JSON's strings, and counts its values by their commas.
func findBase64(ctx context.Context, from job.Source) (spans []span, err error) {
	reader := bufio.NewReaderSize(io.NewSectionReader(from, 0, from.Size), scan.ChunkBytes)
	var inString, inBase64, escaping bool
	var at, values int64
	for {
		piece, err := reader.ReadSlice('"')
		if errors.Is(err, bufio.ErrBufferFull) {
			err = ctx.Err()
		}
		if !inString {
			values += int64(bytes.Count(piece, []byte(",")))
		}
		switch at += int64(len(piece)); {
		case values > limit.SceneValues:
			return nil, fmt.Errorf("has more values in its JSON than the limit of %d", limit.SceneValues)
		case errors.Is(err, io.EOF) && inBase64:
			return nil, job.ErrTruncated
		case errors.Is(err, io.EOF):
			return spans, nil
		case err != nil:
			return nil, err
		case inBase64 && bytes.IndexByte(piece, '\\') >= 0:
			spans[len(spans)-1].escaped = true
		}
		text, quoted := bytes.CutSuffix(piece, []byte(`"`))
		backslashes := len(text) - len(bytes.TrimRight(text, `\`))
		escaping = (escaping && backslashes == len(text)) != (backslashes%2 == 1)
		if !quoted || escaping {
			escaping = escaping && !quoted
			continue
		}
		if inBase64 {
			spans[len(spans)-1].end = at - 1
		}
		if inString, inBase64 = !inString, false; inString {
			if start, _ := reader.Peek(128); bytes.HasPrefix(start, []byte("data:")) && base64Prefix.Match(start) {
				spans, inBase64 = append(spans, span{uri: at, content: at + int64(len(base64Prefix.Find(start)))}), true
			}
		}
	}
}

type inlineData struct {
	text    job.Source
	escaped bool
}

// inline opens a data: URI.
func (g *file) inline(uri string) (job.Source, error) {
	index, err := strconv.Atoi(strings.TrimPrefix(uri, placeholder))
	if err != nil || index < 0 || index >= len(g.inlined) {
		return job.Source{}, errors.New("its data is not in base64")
	}
	text := g.inlined[index].text
	if g.inlined[index].escaped {
		raw, err := text.ReadAll()
		var plain string
		if err = cmp.Or(err, json.Unmarshal(slices.Concat([]byte(`"`), raw, []byte(`"`)), &plain)); err != nil {
			return job.Source{}, err
		}
		text = job.InMemory([]byte(strings.Join(strings.Fields(plain), "")))
	}
	tail := text.Section(max(0, text.Size-2), min(2, text.Size)).Peek(2)
	text = text.Section(0, text.Size-int64(len(tail)-len(bytes.TrimRight(tail, "="))))
	return job.Source{ReaderAt: base64Reader{text}, Size: text.Size * 3 / 4}, nil
}

// base64Reader decodes any range of unpadded base64: four letters are three bytes.
type base64Reader struct{ text job.Source }

func (r base64Reader) ReadAt(into []byte, at int64) (int, error) {
	first, end := min(at/3*4, r.text.Size), min((at+int64(len(into))+2)/3*4, r.text.Size)
	letters, err := r.text.Section(first, end-first).ReadAll()
	if err != nil {
		return 0, err
	}
	decoded, err := base64.RawStdEncoding.AppendDecode(nil, letters)
	if err != nil {
		return 0, errors.New("its base64 data is damaged")
	}
	if n := copy(into, decoded[min(int(at%3), len(decoded)):]); n < len(into) {
		return n, io.EOF
	}
	return len(into), nil
}
