package workspace

import (
	"context"

	"phonglab/presets"
	"phonglab/presets/scene"
)

// revision is one state of one document.
type revision struct{ generation, version int }

func (w *Workspace) revision() revision { return revision{w.generation, w.doc.Version()} }

// FileChanged is to be called when the document's file may have been changed by another program.
func (w *Workspace) FileChanged() {
	now := digest(w.Path)
	if now != "" && w.lost != nil {
		if *w.lost == w.revision() { // it counted as unsaved only because its file was gone
			w.doc.SetSaved(true)
		}
		w.lost = nil
	}
	switch {
	case w.File() == "":
	case w.Path != "" && now == "":
		if !w.doc.Modified() {
			w.lost = new(w.revision())
		}
		w.doc.SetSaved(false)
	case w.Path == "" || now != w.baseDigest: // else it was our own save
		w.reload(false)
	}
}

// reload reads the file again. Unless the user has agreed, it asks before it replaces unsaved edits.
func (w *Workspace) reload(agreed bool) {
	from, options, generation, version := w.Origin, w.readOptions(), w.generation, w.doc.Version()
	go func() {
		now := digest(from.Path)
		read, _, err := scene.ReadPreset(context.Background(), from.File(), options)
		w.host.Post(func() {
			switch {
			case generation != w.generation:
			case err != nil:
				w.host.Notify("Another program changed the file, and it cannot be read: " + err.Error())
			case w.doc.Modified() && (!agreed || version != w.doc.Version()):
				w.doc.SetSaved(false)
				w.host.Notify("Another program changed "+w.Title()+". Reloading it would replace your unsaved edits.",
					Choice{"Reload", func() { w.reload(true) }}, Choice{"Keep mine", func() { w.baseDigest = now }})
			default:
				w.take(read, now)
			}
		})
	}()
}

// take puts the file's new content in place as one edit, which can be undone. It is still the same document.
func (w *Workspace) take(read *presets.Preset, digest string) {
	shown := read.Clone()
	if w.base != nil && read.Stage.Camera == w.base.Stage.Camera {
		shown.Stage.Camera = w.doc.Preset().Stage.Camera // the user may have orbited since
	}
	if err := w.doc.Edit(func(p *presets.Preset) { *p = *shown }); err != nil {
		w.host.Notify(err.Error())
		return
	}
	w.base, w.baseDigest = read, digest
	w.doc.SetSaved(true)
	w.host.Notify("")
	w.host.Tell("Reloaded " + w.Title() + ", which another program changed.")
}
