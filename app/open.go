package app

import (
	"context"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"fyne.io/fyne/v2"

	"phonglab/editor"
	"phonglab/internal/plain"
	"phonglab/presets"
	"phonglab/presets/importer"
	"phonglab/presets/library"
	"phonglab/presets/scene"
)

// opening is a file being read in the background. Its scene and error are set when done closes.
type opening struct {
	origin
	cancel   context.CancelFunc
	progress atomic.Uint64
	done     chan struct{}
	scene    *scene.Scene
	err      error
}

func startLoading(from origin, load func(context.Context, scene.Options) (*scene.Scene, error)) *opening {
	ctx, cancel := context.WithCancel(context.Background())
	o := &opening{origin: from, cancel: cancel, done: make(chan struct{})}
	go func() {
		defer close(o.done)
		defer cancel()
		o.scene, o.err = load(ctx, scene.Options{Lenient: true, Progress: func(done float64) { o.progress.Store(math.Float64bits(done)) }})
	}()
	return o
}

func startOpening(name string, options scene.Options) *opening {
	from := origin{Name: filepath.Base(name)}
	switch path, _ := filepath.Abs(name); {
	case scene.InLibrary(name):
		if entry, err := library.Find(name); err == nil {
			from.Path = entry.Path
		}
	case importer.Reads(name):
		from.Model = path
	default:
		from.Path = path
	}
	return startLoading(from, func(ctx context.Context, loading scene.Options) (*scene.Scene, error) {
		loading.ColorSpace = options.ColorSpace
		return scene.Open(ctx, name, loading)
	})
}

// begin opens what the command line named, and brings back work that was lost.
func (w *window) begin(first *opening) {
	lost := w.recovery.findAbandoned()
	switch {
	case lost != nil && (first == nil || first.origin == lost.origin):
		if first != nil {
			first.cancel()
		}
		w.restore(lost)
	case first != nil:
		w.await(first, func() {
			if w.adopt(first, false); lost != nil {
				w.editor.Notify("PhongLab last closed with unsaved changes to "+lost.stem()+".",
					offer("Restore", func() { w.unlessUnsaved(func() { w.restore(lost) }) }), offer("Discard", lost.discard))
			}
		})
	}
}

// await shows progress until a file is read. A file that loads very quickly is shown at once, to avoid a flicker.
func (w *window) await(o *opening, loaded func()) {
	if w.opening != nil {
		w.opening.cancel()
	}
	w.opening = o
	idle := w.editor.Busy("Opening "+plain.OneLine(o.Name), func() float64 { return math.Float64frombits(o.progress.Load()) }, func() {
		o.cancel()
		w.opening = nil // it may take a moment to stop, or may just have finished
	})
	finish := func() {
		if idle(); w.opening != o {
			return
		}
		switch w.opening = nil; {
		case o.err == nil:
			loaded()
		case !errors.Is(o.err, context.Canceled):
			report(failed, o.err)
			w.fail("The file could not be opened", o.err)
		}
	}
	select {
	case <-o.done:
		if o.err == nil {
			finish()
			return
		}
	case <-time.After(30 * time.Millisecond):
	}
	go func() {
		<-o.done
		fyne.Do(finish)
	}()
}

func (w *window) onOpen() {
	w.chooseToOpen("Open a preset or a model", append([]string{".json"}, importer.Extensions()...), w.open)
}

func (w *window) onNew() {
	w.replaceWith(func() *opening {
		return startLoading(origin{}, func(ctx context.Context, options scene.Options) (*scene.Scene, error) {
			return scene.Load(ctx, library.Start(), nil, options)
		})
	})
}

// open serves the menus and dropped files alike.
func (w *window) open(path string) {
	w.replaceWith(func() *opening { return startOpening(path, scene.Options{}) })
}

func (w *window) replaceWith(start func() *opening) {
	w.unlessUnsaved(func() {
		o, before := start(), w.doc.Version()
		w.await(o, func() {
			if w.doc.Version() == before {
				w.adopt(o, false)
			} else { // the window stayed in use while the file loaded
				w.unlessUnsaved(func() { w.adopt(o, false) })
			}
		})
	})
}

func (w *window) adopt(o *opening, modified bool) {
	p := o.scene.Preset
	if p.Dir == "" {
		p.MoveTo(".")
	}
	w.origin = o.origin
	w.doc.Replace(o.scene, modified)
	w.watcher.noteOnDisk()
	w.editor.Opened()
	w.noteRecent(w.Path + w.Model)
	if w.Model == "" {
		w.editor.Notify(p.Description)
		return
	}
	if p.Stage.Camera == presets.New().Stage.Camera {
		w.doc.Orbit(25, 18) // from straight ahead a cube is a square
	}
	w.explainImport()
}

// explainImport offers the other colour space for an MTL, and a fix for colours that will look washed out.
func (w *window) explainImport() {
	var sentences []string
	var offers []editor.Offer
	offerEdit := func(label string, change func(*presets.Preset)) {
		offers = append(offers, offer(label, func() {
			if err := w.doc.Edit(change); err != nil {
				w.fail("The change could not be made", err)
			}
		}))
	}
	if hint := w.doc.WashedOut(); hint.Text != "" {
		sentences = append(sentences, hint.Text)
		offerEdit(hint.Action, hint.Mend)
	}
	p := w.doc.Preset()
	colored := slices.ContainsFunc(p.Materials, func(m presets.Material) bool { m.Name = ""; return m != presets.NewMaterial() })
	if colored && slices.Contains([]string{".obj", ".mtl"}, strings.ToLower(filepath.Ext(w.Model))) {
		other := map[presets.ColorSpace]presets.ColorSpace{presets.Direct: presets.Linear, presets.Linear: presets.Direct}[p.ColorSpace]
		sentences = append(sentences, fmt.Sprintf("MTL files do not say which colour space they use. This one was read as %s.", p.ColorSpace))
		offerEdit("Read as "+string(other), func(p *presets.Preset) { p.ColorSpace = other })
	}
	w.editor.Notify(strings.Join(sentences, " "), offers...)
}
