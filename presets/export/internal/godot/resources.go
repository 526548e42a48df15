package godot

import (
	"bytes"
	"io"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"phonglab/presets/export/internal/bundle"
)

var headerUID = regexp.MustCompile(`^\[gd_[^\n]*( uid="uid://\w+")`)

// addResource adds a .tres or a .tscn. It keeps the UID that Godot's editor has given the file in the folder, because
// the user's scenes refer to the file by that.
func addResource(b *bundle.Bundle, name string, text []byte) {
	type key struct {
		text *byte
		uid  string
	}
	uid := existingUID(b.Dir, name)
	if uid == "" {
		b.Add(name, text)
		return
	}
	b.Add(name, bundle.Cached(b, key{&text[0], uid}, func() []byte {
		end := bytes.IndexByte(text, ']')
		return slices.Concat(text[:end], []byte(uid), text[end:])
	}))
}

// addDependency writes a resource that only one file uses, and gives that file's expression for it. It is not built into
// the file, because the editor would then save the file again, in its own layout, with the user's scene.
func (e *export) addDependency(owner *file, kind, role string, set func(*file)) string {
	f := &file{name: support + strings.TrimSuffix(path.Base(owner.name), "tres") + role + ".tres"}
	f.resource()
	set(f)
	e.addResource(f.name, f.asResource(kind))
	return owner.external(kind, f.name)
}

func (e *export) addResource(name string, text []byte) { addResource(e.Bundle, name, text) }

// existingUID reads only the start of the file, since a live link asks for every map after every edit.
func existingUID(dir, name string) string {
	place := filepath.Join(dir, filepath.FromSlash(name))
	if info, err := os.Stat(place); dir == "" || err != nil || !info.Mode().IsRegular() {
		return ""
	}
	file, err := os.Open(place)
	if err != nil {
		return ""
	}
	defer func() { _ = file.Close() }()
	start, _ := io.ReadAll(io.LimitReader(file, 256)) // a file that cannot be read is reported when it is written
	if match := headerUID.FindSubmatch(start); match != nil {
		return string(match[1])
	}
	return ""
}
