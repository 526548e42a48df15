package source

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"phonglab/internal/textfile"
)

var (
	vertexExtensions   = []string{".vert", ".vs", ".vsh", ".vertex", ".vertexshader", ".vshader", ".glslv", ".vp"}
	fragmentExtensions = []string{".frag", ".fs", ".fsh", ".fragment", ".fragmentshader", ".fshader", ".glslf", ".fp"}
	eitherExtensions   = []string{".glsl", ".shader", ".essl"}

	stageWords = regexp.MustCompile(`(?i)vertex|fragment|vert|frag|pixel|shader|(^|[^a-z])[vf]s?h?([^a-z]|$)|[^a-z0-9]`)
	stageMark  = regexp.MustCompile(`(?i)^[vf]s?|[vf]s?$`)
)

// Extensions are those that shader files have.
func Extensions() []string {
	return slices.Concat(vertexExtensions, fragmentExtensions, eitherExtensions)
}

// IsShader tells by the extension.
func IsShader(path string) bool {
	return slices.Contains(Extensions(), strings.ToLower(filepath.Ext(path)))
}

// IsVertex tells a shader's stage by its extension, or else by whether it sets gl_Position.
func IsVertex(path string) bool {
	extension := strings.ToLower(filepath.Ext(path))
	if slices.Contains(vertexExtensions, extension) || slices.Contains(fragmentExtensions, extension) {
		return slices.Contains(vertexExtensions, extension)
	}
	data, _ := textfile.ReadBytes(path, mostBytes) // whoever reads it next reports the error
	return strings.Contains(New(path, data, true).Code(), "gl_Position")
}

// Paths are the files of a pair. One is empty where a shader has no partner.
type Paths struct{ Vertex, Fragment string }

// stem is a file's name without the words that tell its stage.
func stem(path string) string {
	name := strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
	return strings.ToLower(stageWords.ReplaceAllString(name, ""))
}

// Match pairs each fragment shader with the vertex shader of its name, or else with the only one that there is.
func Match(files []string) (pairs []Paths) {
	vertices := slices.DeleteFunc(slices.Clone(files), func(path string) bool { return !IsVertex(path) })
	for _, fragment := range files {
		if slices.Contains(vertices, fragment) {
			continue
		}
		at := -1
		for _, key := range []func(string) string{
			func(path string) string { return strings.TrimSuffix(path, filepath.Ext(path)) }, stem,
			func(path string) string { return stageMark.ReplaceAllString(stem(path), "") },
		} {
			if at < 0 {
				at = slices.IndexFunc(vertices, func(vertex string) bool { return key(vertex) == key(fragment) })
			}
		}
		if at < 0 && len(vertices) != 1 {
			pairs = append(pairs, Paths{Fragment: fragment})
		} else {
			pairs = append(pairs, Paths{vertices[max(at, 0)], fragment})
		}
	}
	for _, vertex := range vertices {
		if !slices.ContainsFunc(pairs, func(p Paths) bool { return p.Vertex == vertex }) {
			pairs = append(pairs, Paths{Vertex: vertex})
		}
	}
	return pairs
}

// FindPairs looks through a folder and those in it, but for hidden ones. A folder that cannot be read gives a warning.
func FindPairs(root string) (pairs []Paths, warnings []string) {
	var folders []string
	files := map[string][]string{}
	_ = filepath.WalkDir(root+string(filepath.Separator), func(path string, entry fs.DirEntry, err error) error { // it never fails
		switch hidden := len(path) > len(root)+1 && (strings.HasPrefix(filepath.Base(path), ".") || filepath.Base(path) == "__MACOSX"); {
		case err != nil:
			warnings = append(warnings, textfile.Fault(path, err).Error())
		case hidden && entry.IsDir():
			return filepath.SkipDir
		case !hidden && !entry.IsDir() && IsShader(path):
			folder := filepath.Dir(path)
			if files[folder] == nil {
				folders = append(folders, folder)
			}
			files[folder] = append(files[folder], path)
		}
		return nil
	})
	for _, folder := range folders {
		pairs = append(pairs, Match(files[folder])...)
	}
	return pairs, warnings
}

// Partner finds the pair that a file belongs to, among the files beside it.
func Partner(path string) (Paths, bool) {
	beside, _ := os.ReadDir(filepath.Dir(path)) // a folder that cannot be read holds no partner
	var files []string
	for _, entry := range beside {
		if IsShader(entry.Name()) {
			files = append(files, filepath.Join(filepath.Dir(path), entry.Name()))
		}
	}
	for _, pair := range Match(files) {
		if (pair.Vertex == filepath.Clean(path) || pair.Fragment == filepath.Clean(path)) && pair.Vertex != "" && pair.Fragment != "" {
			return pair, true
		}
	}
	return Paths{}, false
}
