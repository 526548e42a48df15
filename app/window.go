package app

import (
	"cmp"
	"errors"
	"path/filepath"
	"strings"
	"sync"

	"fyne.io/fyne/v2"

	"phonglab/editor"
	"phonglab/editor/document"
	"phonglab/internal/plain"
	"phonglab/presets/scene"
	"phonglab/preview"
	"phonglab/preview/offscreen"
)

// window is the editor with its file: menus, opening, saving and exporting.
type window struct {
	fyne.Window
	doc                *document.Document
	editor             *editor.Editor
	settings           settings
	renderers          []*preview.Renderer
	backgroundRenderer func() (*preview.Renderer, error)

	origin
	baseDigest string // the digest of the file that the edits started from
	opening    *opening
	recovery   *recovery
	watcher    *watcher
}

// origin is where the document came from.
type origin struct {
	Path  string `json:"path,omitempty"`  // the preset file that Save writes
	Model string `json:"model,omitempty"` // the file that it was imported from, until it is saved
	Name  string `json:"name,omitempty"`
}

func (o origin) stem() string {
	return cmp.Or(strings.TrimSuffix(o.Name, filepath.Ext(o.Name)), "untitled")
}

func newWindow(program fyne.App, renderer *preview.Renderer, start *scene.Scene, stored settings) *window {
	w := &window{Window: program.NewWindow(""), doc: document.New(start, fyne.Do), settings: stored, renderers: []*preview.Renderer{renderer}}
	w.backgroundRenderer = sync.OnceValues(w.openBackgroundRenderer)
	w.editor = editor.New(w.doc, editor.Host{
		Window: w.Window, Renderer: renderer, Aside: w.backgroundRenderer, ChooseFile: w.chooseToOpen, Ask: w.ask,
		Open: w.onOpen, Save: w.onSave, Export: w.onExport,
	}, stored.Layout)
	w.recovery, w.watcher = newRecovery(w), newWatcher(w)
	w.doc.Listen(w.showTitle)
	w.showTitle()

	w.setMenus()
	w.SetPadded(false)
	w.SetContent(w.editor.Content())
	w.Resize(fyne.NewSize(stored.Width, stored.Height))
	w.SetCloseIntercept(w.onClose)
	w.SetOnDropped(w.onDropped)
	return w
}

func (w *window) openBackgroundRenderer() (renderer *preview.Renderer, err error) {
	fyne.DoAndWait(func() {
		if w.renderers == nil {
			err = errors.New("the window is closing")
			return
		}
		var surface *offscreen.Context
		if surface, err = offscreen.HiddenWindow(); err == nil {
			renderer = preview.New(surface)
			w.renderers = append(w.renderers, renderer)
		}
	})
	return renderer, err
}

// source is the origin of what the document holds now.
func (w *window) source() origin {
	if w.doc.Detached() {
		return origin{}
	}
	return w.origin
}

func (w *window) showTitle() {
	title := cmp.Or(plain.OneLine(w.source().Name), "Untitled") + " - " + fyne.CurrentApp().Metadata().Name
	if w.doc.Modified() {
		title = "*" + title
	}
	if title != w.Title() {
		w.SetTitle(title)
	}
}

func (w *window) onDropped(at fyne.Position, files []fyne.URI) {
	if w.Canvas().Overlays().Top() != nil {
		return
	}
	w.Canvas().Unfocus()
	toOpen := ""
	for _, file := range files {
		path := filepath.FromSlash(file.Path())
		// A model is often dropped together with its MTL.
		if !w.editor.Drop(at, path) && (toOpen == "" || strings.EqualFold(filepath.Ext(toOpen), ".mtl")) {
			toOpen = path
		}
	}
	if toOpen != "" {
		w.open(toOpen)
	}
}

func (w *window) onClose() {
	for top := w.Canvas().Overlays().Top(); top != nil; top = w.Canvas().Overlays().Top() {
		w.Canvas().Overlays().Remove(top)
	}
	w.unlessUnsaved(func() {
		w.recovery.end()
		w.quit()
	})
}

func (w *window) quit() {
	w.saveSettings()
	for _, renderer := range w.renderers {
		renderer.Close() // GLFW ends with the last window, and must not do so under a renderer
	}
	w.renderers = nil
	fyne.CurrentApp().Quit()
}
