package app

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"github.com/fsnotify/fsnotify"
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
}

func watchFiles(w *window) {
	t := &watcher{window: w, touched: map[string]bool{}}
	var err error
	if t.folders, err = fsnotify.NewWatcher(); err != nil {
		warn([]string{"files changed by other programs will not reload: " + err.Error()})
		return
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
}

func (t *watcher) follow() {
	named := append([]string{t.workspace.File()}, t.doc.Whole().Files()...)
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
	if t.workspace.Model != "" && strings.EqualFold(filepath.Ext(file), ".mtl") {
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
	if clear(t.touched); own {
		t.workspace.FileChanged()
	}
}
