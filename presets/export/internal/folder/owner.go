package folder

import (
	"cmp"
	"path/filepath"
	"strings"
)

// Owner is the preset that an export was made from.
type Owner struct {
	Preset string `json:"preset,omitempty"` // its name
	Source string `json:"source,omitempty"` // its file's name without the extension, or its name in the library
	File   string `json:"file,omitempty"`   // relative to the folder, so that a project can be moved; "" if it has none
}

// NewOwner describes a preset that is exported into dir. Its file may be "".
func NewOwner(dir, preset, source, file string) Owner {
	o := Owner{Preset: preset, Source: source}
	if file != "" {
		o.File = resolved(file)
		if relative, err := filepath.Rel(resolved(dir), o.File); err == nil {
			o.File = relative
		}
	}
	o.File = filepath.ToSlash(o.File)
	return o
}

// resolved is an absolute path without links, as far as it exists.
func resolved(path string) string {
	path, _ = filepath.Abs(path) // without a working folder, the file is simply not found again
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	if parent := filepath.Dir(path); parent != path {
		return filepath.Join(resolved(parent), filepath.Base(path))
	}
	return path
}

// Title is how a message names the preset.
func (o Owner) Title() string {
	if o.File != "" {
		return filepath.Base(o.File)
	}
	return cmp.Or(o.Source, o.Preset, "an unnamed preset")
}

func (o Owner) path(dir string) string {
	if filepath.IsAbs(o.File) { // it is on another drive
		return o.File
	}
	return pathOf(resolved(dir), o.File)
}

// isOther tells whether next is another preset than o. While o's file exists the files decide, since a copy made by
// Save As has the same names. Once it is gone, a preset that has either of its names is o, moved or renamed.
func (o Owner) isOther(next Owner, dir string) bool {
	switch {
	case o == next || o == Owner{}:
		return false
	case o.File == "" || !exists(o.path(dir)):
		return o.Source != next.Source && (o.Preset == "" || o.Preset != next.Preset)
	case next.File == "":
		return o.Source != next.Source
	}
	savedBesideItsModel := next.File == strings.TrimSuffix(o.File, filepath.Ext(o.File))+".json"
	return !savedBesideItsModel && !sameFile(o.path(dir), next.path(dir))
}
