package game

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"

	"phonglab/internal/textfile"
	"phonglab/presets/importer/internal/job"
)

// MaxObjects bounds a scene's JSON objects or nodes, each of which takes far more memory than text.
const MaxObjects = 1_000_000

// ReadJSON decodes a whole file. An error names the line and the field.
func ReadJSON[T any](j *job.Job, from job.Source, into *T) error {
	data, err := from.ReadAll()
	if err != nil {
		return j.Wrap(err)
	}
	data = textfile.Decode(data)
	if bytes.Count(data, []byte("{")) > MaxObjects {
		return j.Errorf("has more JSON objects than the limit of %d", MaxObjects)
	}
	err = json.Unmarshal(data, into)
	j.Report(job.Parsing, 0.8)
	line := func(offset int64) int { return 1 + bytes.Count(data[:min(offset, int64(len(data)))], []byte("\n")) }
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Errorf("%s:%d: is not valid JSON: %w", j.Path, line(syntax.Offset), err)
	}
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fmt.Errorf("%s:%d: %w", j.Path, line(wrong.Offset), explain(wrong))
	}
	return j.Wrap(err)
}

// Decode reads a part whose form depends on its type, over the defaults that into holds.
func Decode[T any](part json.RawMessage, into *T) error {
	err := json.Unmarshal(part, into)
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return explain(wrong)
	}
	return err
}

// explain spells the path through our types as the file does.
func explain(wrong *json.UnmarshalTypeError) error {
	path := []byte(cmp.Or(wrong.Field, "it"))
	for i := range path {
		if i == 0 || path[i-1] == '.' {
			path[i] = bytes.ToLower(path[i : i+1])[0]
		}
	}
	return fmt.Errorf("%s cannot be a JSON %s", path, wrong.Value)
}
