// Package project recognises the game project that a folder lies in, from the project's own files.
package project

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"phonglab/internal/limit"
	"phonglab/internal/textfile"
	"phonglab/presets/export/internal/folder"
)

// The engines. Each is also the name of its export target.
const (
	ThreeJS  = "threejs"
	Babylon  = "babylon"
	Godot    = "godot"
	Unity    = "unity"
	UnityURP = "unity-urp"
)

// Godot's renderers, as project.godot names them.
const (
	ForwardPlus   = "forward_plus"
	Mobile        = "mobile"
	Compatibility = "gl_compatibility"
)

// Project is a user's game. The zero value stands for none.
type Project struct {
	Engine   string // the name of the export target that suits it
	Root     string // its top folder, as an absolute path
	Folder   string // the folder that was asked about, relative to Root with forward slashes; "" for Root itself
	Renderer string // in Godot: "forward_plus", "mobile" or "gl_compatibility"
	Godot3   bool   // it is too old to read a Godot export
}

// ImportsAssets tells whether the engine's editor reads every file in the project, so that a demonstration would get in its way.
func (p Project) ImportsAssets() bool {
	return p.Engine == Godot || p.Engine == Unity || p.Engine == UnityURP
}

// Find looks in a folder, which need not exist yet, and in those above it. The demonstration that an export holds is no project.
func Find(dir string) Project {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return Project{}
	}
	found := search(dir)
	if found.Engine == "" && followLinks(dir) != dir {
		return search(followLinks(dir))
	}
	return found
}

func search(dir string) Project {
	var found Project
	for root := dir; ; root = filepath.Dir(root) {
		// A web page or a package.json may be only a tool within a Godot or Unity project, so the search goes on past it.
		if p := recognise(root); p.ImportsAssets() || (p.Engine != "" && found.Engine == "") {
			below := strings.TrimPrefix(dir[len(root):], string(filepath.Separator))
			p.Root, p.Folder = root, filepath.ToSlash(below)
			found = p
		}
		if found.ImportsAssets() || root == filepath.Dir(root) {
			return found
		}
	}
}

// followLinks resolves the symbolic links in the part of a path that exists.
func followLinks(dir string) string {
	if real, err := filepath.EvalSymlinks(dir); err == nil {
		return real
	}
	if parent := filepath.Dir(dir); parent != dir {
		return filepath.Join(followLinks(parent), filepath.Base(dir))
	}
	return dir
}

func recognise(root string) Project {
	if settings, found := read(root, "project.godot"); found && !folder.Wrote(root, "project.godot") {
		return godotProject(settings)
	}
	if isFolder(root, "Assets") && isFolder(root, "ProjectSettings") {
		if manifest, _ := read(root, "Packages/manifest.json"); dependsOn(manifest, "com.unity.render-pipelines.universal") {
			return Project{Engine: UnityURP}
		}
		return Project{Engine: Unity}
	}
	return Project{Engine: webEngine(root)}
}

func read(root, name string) (text string, found bool) {
	data, err := textfile.ReadBytes(filepath.Join(root, filepath.FromSlash(name)), limit.PresetBytes)
	return string(textfile.MendLineEnds(textfile.Decode(data))), err == nil
}

func isFolder(root, name string) bool {
	info, err := os.Stat(filepath.Join(root, name))
	return err == nil && info.IsDir()
}

var (
	renderingMethod = regexp.MustCompile(`(?m)^[ \t]*(?:rendering/)?renderer/rendering_method[ \t]*=[ \t]*"(\w+)"`)
	oldConfig       = regexp.MustCompile(`(?m)^[ \t]*config_version[ \t]*=[ \t]*[1-4]\b`)
)

// godotProject reads project.godot, which leaves out a setting that has its default.
func godotProject(settings string) Project {
	p := Project{Engine: Godot, Renderer: ForwardPlus, Godot3: oldConfig.MatchString(settings)}
	for _, match := range renderingMethod.FindAllStringSubmatch(settings, -1) {
		p.Renderer = match[1]
	}
	return p
}

// dependsOn reads npm's package.json or Unity's manifest.json.
func dependsOn(manifest string, names ...string) bool {
	var lists struct{ Dependencies, DevDependencies, PeerDependencies map[string]json.RawMessage }
	_ = json.Unmarshal([]byte(manifest), &lists) // a file that cannot be read names no package
	return slices.ContainsFunc(names, func(name string) bool {
		return lists.Dependencies[name] != nil || lists.DevDependencies[name] != nil || lists.PeerDependencies[name] != nil
	})
}

// These find the engine in a page's import map, script tag or import statement.
var (
	loadsThree   = regexp.MustCompile(`["']three["']|["'/]three(@[\w.^~-]+|(\.module|\.webgpu)?(\.min)?\.js["'])`)
	loadsBabylon = regexp.MustCompile(`@babylonjs/|babylonjs(@|\.com/)|["'/]babylon(\.max|\.min)?\.js["']`)
)

func webEngine(root string) string {
	switch manifest, _ := read(root, "package.json"); {
	case dependsOn(manifest, "three", "@react-three/fiber"):
		return ThreeJS
	case dependsOn(manifest, "babylonjs", "@babylonjs/core"):
		return Babylon
	}
	switch page, found := read(root, "index.html"); {
	case !found || folder.Wrote(root, "index.html"):
	case loadsThree.MatchString(page):
		return ThreeJS
	case loadsBabylon.MatchString(page):
		return Babylon
	}
	return ""
}
