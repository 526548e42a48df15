package workspace

import (
	"crypto/sha256"
	"fmt"
	"path/filepath"

	"phonglab/internal/limit"
	"phonglab/internal/textfile"
)

// confirm proceeds at once, or after the user has saved or discarded the edits.
func (w *Workspace) confirm(action string, proceed func()) {
	w.host.EndTyping()
	w.cancelLoading()
	if !w.doc.Modified() {
		proceed()
		return
	}
	w.host.Ask("Save your changes?",
		fmt.Sprintf("Do you want to save the changes to %s before %s? If you don't, they will be lost.", w.Title(), action),
		Choice{"Don't Save", proceed}, Choice{"Cancel", nil}, Choice{"Save", func() { w.save(proceed) }})
}

// Save writes the document to its own file, or asks for a name if it has none.
func (w *Workspace) Save() { w.save(func() {}) }

// SaveAs asks for a name.
func (w *Workspace) SaveAs() { w.saveAs(func() {}) }

func (w *Workspace) save(saved func()) {
	switch now := digest(w.Path); {
	case w.Path == "":
		w.saveAs(saved)
	case now != w.baseDigest && now != "":
		w.cancelLoading()
		w.host.Ask("Replace the file?", w.Title()+" has changed on disk since it was opened. If you replace it, that change will be lost.",
			Choice{"Replace", func() { w.saveTo(w.Path, saved) }}, Choice{"Cancel", nil}, Choice{"Save As…", func() { w.saveAs(saved) }})
	case textfile.HasComments(w.Path, limit.PresetBytes):
		w.cancelLoading()
		w.host.Ask("Save without the comments?",
			w.Title()+" has comments, which PhongLab cannot keep when it saves. Text in the preset's Note or under \"extras\" is kept.",
			Choice{"Save Anyway", func() { w.saveTo(w.Path, saved) }}, Choice{"Cancel", nil}, Choice{"Save As…", func() { w.saveAs(saved) }})
	default:
		w.saveTo(w.Path, saved)
	}
}

func (w *Workspace) saveAs(saved func()) {
	w.cancelLoading() // or another document could arrive, and be saved under the name that was chosen for this one
	w.host.ChooseName(w.Stem(), func(path string) { w.saveTo(path, saved) })
}

func (w *Workspace) saveTo(path string, saved func()) {
	if err := w.doc.Preset().Save(path); err != nil {
		w.host.Ask("The preset was not saved", err.Error(), Choice{"OK", nil})
		return
	}
	w.Origin, w.baseDigest, w.base = Origin{Path: path, Name: filepath.Base(path)}, digest(path), w.doc.Preset()
	w.generation++
	w.doc.SetSaved(true)
	w.host.Notify("")
	w.host.Tell("Saved " + path)
	w.host.Saved()
	saved()
}

// digest is the SHA-256 of a preset file. It is "" where there is no file.
func digest(path string) string {
	data, err := textfile.ReadBytes(path, limit.PresetBytes)
	if err != nil {
		return ""
	}
	return fmt.Sprintf("%x", sha256.Sum256(data))
}
