package babylon

import (
	"embed"
	"path"
	"text/template"

	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/export/internal/script"
	"phonglab/presets/export/internal/stage"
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
	Model        stage.Model // the one that the game loads itself, if the preset has materials for it
	IsGameScene  bool
	File, Scale  string // its name in Markdown, and the line that scales it
}

func newUsageFacts[Material entry](b *bundle.Bundle, materials []Material) usageFacts {
	facts := usageFacts{Bundle: b, IsLit: b.Mode == bundle.Lit, Exact: b.Mode == bundle.Exact}
	facts.Module = code.JS("./" + path.Join(b.Project.Folder, "preset.js"))
	if len(materials) > 0 {
		facts.Material, facts.Model = code.JS(materials[0].key()), stage.GameModel(b)
		facts.File, facts.IsGameScene = code.Markdown(facts.Model.File), script.IsGameScene(facts.Model)
		facts.Scale = script.ScaleLine(facts.Model, "for (const root of model.transformNodes) if (!root.parent) root.scaling.scaleInPlace(%v);")
	}
	return facts
}

// describe writes the README's instructions. The snippet becomes the few lines that use preset.js, unless the mode has
// set one of its own and the game has no model to load.
func describe[Material entry](b *bundle.Bundle, materials []Material) {
	facts := newUsageFacts(b, materials)
	if b.Snippet == "" || facts.Model.Format != "" {
		b.Snippet = code.Fill(texts, "example", facts)
	}
	b.Usage = code.Fill(texts, "usage", facts)
}
