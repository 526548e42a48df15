package app

import (
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"path/filepath"

	"fyne.io/fyne/v2"

	"phonglab/internal/limit"
	"phonglab/internal/plain"
	"phonglab/internal/textfile"
	"phonglab/preview"
)

// unlessUnsaved proceeds at once, or after the user has saved or discarded the edits.
func (w *window) unlessUnsaved(proceed func()) {
	if w.Canvas().Unfocus(); !w.doc.Modified() {
		proceed()
		return
	}
	w.ask("Save your changes?", "The changes to "+cmp.Or(plain.OneLine(w.source().Name), "this preset")+" will be lost if you don't save them.",
		offer("Don't Save", proceed), offer("Cancel", nil), offer("Save", func() { w.save(proceed) }))
}

func (w *window) onSave()   { w.save(func() {}) }
func (w *window) onSaveAs() { w.saveAs(func() {}) }

func (w *window) save(saved func()) {
	switch now := digest(w.Path); {
	case w.source().Path == "":
		w.saveAs(saved)
	case now != w.baseDigest && now != "":
		w.ask("Replace the file?", "Another program has changed "+plain.OneLine(w.Name)+" since it was opened. If you replace the file, that change will be lost.",
			offer("Replace", func() { w.saveTo(w.Path, saved) }), offer("Cancel", nil), offer("Save As…", func() { w.saveAs(saved) }))
	default:
		w.saveTo(w.Path, saved)
	}
}

// digest is the SHA-256 of a preset file. It is "" where there is no file.
func digest(path string) string {
	data, err := textfile.ReadBytes(path, limit.PresetBytes)
	if err != nil {
		return ""
	}
	return fmt.Sprintf("%x", sha256.Sum256(data))
}

func (w *window) saveAs(saved func()) {
	w.chooseToSave("Save the preset", w.source().stem(), ".json", func(path string) { w.saveTo(path, saved) })
}

func (w *window) saveTo(path string, saved func()) {
	if err := w.doc.Preset().Save(path); err != nil {
		w.fail("The preset was not saved", err)
		return
	}
	w.origin = origin{Path: path, Name: filepath.Base(path)}
	w.watcher.noteOnDisk()
	w.doc.SetSaved(true)
	w.noteRecent(path)
	w.editor.Notify("")
	w.editor.Tell("Saved " + path)
	saved()
}

func (w *window) onSavePicture() {
	w.chooseToSave("Save the picture", w.source().stem(), ".png", func(path string) {
		s, options := w.doc.Scene(), w.editor.Picture()
		options.Samples = 2 * preview.DefaultSamples
		ctx, cancel := context.WithCancel(context.Background())
		idle := w.editor.Busy("Drawing", func() float64 { return 0 }, cancel)
		go func() {
			defer cancel()
			renderer, err := w.backgroundRenderer()
			if err == nil {
				if options.Into, err = renderer.Draw(ctx, s, options); err == nil {
					err = writePNG(path, options.Into)
				}
			}
			cancelled := ctx.Err() != nil
			fyne.Do(func() {
				if idle(); err == nil {
					w.editor.Tell("Saved " + path)
				} else if !cancelled {
					w.fail("The picture was not saved", err)
				}
			})
		}()
	})
}
