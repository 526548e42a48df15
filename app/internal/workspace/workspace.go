// Package workspace ties the open document to its file: opening, saving, reloading and crash recovery. Everything that
// replaces the document goes through it, so no edit is dropped without a question. It knows nothing of windows.
package workspace

import (
	"cmp"
	"context"
	"path/filepath"
	"strings"
	"time"

	"phonglab/editor/document"
	"phonglab/internal/plain"
	"phonglab/presets"
	"phonglab/presets/scene"
)

// Choice is a button of a question or a notice. Accept may be nil.
type Choice struct {
	Label  string
	Accept func()
}

// Host is what a workspace needs from its window.
type Host struct {
	Post       func(func())                                // runs a function on the workspace's goroutine, later
	Ask        func(title, text string, choices ...Choice) // a modal question, whose last choice is the default
	Notify     func(text string, choices ...Choice)        // a notice that replaces the previous one; "" clears it
	Tell       func(text string)                           // a line in the status bar
	Busy       func(what string, progress func() float64, cancel func()) (done func())
	ChooseName func(stem string, chosen func(path string)) // asks where to save, and confirms replacing a file
	EndTyping  func()                                      // turns text that is being typed into an edit
	OpenFailed func(error)

	Leaving func() // the document is about to be replaced or closed
	Opened  func() // another document has taken its place
	Saved   func()
}

// Origin is where a document came from.
type Origin struct {
	Path  string `json:"path,omitempty"`  // the preset file that Save writes
	Model string `json:"model,omitempty"` // the file that it was imported from, until it is saved
	Name  string `json:"name,omitempty"`
}

// File is the preset or the model that was opened, or "".
func (o Origin) File() string { return cmp.Or(o.Path, o.Model) }

// Title names the document for the user.
func (o Origin) Title() string { return cmp.Or(plain.OneLine(o.Name), "Untitled") }

// Stem is the start of the names that are suggested for the document's files.
func (o Origin) Stem() string {
	return cmp.Or(strings.TrimSuffix(o.Name, filepath.Ext(o.Name)), "untitled")
}

// Workspace is used from one goroutine, the document's.
type Workspace struct {
	Origin
	host       Host
	doc        *document.Document
	asWritten  bool            // a model was read without corrections
	baseDigest string          // of the file that the edits started from
	base       *presets.Preset // as last opened or saved; nil for recovered work
	generation int             // counts openings and saves, so that slow work can tell that it is out of date
	lost       *revision       // what the file held when it disappeared
	loading    *Loading
	quickLoad  time.Duration // a file that loads within this time is shown with no other picture first
	recovery   *recovery
}

// New starts with an untitled document. Unsaved edits are copied into recoveryDir, unless that is "".
func New(doc *document.Document, host Host, recoveryDir string) *Workspace {
	w := &Workspace{host: host, doc: doc, base: doc.Preset(), quickLoad: 30 * time.Millisecond}
	w.recovery = &recovery{workspace: w, dir: recoveryDir}
	doc.Listen(w.recovery.schedule)
	return w
}

// SavedScene gives a function that loads the document without its unsaved edits. Any goroutine may call it, at any
// later time. It gives nil for recovered work that never had a file.
func (w *Workspace) SavedScene() func(context.Context) (*scene.Scene, error) {
	base, file, current, options := w.base, w.File(), w.doc.WithoutSolo(), w.readOptions()
	return func(ctx context.Context) (*scene.Scene, error) {
		switch {
		case base != nil:
			return scene.Load(ctx, base, current, options)
		case file != "":
			return scene.Open(ctx, file, options)
		}
		return nil, nil
	}
}

// readOptions read the document's file again the way it is shown now, so a model's colour space is not guessed afresh.
func (w *Workspace) readOptions() scene.Options {
	return scene.Options{Lenient: true, ColorSpace: w.doc.Preset().ColorSpace, AsWritten: w.asWritten}
}

// Close calls closed once the edits are saved or the user has given them up.
func (w *Workspace) Close(closed func()) {
	w.confirm("closing", func() {
		w.host.Leaving()
		w.recovery.end()
		closed()
	})
}

// Interrupt is for when the program must end and cannot ask. The unsaved edits come back at the next start.
func (w *Workspace) Interrupt() error { return w.recovery.flush() }
