package babylon

import (
	"embed"
	"path"
	"text/template"

	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
)

//go:embed usage.tmpl types.tmpl
var textFiles embed.FS

var texts = template.Must(template.ParseFS(textFiles, "*.tmpl"))

// usageFacts fill usage.tmpl.
type usageFacts struct {
	*bundle.Bundle
	Material     string // the first one's name, as a string literal
	Module       string // the path of preset.js, as a string literal
	IsLit, Exact bool
}

func newUsageFacts[Material entry](b *bundle.Bundle, materials []Material) usageFacts {
	facts := usageFacts{Bundle: b, IsLit: b.Mode == bundle.Lit, Exact: b.Mode == bundle.Exact}
	if facts.Module = code.JS("./" + path.Join(b.Project.Folder, "preset.js")); len(materials) > 0 {
		facts.Material = code.JS(materials[0].key())
	}
	return facts
}

// example is the few lines that put the export into a game.
func example[Material entry](b *bundle.Bundle, materials []Material) string {
	return code.Fill(texts, "example", newUsageFacts(b, materials))
}

// usage is the README's instructions. Set the bundle's snippet first.
func usage[Material entry](b *bundle.Bundle, materials []Material) string {
	return code.Fill(texts, "usage", newUsageFacts(b, materials))
}
