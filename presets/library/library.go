// Package library holds the presets that come with PhongLab, and the user's own. docs/library.md describes both.
package library

import (
	"fmt"
	"slices"
	"strings"

	"phonglab/presets"
)

// Kind says what applying a preset changes.
type Kind string

// The kinds.
const (
	Material Kind = "material" // only materials
	Rig      Kind = "rig"      // lights, with or without shading
	Lesson   Kind = "lesson"   // a built-in scene whose description says what to notice
	Scene    Kind = "scene"    // anything else
)

// Entry is one preset of the library.
type Entry struct {
	Name        string // what the command line calls it; no two entries share one
	Title       string
	Description string
	Kind        Kind
	Path        string // the user's file; "" for a built-in
	Shelf       string // a built-in's group, such as "metals"; the groups may change between releases
}

// List gives the built-ins, kind by kind, and then the user's presets. A user's file hides a built-in of its name.
// A file that cannot be read is left out, with a warning.
func List() (entries []Entry, warnings []string) {
	own, warnings := listOwn()
	for _, each := range builtins() {
		if !slices.ContainsFunc(own, func(e Entry) bool { return fold(e.Name) == each.Name }) {
			entries = append(entries, each.Entry)
		}
	}
	return append(entries, own...), warnings
}

// Find gives the entry of a name, in any case. Spaces may stand for its hyphens.
func Find(name string) (Entry, error) {
	files, _ := ownFiles() // List reports a folder that cannot be read; the built-ins work without it
	at := slices.IndexFunc(files, func(file string) bool { return nameOf(file) == name })
	if at < 0 {
		at = slices.IndexFunc(files, func(file string) bool { return fold(nameOf(file)) == fold(name) })
	}
	if at >= 0 {
		entry, err := readOwn(files[at])
		if err != nil {
			return Entry{}, fmt.Errorf("the library's preset of that name cannot be read: %w", err)
		}
		return entry, nil
	}
	if found, ok := findBuiltin(name); ok {
		return found.Entry, nil
	}
	return Entry{}, fmt.Errorf("the library has no preset of that name (%s)", advice(name))
}

// Load reads the entry's preset, with the warnings of presets.Load. The caller may change it.
func (e Entry) Load() (*presets.Preset, []string, error) {
	if e.Path != "" {
		return presets.Load(e.Path)
	}
	found, ok := findBuiltin(e.Name)
	if !ok {
		return nil, nil, fmt.Errorf("%s: the library has no preset of that name", e.Name)
	}
	return found.preset.Clone(), nil, nil
}

func fold(name string) string { return strings.ToLower(strings.ReplaceAll(name, " ", "-")) }

// advice names a few entries that the user may have meant.
func advice(name string) string {
	const shortest, most = 3, 4
	entries, _ := List()
	var near []string
	for _, entry := range entries {
		if a, b := fold(name), fold(entry.Name); min(len(a), len(b)) >= shortest && (strings.Contains(a, b) || strings.Contains(b, a)) {
			near = append(near, entry.Name)
		}
	}
	if len(near) == 0 {
		return `"phonglab list" shows them all`
	}
	return "it has " + strings.Join(near[:min(len(near), most)], ", ")
}

func kindOf(p *presets.Preset) Kind {
	switch {
	case p.Sections == presets.MaterialsSection:
		return Material
	case p.Sections&^presets.ShadingSection == presets.LightsSection:
		return Rig
	}
	return Scene
}
