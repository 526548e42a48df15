package stage

import (
	"cmp"
	_ "embed"
	"encoding/base64"
	"html"
	"maps"
	"path"
	"slices"
	"strings"

	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
)

//go:embed page.html
var page string

// AddPage adds index.html. Call it last. The engine's part of the page loads the engine and sets window.show.
// A browser lets a page that is opened from disk read no file beside it, so the page holds copies, unless they are large.
func AddPage(b *bundle.Bundle, sceneFile, enginePart string) {
	before, after, _ := strings.Cut(page, "{{copies}}")
	text := []byte(strings.NewReplacer(
		"{{title}}", html.EscapeString(code.Line(cmp.Or(b.Scene.Preset.Name, "A PhongLab preset"))),
		"{{engine}}", strings.TrimSpace(enginePart),
	).Replace(before))
	b.Add("index.html", append(appendCopies(text, b.Files(), sceneFile), after...))
}

// appendCopies writes a JSON object of data URLs by file name, or null.
func appendCopies(text []byte, files map[string][]byte, sceneFile string) []byte {
	const largest = 32 << 20
	names := slices.DeleteFunc(slices.Sorted(maps.Keys(files)), func(name string) bool {
		return name != sceneFile && name != "preset.js" && name != "preset.data.json" && !strings.HasPrefix(name, "maps/")
	})
	size := 0
	for _, name := range names {
		size += len(files[name])
	}
	if size > largest {
		return append(text, "null"...)
	}
	text = append(slices.Grow(text, size*3/2), '{')
	for i, name := range names {
		if i > 0 {
			text = append(text, ',')
		}
		kind := cmp.Or(map[string]string{".png": "image/png", ".js": "text/javascript"}[path.Ext(name)], "application/json")
		text = append(text, "\n"+code.JS(name)+`: "data:`+kind+";base64,"...)
		text = append(base64.StdEncoding.AppendEncode(text, files[name]), '"')
	}
	return append(text, "\n}"...)
}
