package app

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"phonglab/editor"
	"phonglab/internal/picture"
	"phonglab/presets"
	"phonglab/presets/importer"
	"phonglab/presets/scene"
)

func (w *window) onOpen() {
	w.chooseToOpen("Open a preset or a model, or a picture to match", slices.Concat([]string{".json"}, importer.Extensions(), picture.Extensions()), w.open)
}

// open serves the menus and dropped files alike.
func (w *window) open(path string) {
	if isPicture(path) {
		w.matchPicture(path)
		return
	}
	w.workspace.Open(path, scene.Options{})
}

func (w *window) onOpenFailed(err error) {
	report(failed, err)
	w.fail("The file could not be opened", err)
}

func (w *window) onOpened() {
	p := w.doc.Preset()
	w.editor.Opened()
	w.exports = loadSettings().Exports[w.workspace.File()]
	w.link.show()
	w.setMenus()
	w.noteRecent(w.workspace.File())
	if w.workspace.Model == "" {
		w.editor.Notify(p.Description)
		return
	}
	if p.Stage.Camera == presets.New().Stage.Camera {
		w.doc.Orbit(25, 18) // from straight ahead a cube is a square
	}
	w.explainImport()
}

// explainImport says what was corrected in a model, and offers the other ways to read it.
func (w *window) explainImport() {
	var sentences []string
	var offers []editor.Offer
	offerEdit := func(sentence, label string, change func(*presets.Preset)) {
		sentences = append(sentences, sentence)
		offers = append(offers, editor.Offer{Label: label, Answers: sentence, Accept: func() {
			if err := w.doc.Edit(change); err != nil {
				w.fail("The change could not be made", err)
			}
		}})
	}
	p, model := w.doc.Preset(), w.workspace.Model
	if corrections := w.doc.Whole().Corrections(); len(corrections) > 0 {
		sentences = append(sentences, "Corrected on opening: "+strings.Join(corrections, "; ")+".")
		offers = append(offers, offer("Use the file's own numbers", func() {
			w.workspace.Open(model, scene.Options{AsWritten: true, ColorSpace: p.ColorSpace})
		}))
	}
	if hint := w.doc.WashedOut(); hint.Text != "" {
		offerEdit(hint.Text, hint.Action, hint.Mend)
	}
	colored := slices.ContainsFunc(p.Materials, func(m presets.Material) bool { m.Name = ""; return m != presets.NewMaterial() })
	if colored && slices.Contains([]string{".obj", ".mtl"}, strings.ToLower(filepath.Ext(model))) {
		other := map[presets.ColorSpace]presets.ColorSpace{presets.Direct: presets.Linear, presets.Linear: presets.Direct}[p.ColorSpace]
		offerEdit(fmt.Sprintf("MTL files do not say which colour space they use. This one was read as %s.", p.ColorSpace),
			"Read as "+string(other), func(p *presets.Preset) { p.ColorSpace = other })
	}
	if hint := w.doc.ZUp(); hint.Text != "" {
		offerEdit(hint.Text, hint.Action, hint.Mend)
	}
	w.editor.Notify(strings.Join(sentences, " "), offers...)
}
