package window

import (
	"context"
	"path/filepath"

	"fyne.io/fyne/v2"

	"phonglab/app/internal/console"
	"phonglab/app/internal/link"
	"phonglab/presets/scene"
)

// liveLink exports the document into the user's project after every edit. It only ever starts at a click.
type liveLink struct {
	window       *window
	button       *linkButton
	live         bool
	running      *link.Link // nil while paused, and while an earlier link finishes
	run          int        // counts starts and stops, so that news of an earlier run is ignored
	sent         *scene.Scene
	sentVersion  int
	holdsUnsaved bool   // the project has edits that the preset's file lacks
	preset       string // the file that it was started for
	failure      string // of the last write
	onWritten    func() // for the first write; may be nil
}

func newLiveLink(w *window) *liveLink {
	l := &liveLink{window: w}
	l.button = &linkButton{link: l}
	l.button.OnTapped = l.toggle
	l.button.ExtendBaseWidget(l.button)
	w.doc.Listen(l.send)
	return l
}

func (l *liveLink) start(force bool) {
	w := l.window
	l.run++
	l.live, l.failure, l.sent = true, "", nil
	run, options := l.run, w.exportOptions(w.exports.Link)
	options.Force, l.preset = force, w.workspace.Path
	l.show()
	w.writing.then(func() {
		if run != l.run {
			return
		}
		l.running = link.Start(link.Config{Options: options, Preview: w.drawExportPreview, OnStatus: func(status link.Status) {
			fyne.Do(func() {
				if run == l.run {
					l.onStatus(status)
				}
			})
		}})
		l.send()
	})
}

// send passes on edits and reloaded files. Orbiting the camera and playing the lights write nothing.
func (l *liveLink) send() {
	if l.running == nil {
		return
	}
	doc := l.window.doc
	s := doc.WithoutSolo().At(0)
	if s.Preset != doc.Preset() { // its mesh or pictures are still loading
		return
	}
	l.holdsUnsaved = doc.Modified()
	if l.sent == nil || l.sentVersion != doc.Version() || !s.With(l.sent.Preset).Same(l.sent) {
		l.sent, l.sentVersion = s, doc.Version()
		l.running.Send(s)
	}
}

// onSaved sends the camera too, so that the project matches the file.
func (l *liveLink) onSaved() {
	l.sent, l.holdsUnsaved = nil, false
	if w, earlier := l.window, l.preset; l.live && earlier != w.workspace.Path {
		l.stop()
		if earlier == "" {
			l.start(false)
		} else {
			w.editor.Notify("The link is paused, because your project holds the export of "+filepath.Base(earlier)+".",
				offer("Link this preset instead", func() { l.start(false) }))
		}
	}
	l.send()
	l.show()
}

// stop lets the last edit be written, in the background.
func (l *liveLink) stop() {
	if running := l.running; running != nil {
		l.window.writing.add(func() func() { return l.afterLastWrite(running.Close()) })
	}
	l.run++
	l.live, l.running, l.failure, l.onWritten = false, nil, "", nil
}

// leave stops the link. If the project has unsaved edits, it gets the saved look back.
func (l *liveLink) leave() {
	w := l.window
	l.stop()
	if !l.holdsUnsaved {
		return
	}
	l.holdsUnsaved = false
	load, options := w.workspace.SavedScene(), w.exportOptions(w.exports.Link)
	w.writing.add(func() func() {
		saved, err := load(context.Background())
		if saved != nil {
			_, _, err = w.writeExport(context.Background(), saved, options, toOwnFiles)
		}
		return l.afterLastWrite(err)
	})
}

func (l *liveLink) afterLastWrite(err error) func() {
	return func() {
		switch {
		case err == nil || l.live: // a new run reports for itself
		case l.window.closing:
			console.Warn("the linked project was not brought up to date: " + err.Error())
		default:
			l.window.editor.Notify("The linked project was not brought up to date. " + err.Error())
		}
	}
}
