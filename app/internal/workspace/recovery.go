package workspace

import (
	"crypto/rand"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"github.com/gofrs/flock"

	"phonglab/app/internal/config"
	"phonglab/presets"
)

// recoveryFile is a copy of unsaved edits. Its window holds a lock on a file beside it, which the system frees however
// the program ends. So a copy that can be locked has been abandoned.
type recoveryFile struct {
	Version int `json:"version"`
	Origin
	AsWritten bool            `json:"asWritten,omitempty"`
	Basis     string          `json:"basis,omitempty"` // the digest of the file that the edits started from
	Dir       string          `json:"dir"`
	Preset    json.RawMessage `json:"preset"`

	lock *flock.Flock
}

const lockSuffix = ".lock"

func (f *recoveryFile) path() string { return strings.TrimSuffix(f.lock.Path(), lockSuffix) }

func (f *recoveryFile) remove() {
	_ = os.Remove(f.path())
	_ = f.lock.Unlock()
	_ = os.Remove(f.lock.Path())
}

// recovery keeps such a copy for as long as the document has unsaved edits.
type recovery struct {
	workspace *Workspace
	dir       string
	pending   bool
	seen      *presets.Preset // nil when there is nothing to keep
	seenAt    int             // the workspace's generation
	claimed   *recoveryFile   // of an earlier run

	mutex  sync.Mutex // guards what follows, which the writing goroutine uses
	wanted *recoveryFile
	own    recoveryFile
	ended  bool
}

func (r *recovery) schedule() {
	if unsaved := r.unsaved(); !r.pending && (unsaved != r.seen || (unsaved != nil && r.seenAt != r.workspace.generation)) {
		r.pending = true
		time.AfterFunc(300*time.Millisecond, func() { r.workspace.host.Post(r.onTimer) })
	}
}

func (r *recovery) unsaved() *presets.Preset {
	if doc := r.workspace.doc; doc.Modified() {
		return doc.Preset()
	}
	return nil
}

func (r *recovery) snapshot() {
	w := r.workspace
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.seen, r.seenAt, r.wanted = r.unsaved(), w.generation, nil; r.seen != nil {
		r.wanted = &recoveryFile{Version: 1, Origin: w.Origin, AsWritten: w.asWritten, Basis: w.baseDigest, Dir: r.seen.Dir, Preset: r.seen.JSON()}
	}
}

func (r *recovery) onTimer() {
	r.snapshot()
	go func() {
		err := r.write()
		r.workspace.host.Post(func() {
			if r.pending = false; err != nil {
				r.workspace.host.Tell("The recovery copy could not be written, so a crash would lose your unsaved changes: " + err.Error())
			}
			r.schedule()
		})
	}()
}

// flush brings the copy up to date at once.
func (r *recovery) flush() error {
	r.snapshot()
	return r.write()
}

func (r *recovery) write() error {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.wanted == nil || r.ended || r.dir == "" {
		if r.own.lock != nil {
			r.own.remove()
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
	return config.Write(r.own.path(), *r.wanted)
}

// end removes the copy for good, when the user has saved or given up the edits.
func (r *recovery) end() {
	r.mutex.Lock()
	r.ended = true
	r.mutex.Unlock()
	_ = r.write() // which only removes
}

// claimAbandoned locks the newest copy that was left behind. Others wait for the next start.
func (r *recovery) claimAbandoned() *recoveryFile {
	entries, _ := os.ReadDir(r.dir)
	var latest time.Time
	for _, entry := range entries {
		info, err := entry.Info()
		if err != nil || filepath.Ext(entry.Name()) != ".json" || info.ModTime().Before(latest) {
			continue
		}
		found := &recoveryFile{lock: flock.New(filepath.Join(r.dir, entry.Name()+lockSuffix))}
		if free, _ := found.lock.TryLock(); free && config.Read(found.path(), found) {
			found, r.claimed, latest = r.claimed, found, info.ModTime()
		}
		if found != nil {
			_ = found.lock.Unlock()
		}
	}
	return r.claimed
}
