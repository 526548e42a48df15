package presets

import (
	"path"
	"path/filepath"

	"phonglab/internal/property"
)

// IsBuiltin tells whether a mesh, map or environment names a built-in: it has no file extension.
func IsBuiltin(source string) bool { return path.Ext(source) == "" }

// Path gives the file that a mesh, map or environment refers to. A built-in's name stays as it is.
func (p *Preset) Path(source string) string {
	if IsBuiltin(source) {
		return source
	}
	file := filepath.FromSlash(source)
	if filepath.IsAbs(file) {
		return file
	}
	return filepath.Join(p.Dir, file)
}

// Source is the opposite of Path: how the preset refers to a file.
func (p *Preset) Source(file string) string {
	file = filepath.Join(realDir(filepath.Dir(file)), filepath.Base(file))
	if relative, err := filepath.Rel(realDir(p.Dir), file); err == nil {
		file = relative // else it is on another drive
	}
	return filepath.ToSlash(file)
}

// MoveTo makes dir the preset's folder, and rewrites its paths so that they reach the same files.
func (p *Preset) MoveTo(dir string) {
	from := &Preset{Dir: realDir(p.Dir)}
	if p.Dir = realDir(dir); p.Dir == from.Dir {
		return
	}
	p.everyProperty(func(each property.Property) {
		if each.Kind == property.Source && !IsBuiltin(each.Get().Text) {
			each.Set(property.Value{Text: p.Source(from.Path(each.Get().Text))})
		}
	})
}

// realDir resolves links, since ".." from a linked folder leads to its target's parent.
func realDir(dir string) string {
	if absolute, err := filepath.Abs(dir); err == nil {
		dir = absolute
	}
	if resolved, err := filepath.EvalSymlinks(dir); err == nil {
		return resolved
	}
	return dir
}

// Files lists the model, the pictures and the shaders that the preset names, leaving the built-in ones out.
func (p *Preset) Files() (paths []string) {
	p.everyProperty(func(each property.Property) {
		if each.Kind == property.Source && !IsBuiltin(each.Get().Text) {
			paths = append(paths, p.Path(each.Get().Text))
		}
	})
	return paths
}
