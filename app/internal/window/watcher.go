package window

import (
	"context"
	"maps"
	"path/filepath"
	"slices"
	"time"

	"fyne.io/fyne/v2"

	"phonglab/app/internal/watch"
)

// watcher follows what other programs do to the document's files.
type watcher struct {
	*window
	files []string // the first is the document's own, or ""
	stop  context.CancelFunc
	known chan watch.States // passed from each goroutine to the next, so that no change is lost between them
}

func watchFiles(w *window) {
	t := &watcher{window: w, stop: func() {}}
	w.doc.Listen(t.follow)
}

func (t *watcher) follow() {
	files, model := append([]string{t.workspace.File()}, t.doc.WithoutSolo().Files()...), t.workspace.Model
	if slices.Equal(files, t.files) {
		return
	}
	t.stop()
	ctx, stop := context.WithCancel(context.Background())
	earlier, later := t.known, make(chan watch.States, 1)
	t.files, t.stop, t.known = files, stop, later
	go func() {
		var known watch.States
		if earlier != nil {
			known = <-earlier
		}
		named := slices.DeleteFunc(slices.Clone(files), func(file string) bool { return file == "" })
		later <- reportChanges(ctx, named, model, known, func(changed []string) { fyne.Do(func() { t.onChanged(changed) }) })
	}()
}

// reportChanges watches some files, and a model's companions, until the context ends. It gives their last reported states.
func reportChanges(ctx context.Context, files []string, model string, earlier watch.States, report func([]string)) watch.States {
	const quiet = 250 * time.Millisecond // the other program may still be writing
	if len(files) == 0 {
		return nil
	}
	changes := watch.New(time.Second)
	defer changes.Close()
	list := func() []string { return slices.Concat(files, watch.Companions(model)) }
	known := watch.StatesOf(list())
	for path := range known {
		if state, seen := earlier[path]; seen {
			known[path] = state
		}
	}
	for {
		waking := maps.Clone(known)
		if model != "" { // a new MTL file changes its folder
			maps.Copy(waking, watch.StatesOf([]string{filepath.Dir(model)}))
		}
		written := slices.DeleteFunc(changes.Wait(ctx, waking), func(path string) bool { return path == filepath.Dir(model) })
		now := changes.Settle(ctx, list(), quiet)
		if ctx.Err() != nil {
			return known
		}
		if changed := slices.Concat(written, known.Differences(now)); len(changed) > 0 {
			report(changed)
		}
		known = now
	}
}

func (t *watcher) onChanged(changed []string) {
	if slices.ContainsFunc(t.files[1:], func(file string) bool { return slices.Contains(changed, file) }) {
		t.doc.Reload() // this loses no edit, so there is nothing to ask
	}
	if slices.Contains(changed, t.files[0]) || (t.workspace.Model != "" && slices.ContainsFunc(changed, isMTL)) {
		t.workspace.FileChanged()
	}
}
