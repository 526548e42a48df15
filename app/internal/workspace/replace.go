package workspace

import (
	"context"
	"errors"
	"math"
	"strings"
	"time"

	"phonglab/presets"
	"phonglab/presets/library"
	"phonglab/presets/scene"
)

// Open replaces the document with a preset or a model.
func (w *Workspace) Open(name string, options scene.Options) {
	w.replace("opening another file", func() *Loading { return LoadFile(name, options) }, func() {})
}

// OpenPreset replaces the document with one that has no file, such as a lesson, and then calls opened.
func (w *Workspace) OpenPreset(p *presets.Preset, title string, opened func()) {
	w.replace("opening “"+Origin{Name: title}.Title()+"”", func() *Loading { return loadPreset(p, title) }, opened)
}

// OpenNew replaces the document with the scene that the editor starts with.
func (w *Workspace) OpenNew() {
	w.replace("starting a new preset", func() *Loading { return loadPreset(library.Start(), "") }, func() {})
}

// replace is the one way to another document. action completes the question "Save the changes before …?".
func (w *Workspace) replace(action string, start func() *Loading, opened func()) {
	w.confirm(action, func() { w.await(action, start(), opened) })
}

// await shows progress until a document is read, and then opens it. The user has given up the edits made so far.
func (w *Workspace) await(action string, l *Loading, opened func()) {
	w.cancelLoading()
	w.loading = l
	version, modified, generation := w.doc.Version(), w.doc.Modified(), w.generation
	idle := w.host.Busy("Opening "+l.origin.Title(), func() float64 { return math.Float64frombits(l.progress.Load()) }, w.cancelLoading)
	adopt := func() {
		if !l.recovered && l.origin.Path == w.Path && w.generation != generation && w.Path != "" {
			w.await(action, LoadFile(w.Path, scene.Options{}), opened) // we have saved over what was read
			return
		}
		w.adopt(l)
		opened()
	}
	finish := func() {
		idle()
		if w.loading != l {
			return
		}
		w.host.EndTyping()
		w.loading = nil
		switch {
		case errors.Is(l.err, context.Canceled):
		case l.err != nil:
			w.host.OpenFailed(l.err)
		case w.doc.Version() == version && w.doc.Modified() == modified:
			adopt()
		default: // the window stayed in use while the file loaded
			w.confirm(action, adopt)
		}
	}
	if w.quickLoad > 0 {
		select {
		case <-l.done:
			if l.err == nil {
				finish()
				return
			}
		case <-time.After(w.quickLoad):
		}
	}
	go func() {
		<-l.done
		w.host.Post(finish)
	}()
}

func (w *Workspace) cancelLoading() {
	if w.loading != nil {
		w.loading.cancel()
		w.loading = nil // it may take a moment to stop, or may just have finished
	}
}

func (w *Workspace) adopt(l *Loading) {
	w.host.Leaving()
	if p := l.scene.Preset; p.Dir == "" {
		p.MoveTo(".")
	}
	w.Origin, w.asWritten, w.baseDigest, w.base = l.origin, l.asWritten, l.digest, l.scene.Preset
	w.generation++
	if l.recovered {
		w.base = nil
	}
	w.doc.Replace(l.scene, l.recovered)
	w.host.Notify("")
	w.host.Opened()
}

// Begin opens what the command line named, which may be nil, and brings back work that an earlier run left unsaved.
func (w *Workspace) Begin(first *Loading) {
	const action = "restoring the earlier work"
	file, setAside := w.recovery.claimAbandoned()
	tellOfDamage := func() {
		if len(setAside) > 0 {
			w.host.Ask("Some unsaved work could not be restored",
				"Its recovery copy cannot be opened, and has been set aside as:\n"+strings.Join(setAside, "\n"), Choice{"OK", nil})
		}
	}
	switch {
	case file != nil && (first == nil || first.origin == file.Origin):
		if first != nil {
			first.cancel()
		}
		w.await(action, loadRecovered(file), func() {
			w.onRecovered(file)
			tellOfDamage()
		})
	case first != nil:
		w.await("opening another file", first, func() {
			tellOfDamage()
			if file == nil {
				return
			}
			restore := func() {
				w.replace(action, func() *Loading { return loadRecovered(file) }, func() { w.onRecovered(file) })
			}
			w.host.Notify("PhongLab last closed with unsaved changes to "+file.Title()+".",
				Choice{"Restore", restore}, Choice{"Discard", file.remove})
		})
	default:
		tellOfDamage()
	}
}

func (w *Workspace) onRecovered(file *recoveryFile) {
	w.baseDigest = file.Basis
	if w.recovery.flush() == nil {
		file.remove()
	}
	version := w.doc.Version()
	w.host.Notify("PhongLab closed before these changes were saved. They have been restored.", Choice{"Discard them", func() {
		const action = "discarding the restored work"
		start := func() *Loading {
			if w.File() == "" {
				return loadPreset(library.Start(), "")
			}
			return LoadFile(w.File(), w.readOptions())
		}
		if w.doc.Version() == version {
			w.await(action, start(), func() {})
		} else { // later edits are asked about as usual
			w.replace(action, start, func() {})
		}
	}})
}
