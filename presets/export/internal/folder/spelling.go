package folder

import (
	"os"
	"path"
	"strings"
)

// Clashes pairs each of the names that is not in the folder yet with a file or folder there whose name differs from it only
// by case. Windows and macOS cannot hold both, so such a project would not survive a checkout there.
func Clashes(dir string, names ...string) map[string]string {
	clashes, listings := map[string]string{}, map[string]map[string]string{}
	for _, file := range names {
		for name := file; name != "." && !exists(pathOf(dir, name)); name = path.Dir(name) {
			parent := path.Dir(name)
			if listings[parent] == nil {
				listings[parent] = byLowerCase(pathOf(dir, parent))
			}
			if other, found := listings[parent][strings.ToLower(path.Base(name))]; found {
				clashes[name] = path.Join(parent, other)
			}
		}
	}
	return clashes
}

func byLowerCase(dir string) map[string]string {
	names := map[string]string{}
	entries, _ := os.ReadDir(dir) // a folder that is not there has no names
	for _, entry := range entries {
		names[strings.ToLower(entry.Name())] = entry.Name()
	}
	return names
}
