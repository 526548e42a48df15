package app

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"github.com/fsnotify/fsnotify"

	"phonglab/internal/plain"
	"phonglab/presets"
	"phonglab/presets/scene"
)

// watcher follows what other programs do to the document's files. It watches their folders, since most programs save
// by putting a new file in the old one's place.
type watcher struct {
	*window
	folders *fsnotify.Watcher
	named   []string // as the document has them
	files   []string // with links followed; the first is the document's own
	touched map[string]bool
	settled *time.Timer

	diskCamera presets.Camera
}

func newWatcher(w *window) *watcher {
	t := &watcher{window: w, touched: map[string]bool{}}
	var err error
	if t.folders, err = fsnotify.NewWatcher(); err != nil {
		warn([]string{"files changed by other programs will not reload: " + err.Error()})
		return t
	}
	t.settled = time.AfterFunc(time.Hour, func() { fyne.Do(t.onSettled) })
	w.doc.Listen(t.follow)
	go func() {
		for {
			select {
			case event := <-t.folders.Events:
				if event.Op != fsnotify.Chmod {
					fyne.Do(func() { t.onEvent(filepath.Clean(event.Name)) })
				}
			case err := <-t.folders.Errors:
				warn([]string{fmt.Sprint("a change to a file may have been missed: ", err)})
			}
		}
	}()
	return t
}

func (t *watcher) noteOnDisk() {
	t.baseDigest, t.diskCamera = digest(t.Path), t.doc.Preset().Stage.Camera
}

func (t *watcher) follow() {
	named := append([]string{t.Path + t.Model}, t.doc.Whole().Files()...)
	if slices.Equal(named, t.named) {
		return
	}
	for _, folder := range t.folders.WatchList() {
		_ = t.folders.Remove(folder)
	}
	t.named, t.files = named, slices.Clone(named)
	for i, file := range named {
		if real, err := filepath.EvalSymlinks(file); err == nil && file != "" {
			t.files[i] = real
		}
		if file != "" {
			_ = t.folders.Add(filepath.Dir(t.files[i])) // a missing folder has nothing to reload
		}
	}
}

func (t *watcher) onEvent(file string) {
	if t.Model != "" && strings.EqualFold(filepath.Ext(file), ".mtl") {
		file = t.files[0]
	}
	if slices.Contains(t.files, file) {
		t.touched[file] = true
		t.settled.Reset(250 * time.Millisecond) // the other program may still be writing
	}
}

func (t *watcher) onSettled() {
	if slices.ContainsFunc(t.files[1:], func(file string) bool { return t.touched[file] }) {
		t.doc.Reload() // this loses no edit, so there is nothing to ask
	}
	own := t.touched[t.files[0]]
	if clear(t.touched); !own {
		return
	}
	switch now := digest(t.Path); {
	case t.Path != "" && now == "":
		t.doc.SetSaved(false)
	case t.Path == "" || now != t.baseDigest: // else it was our own save
		t.reread(false)
	}
}

// reread replaces the preset as one edit, which can be undone.
func (t *watcher) reread(agreed bool) {
	from, options := t.origin, scene.Options{ColorSpace: t.doc.Preset().ColorSpace} // a model's is not guessed again
	go func() {
		now := digest(from.Path)
		read, _, err := scene.ReadPreset(context.Background(), from.Path+from.Model, options)
		fyne.Do(func() {
			switch {
			case from != t.origin:
			case err != nil:
				t.editor.Notify("Another program changed the file, and it cannot be read: " + err.Error())
			case t.doc.Modified() && !agreed:
				t.doc.SetSaved(false)
				t.editor.Notify("Another program changed "+plain.OneLine(t.Name)+". Reloading it would replace your unsaved edits.",
					offer("Reload", func() { t.reread(true) }), offer("Keep mine", func() { t.baseDigest = now }))
			default:
				t.baseDigest = now
				t.take(read)
			}
		})
	}()
}

func (t *watcher) take(read *presets.Preset) {
	if was := t.diskCamera; read.Stage.Camera == was {
		read.Stage.Camera = t.doc.Preset().Stage.Camera // the user may have orbited since
	} else {
		t.diskCamera = read.Stage.Camera
	}
	if err := t.doc.Edit(func(p *presets.Preset) { *p = *read }); err != nil {
		t.editor.Notify(err.Error())
		return
	}
	t.doc.SetSaved(true)
	t.editor.Notify("")
	t.editor.Tell("Reloaded " + t.Name + ", which another program changed.")
}
