// Package godot writes Godot 4 materials, lights and projects as text resources, which need no import step.
package godot

import (
	"encoding/base64"
	"fmt"
	"path"
	"strings"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/export/internal/stage"
)

// quote is a string literal on one line.
func quote(text string) string {
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(code.Line(text)) + `"`
}

// short is a fitted number.
func short(x float64) string { return code.Float(stage.Short(x)) }

func color(shown presets.Color, alpha float64) string {
	return "Color(" + code.List(short, shown[0], shown[1], shown[2], alpha) + ")"
}

func packedBytes(data []byte) string {
	return `PackedByteArray("` + base64.StdEncoding.EncodeToString(data) + `")`
}

// vector is a number, or a Vector2, Vector3 or Vector4.
func vector(numbers ...float64) string {
	if len(numbers) == 1 {
		return code.Float(numbers[0])
	}
	return fmt.Sprintf("Vector%d(%s)", len(numbers), code.List(code.Number, numbers...))
}

// transform is a Transform3D's numbers: the basis row by row, then the origin.
func transform(m geom.Mat) string {
	return "Transform3D(" + code.List(code.Number, m[0], m[4], m[8], m[1], m[5], m[9], m[2], m[6], m[10], m[12], m[13], m[14]) + ")"
}

// resourcePath is how a script in the user's project refers to one of the export's files.
func resourcePath(b *bundle.Bundle, name string) string {
	return quote("res://" + path.Join(b.Project.Folder, name))
}

// nodeName gives a name that no sibling has, without the characters that Godot reserves for node paths.
func nodeName(siblings *code.Names, text, fallback string) string {
	return siblings.Text(strings.TrimSpace(notInNodeNames.Replace(code.Line(text))), fallback)
}

var notInNodeNames = strings.NewReplacer(".", "_", ":", "_", "@", "_", "/", "_", `"`, "_", "%", "_")

// file is a .tres or a .tscn.
type file struct {
	stage.Statements
	name      string // in the export
	externals []string
	ids       map[string]string
}

// external refers to another of the export's files, by a path from this one, so that the folder can lie anywhere in a project.
func (f *file) external(kind, name string) string {
	if f.ids == nil {
		f.ids = map[string]string{}
	}
	if f.ids[name] == "" {
		f.ids[name] = quote(fmt.Sprint(len(f.externals) + 1))
		f.externals = append(f.externals, fmt.Sprintf("[ext_resource type=%s path=%s id=%s]\n", quote(kind), quote(relative(f.name, name)), f.ids[name]))
	}
	return "ExtResource(" + f.ids[name] + ")"
}

// needs names files that the current resource uses only through a script or an #include. Godot does not follow those when
// it collects the files for "Export selected scenes".
func (f *file) needs(names ...string) {
	kinds := map[string]string{".gd": "Script", ".gdshaderinc": "ShaderInclude"}
	var references []string
	for _, name := range names {
		references = append(references, f.external(kinds[path.Ext(name)], name))
	}
	f.Set("metadata/_phonglab_needs", "["+strings.Join(references, ", ")+"]")
}

// relative is the path from one file to another. The export's folders are one level deep.
func relative(from, to string) string {
	switch path.Dir(from) {
	case ".":
		return to
	case path.Dir(to):
		return path.Base(to)
	}
	return "../" + to
}

// resource starts the file's resource.
func (f *file) resource() { f.Line("\n[resource]") }

// node starts a node, and gives its path. The root's parent is "", and that of its children ".".
func (f *file) node(name, kind, parent string, groups ...string) string {
	header := fmt.Sprintf("name=%s type=%s", quote(name), quote(kind))
	if parent != "" {
		header += " parent=" + quote(parent)
	}
	if len(groups) > 0 {
		header += ` groups=["` + strings.Join(groups, `", "`) + `"]`
	}
	f.Line("\n[node %s]", header)
	return path.Join(parent, name)
}

// instance adds another scene as a child of the root.
func (f *file) instance(name, scene string) {
	f.Line("\n[node name=%s parent=\".\" instance=%s]", quote(name), f.external("PackedScene", scene))
}

// Format 4 has byte arrays in base64, and needs Godot 4.3.

func (f *file) asResource(kind string) []byte {
	return fmt.Appendf(nil, "[gd_resource type=%s format=4]\n%s%s", quote(kind), f.head(), f)
}

func (f *file) asScene() []byte { return fmt.Appendf(nil, "[gd_scene format=4]\n%s%s", f.head(), f) }

func (f *file) head() string {
	if f.externals == nil {
		return ""
	}
	return "\n" + strings.Join(f.externals, "")
}
