package library

import (
	"embed"
	"io/fs"
	"path"
	"strings"
	"sync"

	"phonglab/presets"
)

//go:embed builtin
var embedded embed.FS

// shelves are the folders of builtin/, in the order in which they are listed.
var shelves = []struct {
	folder string
	kind   Kind
}{
	{"metals", Material}, {"paints", Material}, {"glass", Material}, {"soft", Material}, {"materials", Material}, {"stylised", Material},
	{"older", Material}, {"classics", Material}, {"rigs", Rig}, {"lessons", Lesson},
}

type builtin struct {
	Entry
	preset *presets.Preset
}

var builtins = sync.OnceValue(func() (all []builtin) {
	for _, shelf := range shelves {
		files, _ := fs.Glob(embedded, "builtin/"+shelf.folder+"/*.json") // fails only on a bad pattern
		for _, file := range files {
			p := mustParse(file)
			name := strings.TrimSuffix(path.Base(file), ".json")
			entry := Entry{Name: name, Title: p.Name, Description: p.Description, Kind: shelf.kind, Shelf: shelf.folder}
			all = append(all, builtin{entry, p})
		}
	}
	return all
})

// Start gives the scene on which the editor opens. It is quick to draw without a graphics card.
func Start() *presets.Preset { return mustParse("builtin/start.json") }

func findBuiltin(name string) (builtin, bool) {
	for _, each := range builtins() {
		if each.Name == fold(name) {
			return each, true
		}
	}
	return builtin{}, false
}

// mustParse panics on a fault, since the tests read every embedded file.
func mustParse(file string) *presets.Preset {
	data, err := embedded.ReadFile(file)
	if err != nil {
		panic(err)
	}
	p, _, err := presets.Parse(file, data)
	if err != nil {
		panic(err)
	}
	return p
}
