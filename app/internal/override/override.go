// Package override changes a preset's fields by their paths, as --set and --sweep do.
package override

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"

	"phonglab/presets"
)

// Setting is written PATH=VALUE, such as materials.0.shininess=80.
type Setting struct{ Path, Value string }

// UnmarshalText reads one.
func (s *Setting) UnmarshalText(text []byte) error {
	path, value, found := strings.Cut(string(text), "=")
	if !found || strings.TrimSpace(path) == "" {
		return fmt.Errorf("%q is not PATH=VALUE, such as materials.0.shininess=80", text)
	}
	s.Path, s.Value = strings.TrimSpace(path), strings.TrimSpace(value)
	return nil
}

// Apply gives a changed copy. It edits the preset's JSON and reads that again, so a value is checked as a file's is.
func Apply(p *presets.Preset, settings ...Setting) (*presets.Preset, error) {
	const source = "the setting"
	for _, s := range settings {
		var root json.RawMessage = p.FullJSON()
		value := json.RawMessage(s.Value)
		if !json.Valid(value) {
			value, _ = json.Marshal(s.Value) // a bare word
		}
		root, err := set(root, s.Path, value)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", s.Path, err)
		}
		changed, _, err := presets.Parse(source, root)
		if err != nil { // its line is of no file that the user has
			return nil, fmt.Errorf("%s=%s: %s", s.Path, s.Value, strings.ReplaceAll(err.Error(), source+":1: ", ""))
		}
		changed.Dir, changed.Sections, p = p.Dir, p.Sections, changed
	}
	return p, nil
}

// set gives a JSON value, on one line, with what lies at the path replaced.
func set(in json.RawMessage, path string, value json.RawMessage) (changed json.RawMessage, err error) {
	if path == "" {
		return value, nil
	}
	key, rest, _ := strings.Cut(path, ".")
	var list []json.RawMessage
	if in != nil && json.Unmarshal(in, &list) == nil {
		index, rest, err := find(list, path)
		if err == nil {
			list[index], err = set(list[index], rest, value)
		}
		if err != nil {
			return nil, err
		}
		return json.Marshal(list)
	}
	members := map[string]json.RawMessage{}
	if in != nil && (json.Unmarshal(in, &members) != nil || members == nil) {
		return nil, fmt.Errorf("%s has no field %q", in, key)
	}
	for known := range members {
		if strings.EqualFold(known, key) {
			key = known
		}
	}
	members[key], err = set(members[key], rest, value)
	if err != nil {
		return nil, err
	}
	return json.Marshal(members)
}

// find takes an item's place or its name off the front of a path. A name may have dots in it, so the longest wins.
func find(list []json.RawMessage, path string) (index int, rest string, err error) {
	key, rest, _ := strings.Cut(path, ".")
	if index, err := strconv.Atoi(key); err == nil && index >= 0 && index < len(list) {
		return index, rest, nil
	}
	longest := ""
	for i, item := range list {
		var named struct{ Name string }
		if json.Unmarshal(item, &named) == nil && len(named.Name) > len(longest) && strings.HasPrefix(path+".", named.Name+".") {
			index, longest = i, named.Name
		}
	}
	if longest == "" {
		return 0, "", fmt.Errorf("%q is neither a name nor a place in a list of %d, whose first place is 0", key, len(list))
	}
	return index, strings.TrimPrefix(path[len(longest):], "."), nil
}

// Sweep is written PATH=A,B,C.
type Sweep []Setting

// UnmarshalText reads one. A comma inside brackets or quotes belongs to its value.
func (s *Sweep) UnmarshalText(text []byte) error {
	var whole Setting
	if whole.UnmarshalText(text) != nil || whole.Value == "" {
		return fmt.Errorf("%q is not PATH=A,B,C, such as materials.0.shininess=4,16,64", text)
	}
	*s = nil
	depth, start, quoted, values := 0, 0, false, whole.Value+","
	for i := 0; i < len(values); i++ {
		switch c := values[i]; {
		case c == '"':
			quoted = !quoted
		case quoted && c == '\\':
			i++
		case quoted:
		case c == '[' || c == '{':
			depth++
		case c == ']' || c == '}':
			depth--
		case c == ',' && depth == 0:
			*s, start = append(*s, Setting{Path: whole.Path, Value: strings.TrimSpace(values[start:i])}), i+1
		}
	}
	if start != len(values) {
		return fmt.Errorf("%q has a bracket or a quote without its partner", text)
	}
	return nil
}
