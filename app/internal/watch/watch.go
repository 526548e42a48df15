// Package watch waits for other programs to change files. The editor and export --watch both use it.
package watch

import (
	"context"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/fsnotify/fsnotify"
)

// States are what some files were like at one moment, by path. A missing file has nil.
type States map[string]fs.FileInfo

// StatesOf looks at the files now.
func StatesOf(paths []string) States {
	now := States{}
	for _, path := range paths {
		now[path], _ = os.Stat(path)
	}
	return now
}

// Changed lists the files that differ now.
func (s States) Changed() []string { return s.Differences(StatesOf(slices.Collect(maps.Keys(s)))) }

// Differences lists the files of a later moment that have changed since this one. An unknown file counts as missing.
func (s States) Differences(later States) (paths []string) {
	for path, now := range later {
		if old := s[path]; (old == nil) != (now == nil) ||
			(old != nil && (old.Size() != now.Size() || !old.ModTime().Equal(now.ModTime()) || !os.SameFile(old, now))) {
			paths = append(paths, path)
		}
	}
	slices.Sort(paths)
	return paths
}

// Companions are the files beside a model in which it may keep its materials or its buffers.
func Companions(model string) []string {
	extension := map[string]string{".obj": ".mtl", ".gltf": ".bin"}[strings.ToLower(filepath.Ext(model))]
	if extension == "" {
		return nil
	}
	paths := []string{strings.TrimSuffix(model, filepath.Ext(model)) + extension}
	entries, _ := os.ReadDir(filepath.Dir(model)) // a missing folder has none
	for _, entry := range entries {
		if strings.EqualFold(filepath.Ext(entry.Name()), extension) {
			paths = append(paths, filepath.Join(filepath.Dir(model), entry.Name()))
		}
	}
	return paths
}

// Watcher waits for files to change. The system's notifications make it quick. Polling makes it reliable where they
// never come: on a network drive, or in a folder that was deleted and made again.
type Watcher struct {
	system    *fsnotify.Watcher // nil if there is none to be had
	events    <-chan fsnotify.Event
	faults    <-chan error
	pollEvery time.Duration
}

// New makes a watcher, which must be closed.
func New(pollEvery time.Duration) Watcher {
	system, err := fsnotify.NewWatcher()
	if err != nil {
		return Watcher{pollEvery: pollEvery}
	}
	return Watcher{system: system, events: system.Events, faults: system.Errors, pollEvery: pollEvery}
}

// Close ends the notifications.
func (w Watcher) Close() {
	if w.system != nil {
		_ = w.system.Close()
	}
}

// Wait returns the files that have changed, or nothing once the context ends.
func (w Watcher) Wait(ctx context.Context, known States) []string {
	watched := w.subscribe(known)
	poll := time.NewTicker(w.pollEvery)
	defer poll.Stop()
	for check := true; ; {
		if check {
			if paths := known.Changed(); paths != nil {
				return paths
			}
		}
		select {
		case <-ctx.Done():
			return nil
		case <-poll.C:
			check = true
		case <-w.faults: //nolint:errcheck // whatever the fault is, events may have been lost
			check = true
		case event := <-w.events:
			// A file can be written twice within one tick of the file system's clock, so a write counts whatever the times say.
			path, ours := watched[filepath.Clean(event.Name)]
			check = ours
			if ours && event.Has(fsnotify.Write) {
				return append(known.Changed(), path)
			}
		}
	}
}

// subscribe watches the files' folders, since most programs save by putting a new file in the old one's place. It gives
// each file's path by the name that an event will have for it.
func (w Watcher) subscribe(files States) map[string]string {
	watched, folders := map[string]string{}, map[string]bool{}
	for path := range files {
		real, err := filepath.EvalSymlinks(path)
		if err != nil {
			real = path
		}
		if real, err = filepath.Abs(real); err == nil {
			watched[real], folders[filepath.Dir(real)] = path, true
		}
	}
	for folder := range folders {
		if w.system != nil {
			_ = w.system.Add(folder) // polling finds a folder that comes back
		}
	}
	return watched
}

// Settle waits until the files have not changed for a while, and gives their states. It uses up the events of that save.
func (w Watcher) Settle(ctx context.Context, paths []string, quiet time.Duration) States {
	now, timer := StatesOf(paths), time.NewTimer(quiet)
	defer timer.Stop()
	for {
		select {
		case <-ctx.Done():
			return now
		case <-w.events:
		case <-timer.C:
			if now.Changed() == nil {
				return now
			}
			now = StatesOf(paths)
			timer.Reset(quiet)
		}
	}
}
