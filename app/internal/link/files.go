package link

import (
	"context"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/fsnotify/fsnotify"
)

// states are what some files were like at one moment, by path. A missing file has nil.
type states map[string]fs.FileInfo

func statesOf(paths []string) states {
	now := states{}
	for _, path := range paths {
		now[path], _ = os.Stat(path)
	}
	return now
}

// changed lists the files that differ now.
func (s states) changed() (paths []string) {
	for path, old := range s {
		now, _ := os.Stat(path)
		if (old == nil) != (now == nil) || (old != nil && (old.Size() != now.Size() || !old.ModTime().Equal(now.ModTime()) || !os.SameFile(old, now))) {
			paths = append(paths, path)
		}
	}
	slices.Sort(paths)
	return paths
}

// notifier waits for files to change. The system's notifications make it quick. Polling makes it reliable where they
// never come: on a network drive, or in a folder that was deleted and made again.
type notifier struct {
	system *fsnotify.Watcher // nil if there is none to be had
	events <-chan fsnotify.Event
	faults <-chan error
}

func newNotifier() notifier {
	system, err := fsnotify.NewWatcher()
	if err != nil {
		return notifier{}
	}
	return notifier{system: system, events: system.Events, faults: system.Errors}
}

func (n notifier) close() {
	if n.system != nil {
		_ = n.system.Close()
	}
}

// wait returns the files that have changed, or nothing once the context ends.
func (n notifier) wait(ctx context.Context, known states) []string {
	const pollEvery = 250 * time.Millisecond
	watched := n.subscribe(known)
	poll := time.NewTicker(pollEvery)
	defer poll.Stop()
	for check := true; ; {
		if check {
			if paths := known.changed(); paths != nil {
				return paths
			}
		}
		select {
		case <-ctx.Done():
			return nil
		case <-poll.C:
			check = true
		case <-n.faults: //nolint:errcheck // whatever the fault is, events may have been lost
			check = true
		case event := <-n.events:
			// A file can be written twice within one tick of the file system's clock, so a write counts whatever the times say.
			path, ours := watched[filepath.Clean(event.Name)]
			if check = ours; ours && event.Has(fsnotify.Write) {
				return append(known.changed(), path)
			}
		}
	}
}

// subscribe watches the files' folders, since most programs save by putting a new file in the old one's place. It gives
// each file's path by the name that an event will have for it.
func (n notifier) subscribe(files states) map[string]string {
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
		if n.system != nil {
			_ = n.system.Add(folder) // polling finds a folder that comes back
		}
	}
	return watched
}

// settle waits until the files have not changed for a while, and gives their states. It uses up the events of that save.
func (n notifier) settle(ctx context.Context, paths []string, quiet time.Duration) states {
	now, timer := statesOf(paths), time.NewTimer(quiet)
	defer timer.Stop()
	for {
		select {
		case <-ctx.Done():
			return now
		case <-n.events:
		case <-timer.C:
			if now.changed() == nil {
				return now
			}
			now = statesOf(paths)
			timer.Reset(quiet)
		}
	}
}
