package godot

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"phonglab/internal/textfile"
	"phonglab/presets/importer/internal/game"
	"phonglab/presets/importer/internal/job"
)

// resource is in its file's text, or else in another file that is read when it is first needed.
type resource struct {
	class, name string
	properties
	written, dir string // another file's path, and where a relative one starts
	nodes        []section
	model        *model
	path         string // once it is found
	tried        bool
}

// projectOf finds the folder that res:// stands for.
func projectOf(j *job.Job) string {
	for dir := j.Preset.Dir; ; dir = filepath.Dir(dir) {
		if j.IsFile(filepath.Join(dir, "project.godot")) {
			return dir
		}
		if filepath.Dir(dir) == dir {
			return j.Preset.Dir
		}
	}
}

// parse reads a .tscn or a .tres into the resource that stands for its file.
func parse(data []byte, into *resource) error {
	if strings.HasPrefix(string(data[:min(4, len(data))]), "RS") {
		return fmt.Errorf("%s: is in Godot's binary format; save it as .tscn or .tres", into.path)
	}
	known := map[string]*resource{}
	p := parser{text: string(textfile.Decode(data)), resolve: func(kind, id string) *resource { return known[kind+id] }}
	err := p.sections(func(s section) error {
		class, id := s.attributes["type"].text, s.attributes["id"].text
		switch s.kind {
		case "gd_scene", "gd_resource":
			if s.attributes.choice("format", 3) < 3 {
				return errors.New("is from Godot 3 or earlier; open and save it in Godot 4")
			}
			into.class = cmp.Or(class, "PackedScene")
		case "ext_resource":
			known["ExtResource"+id] = &resource{class: class, written: s.attributes["path"].text, dir: filepath.Dir(into.path)}
		case "sub_resource":
			known["SubResource"+id] = &resource{class: class, name: s.properties["resource_name"].text, properties: s.properties}
		case "resource":
			into.name, into.properties = cmp.Or(s.properties["resource_name"].text, job.Stem(into.path)), s.properties
		case "node":
			into.nodes = append(into.nodes, s)
		}
		return nil
	})
	if err != nil {
		return fmt.Errorf("%s:%w", into.path, err)
	}
	return nil
}

// find gives the path of a resource's file, or "" after a warning.
func (r *reader) find(res *resource) string {
	if !res.tried {
		res.tried = true
		dir := res.dir
		name, inProject := strings.CutPrefix(res.written, "res://")
		if inProject {
			dir = r.project
		}
		res.path, _ = r.Find(name, dir)
		if res.path == "" {
			r.WarnAbout(res.written, "this file is missing, so it is left out")
		}
	}
	return res.path
}

// load gives a value's resource with its properties, or nil. One that cannot be read gets a warning.
func (r *reader) load(v value) *resource {
	if v.resource == nil || v.resource.written == "" {
		return v.resource
	}
	path := r.find(v.resource)
	if loaded, known := r.files[path]; known || path == "" {
		return loaded
	}
	loaded := &resource{path: path, name: job.Stem(path)}
	var err error
	switch strings.ToLower(filepath.Ext(path)) {
	case ".tscn", ".tres", ".escn", ".scn", ".res", ".material", ".mesh", ".meshlib":
		var data []byte
		if data, err = textfile.ReadBytes(path, game.MaxBytes); err == nil {
			err = parse(data, loaded)
		}
	case ".glb", ".gltf", ".fbx", ".obj":
		loaded.model, err = r.readModel(path)
	default:
		err = errors.New("PhongLab does not read this format")
	}
	if err != nil {
		r.WarnAbout(v.resource.written, "is left out: "+strings.Replace(err.Error(), path, filepath.Base(path), 1))
		loaded = nil
	}
	r.files[path] = loaded
	return loaded
}

// address is how the running game names a file.
func (r *reader) address(path string) string {
	relative, _ := filepath.Rel(r.project, path) // both are absolute
	return "res://" + filepath.ToSlash(relative)
}
