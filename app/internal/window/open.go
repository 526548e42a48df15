package window

import (
	"path/filepath"
	"slices"
	"strings"

	"phonglab/app/internal/console"
	"phonglab/editor"
	"phonglab/internal/picture"
	"phonglab/internal/plain"
	"phonglab/presets"
	"phonglab/presets/importer"
	"phonglab/presets/scene"
)

func (w *window) onOpen() {
	w.chooseToOpen("Open a preset or a model, or a picture to match",
		slices.Concat([]string{".json"}, importer.Extensions(), picture.Extensions()), w.open)
}

// open serves the menus and dropped files alike.
func (w *window) open(path string) {
	if isPicture(path) {
		w.matchPicture(path)
		return
	}
	w.workspace.Open(path, scene.Options{})
}

func isMTL(path string) bool { return strings.EqualFold(filepath.Ext(path), ".mtl") }

// isDocument tells a preset or a model from the pictures and buffers that come with one.
func isDocument(path string) bool {
	return importer.Reads(path) || strings.EqualFold(filepath.Ext(path), ".json")
}

// mainFile picks the one to open from files that were handed over together, such as a model with its MTL and its maps.
// It also names the other presets and models among them, if there are any.
func mainFile(paths []string) (main, leftOut string) {
	documents := slices.DeleteFunc(slices.Clone(paths), func(path string) bool { return !isDocument(path) })
	if whole := slices.DeleteFunc(slices.Clone(documents), isMTL); len(whole) > 0 {
		documents = whole
	}
	if len(documents) == 0 {
		return paths[0], ""
	}
	var names []string
	for _, path := range documents[1:] {
		names = append(names, plain.OneLine(filepath.Base(path)))
	}
	if len(names) > 0 {
		leftOut = "A window holds one preset or model, so these were not opened: " + strings.Join(names, ", ") + "."
	}
	return documents[0], leftOut
}

func (w *window) openOneOf(paths []string) {
	main, leftOut := mainFile(paths)
	w.noteLeftOut(main, leftOut)
	w.open(main)
}

// noteLeftOut keeps a sentence for the notice that appears when a file has opened.
func (w *window) noteLeftOut(file, sentence string) {
	w.leftOut.file, _ = filepath.Abs(file)
	w.leftOut.sentence = sentence
}

func (w *window) onOpenFailed(err error) {
	console.Report(err)
	w.fail("The file could not be opened", err)
}

func (w *window) onOpened() {
	p := w.doc.Preset()
	w.editor.Opened()
	w.exports = loadSettings().Exports[w.workspace.File()]
	w.link.show()
	w.setMenus()
	w.noteRecent(w.workspace.File())
	var sentences []string
	if w.leftOut.file == w.workspace.File() && w.leftOut.sentence != "" {
		sentences = append(sentences, w.leftOut.sentence)
	}
	w.leftOut.sentence = ""
	if w.workspace.Model == "" {
		w.editor.Notify(strings.TrimSpace(strings.Join(append(sentences, p.Description), " ")))
		return
	}
	if p.Stage.Camera == presets.New().Stage.Camera {
		w.doc.Orbit(25, 18) // from straight ahead a cube is a square
	}
	w.explainImport(sentences)
}

// explainImport says what was corrected in a model, and offers the other ways to read it. It adds to the given sentences.
func (w *window) explainImport(sentences []string) {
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
	if corrections := w.doc.WithoutSolo().Corrections(); len(corrections) > 0 {
		sentences = append(sentences, "To look as its author saw it, the model was adjusted: "+strings.Join(corrections, "; ")+".")
		offers = append(offers, offer("Use the file's own numbers", func() {
			w.workspace.Open(model, scene.Options{AsWritten: true, ColorSpace: p.ColorSpace})
		}))
	}
	if hint := w.doc.WashedOut(); hint.Text != "" {
		offerEdit(hint.Text, hint.Action, hint.Mend)
	}
	colored := slices.ContainsFunc(p.Materials, func(m presets.Material) bool { m.Name = ""; return m != presets.NewMaterial() })
	if colored && slices.Contains([]string{".obj", ".mtl"}, strings.ToLower(filepath.Ext(model))) {
		// An MTL file does not say which colour space it uses. The same numbers look lighter as linear ones.
		question, label, other := "Do the colours look too dark?", "Lighten them", presets.Linear
		if p.ColorSpace == presets.Linear {
			question, label, other = "Do the colours look too pale?", "Darken them", presets.Direct
		}
		offerEdit(question, label, func(p *presets.Preset) { p.ColorSpace = other })
	}
	if hint := w.doc.ZUp(); hint.Text != "" {
		offerEdit(hint.Text, hint.Action, hint.Mend)
	}
	w.editor.Notify(strings.Join(sentences, " "), offers...)
}
