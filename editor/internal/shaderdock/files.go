package shaderdock

import (
	"path/filepath"

	"phonglab/editor/internal/shared"
	"phonglab/internal/plain"
	"phonglab/internal/usershader"
	"phonglab/internal/usershader/source"
	"phonglab/presets"
)

// Take loads a shader file that was dropped or chosen, with the other stage's file: the one that came before it, or one
// beside it. It tells whether the file is a shader.
func (d *Dock) Take(path string) bool {
	if !source.IsShader(path) {
		return false
	}
	pair, found := source.Partner(path)
	if d.half != "" && source.IsVertex(d.half) != source.IsVertex(path) {
		pair, found = source.Match([]string{d.half, path})[0], true
	}
	if !found {
		d.half = path
		stage := map[bool]string{true: "fragment", false: "vertex"}[source.IsVertex(path)]
		d.state.Notice.Display(plain.OneLine(filepath.Base(path))+" needs a "+stage+" shader to go with it. Drop one here, or choose it.",
			shared.Offer{Label: "Choose…", Accept: func() {
				d.state.ChooseFile("Choose the "+stage+" shader", source.Extensions(), func(other string) { d.Take(other) })
			}})
		return true
	}
	if d.half != "" {
		d.half = ""
		d.state.Notice.Display("")
	}
	d.edit(func(p *presets.Preset) { usershader.Name(p, pair.Vertex, pair.Fragment) })
	return true
}

func (d *Dock) edit(change func(*presets.Preset)) { d.state.Report(d.state.Doc.Edit(change)) }
