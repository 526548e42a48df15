package window

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"fyne.io/fyne/v2"

	"phonglab/app/internal/config"
	"phonglab/app/internal/workspace"
	"phonglab/editor"
	"phonglab/editor/document"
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

	workspace *workspace.Workspace
	opened    int                             // counts the documents, so that slow work can tell that its own is gone
	leftOut   struct{ file, sentence string } // about the files that were handed over with one that is opening

	pictureDialog  *pictureDialog
	matchedPicture string

	exports      exports // of the open document
	link         *liveLink
	writing      queue // of work on the user's projects, which must finish before the program ends
	cancelExport context.CancelFunc
	closing      bool
	accepting    struct { // the button that Enter presses while that dialog is on top
		dialog fyne.CanvasObject
		button *dialogButton
	}

	hasDialogs     bool // the system has file dialogs; it is set when dialogsKnown closes
	dialogsKnown   chan struct{}
	cancelChoosing context.CancelFunc // closes the system's dialog
}

func newWindow(program fyne.App, renderer *preview.Renderer, start *scene.Scene, stored settings) *window {
	w := &window{
		Window: program.NewWindow(""), doc: document.New(start, fyne.Do), settings: stored,
		renderers: []*preview.Renderer{renderer}, cancelExport: func() {},
	}
	w.backgroundRenderer = sync.OnceValues(w.openBackgroundRenderer)
	w.workspace = workspace.New(w.doc, w.workspaceHost(), config.Path("recovery"))
	w.editor = editor.New(w.doc, editor.Host{
		Window: w.Window, Renderer: renderer, Aside: w.backgroundRenderer, ChooseFile: w.chooseToOpen, Ask: w.ask,
		Open: w.onOpen, Save: w.workspace.Save, Export: w.onExport, Match: w.matchPicture, Replace: w.workspace.OpenPreset,
		Help: w.onManual, NewShader: w.onNewShader,
	}, stored.Layout)
	w.link = newLiveLink(w)
	w.findSystemDialogs()
	watchFiles(w)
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

func (w *window) workspaceHost() workspace.Host {
	offers := func(choices []workspace.Choice) (list []editor.Offer) {
		for _, choice := range choices {
			list = append(list, offer(choice.Label, choice.Accept))
		}
		return list
	}
	return workspace.Host{
		Post:   fyne.Do,
		Ask:    func(title, text string, choices ...workspace.Choice) { w.ask(title, text, offers(choices)...) },
		Notify: func(text string, choices ...workspace.Choice) { w.editor.Notify(text, offers(choices)...) },
		Tell:   func(text string) { w.editor.Tell(text) },
		Busy: func(what string, progress func() float64, cancel func()) func() {
			return w.editor.Busy(what, progress, cancel)
		},
		ChooseName: func(stem string, chosen func(string)) { w.chooseToSave("Save the preset", stem, ".json", chosen) },
		EndTyping:  func() { w.Canvas().Unfocus() },
		OpenFailed: w.onOpenFailed, Leaving: w.onLeaving, Opened: w.onOpened, Saved: w.onSaved,
	}
}

func (w *window) onLeaving() {
	w.opened++
	w.matchedPicture = ""
	w.closeDialogs() // one that was opened during a slow load is about the old document
	w.link.leave()
}

func (w *window) onSaved() {
	if w.exports == (exports{}) { // saved over a file that has some
		w.exports = loadSettings().Exports[w.workspace.Path]
	}
	w.link.onSaved()
	w.saveExports()
	w.noteRecent(w.workspace.Path)
	w.noteDownloads()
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

func (w *window) showTitle() {
	title := w.workspace.Title() + " - " + fyne.CurrentApp().Metadata().Name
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
	var paths []string
	for _, file := range files {
		paths = append(paths, filepath.FromSlash(file.Path()))
	}
	if len(paths) > 1 && slices.ContainsFunc(paths, isDocument) { // the pictures among them are the model's own
		w.openOneOf(paths)
		return
	}
	for _, path := range paths {
		if !w.editor.Drop(at, path) {
			w.open(path)
		}
	}
}

func (w *window) onClose() {
	if w.closing {
		return
	}
	w.closeDialogs()
	w.workspace.Close(w.quit)
}

// quit hides the window while the last exports are written, so that no further edit can be made.
func (w *window) quit() {
	w.closing = true
	w.saveSettings()
	w.Hide()
	w.writing.then(func() {
		// All is written now. Fyne can wait for ever for an event that needs the main loop, which it has ended.
		time.AfterFunc(3*time.Second, func() { os.Exit(0) })
		for _, renderer := range w.renderers {
			renderer.Close() // GLFW ends with the last window, and must not do so under a renderer
		}
		w.renderers = nil
		fyne.CurrentApp().Quit()
	})
}

func (w *window) closeDialogs() {
	w.cancelChoosing()
	for top := w.Canvas().Overlays().Top(); top != nil; top = w.Canvas().Overlays().Top() {
		w.Canvas().Overlays().Remove(top)
	}
}
