package app

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"os"
	"path/filepath"
	"sync"
	"time"

	"fyne.io/fyne/v2"
	"github.com/gofrs/flock"

	"phonglab/presets"
	"phonglab/presets/scene"
)

// recoveryFile is a copy of unsaved edits. Its window holds a lock on a file beside it, which the system frees however
// the program ends; so a copy that can be locked was left behind.
type recoveryFile struct {
	Version int `json:"version"`
	origin
	Basis  string          `json:"basis,omitempty"`
	Dir    string          `json:"dir"`
	Preset json.RawMessage `json:"preset"`

	lock *flock.Flock
}

const lockSuffix = ".lock"

func copyOf(lock *flock.Flock) string { return lock.Path()[:len(lock.Path())-len(lockSuffix)] }

func (l *recoveryFile) discard() {
	_ = os.Remove(copyOf(l.lock))
	_ = l.lock.Unlock()
	_ = os.Remove(l.lock.Path())
}

// recovery keeps such a copy for as long as the document has unsaved edits.
type recovery struct {
	window  *window
	dir     string
	pending bool
	seen    *presets.Preset // nil when there is nothing to keep

	mutex  sync.Mutex // guards what follows, which the writing goroutine uses
	wanted *recoveryFile
	own    recoveryFile
	ended  bool
}

func newRecovery(w *window) *recovery {
	r := &recovery{window: w, dir: configPath("recovery")}
	w.doc.Listen(r.schedule)
	return r
}

func (r *recovery) schedule() {
	if !r.pending && r.unsaved() != r.seen {
		r.pending = true
		time.AfterFunc(300*time.Millisecond, func() { fyne.Do(r.onTime) })
	}
}

func (r *recovery) unsaved() *presets.Preset {
	if doc := r.window.doc; doc.Modified() {
		return doc.Preset()
	}
	return nil
}

func (r *recovery) note() {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.seen, r.wanted = r.unsaved(), nil; r.seen != nil {
		r.wanted = &recoveryFile{Version: 1, origin: r.window.source(), Basis: r.window.baseDigest, Dir: r.seen.Dir, Preset: r.seen.JSON()}
	}
}

func (r *recovery) onTime() {
	r.note()
	go func() {
		err := r.write()
		fyne.Do(func() {
			if r.pending = false; err != nil {
				r.window.editor.Tell("The recovery copy could not be written, so a crash would lose your unsaved changes: " + err.Error())
			}
			r.schedule()
		})
	}()
}

// flush brings the copy up to date at once.
func (r *recovery) flush() bool {
	r.note()
	err := r.write()
	if err != nil {
		warn([]string{"the recovery copy of the unsaved changes could not be written: " + err.Error()})
	}
	return err == nil
}

func (r *recovery) write() error {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.wanted == nil || r.ended || r.dir == "" {
		if r.own.lock != nil {
			r.own.discard()
		}
		r.own.lock = nil
		return nil
	}
	if r.own.lock == nil {
		lock := flock.New(filepath.Join(r.dir, rand.Text()+".json"+lockSuffix))
		if err := os.MkdirAll(r.dir, 0o700); err != nil {
			return err
		}
		if err := lock.Lock(); err != nil {
			return err
		}
		r.own.lock = lock
	}
	return writeConfig(copyOf(r.own.lock), *r.wanted)
}

// end removes the copy for good, when the user has saved or given up the edits.
func (r *recovery) end() {
	r.mutex.Lock()
	r.ended = true
	r.mutex.Unlock()
	_ = r.write() // which only removes
}

// findAbandoned claims the newest copy that was left behind. Others wait for the next start.
func (r *recovery) findAbandoned() (newest *recoveryFile) {
	entries, _ := os.ReadDir(r.dir)
	var latest time.Time
	for _, entry := range entries {
		info, err := entry.Info()
		if err != nil || filepath.Ext(entry.Name()) != ".json" || info.ModTime().Before(latest) {
			continue
		}
		found := &recoveryFile{lock: flock.New(filepath.Join(r.dir, entry.Name()+lockSuffix))}
		if free, _ := found.lock.TryLock(); free && readConfig(copyOf(found.lock), found) {
			found, newest, latest = newest, found, info.ModTime()
		}
		if found != nil {
			_ = found.lock.Unlock()
		}
	}
	return newest
}

func (w *window) restore(lost *recoveryFile) {
	o := startLoading(lost.origin, func(ctx context.Context, options scene.Options) (*scene.Scene, error) {
		p, _, err := presets.Parse(copyOf(lost.lock), lost.Preset)
		if err != nil {
			return nil, err
		}
		p.Dir = lost.Dir
		return scene.Load(ctx, p, nil, options)
	})
	w.await(o, func() {
		w.adopt(o, true)
		if w.baseDigest = lost.Basis; w.recovery.flush() {
			lost.discard()
		}
		restored := w.doc.Version()
		w.editor.Notify("PhongLab closed before these changes were saved. They have been restored.", offer("Discard them", func() {
			if w.doc.Version() == restored { // later edits are asked about as usual
				w.doc.SetSaved(true)
			}
			if w.Path+w.Model == "" {
				w.onNew()
			} else {
				w.open(w.Path + w.Model)
			}
		}))
	})
}
