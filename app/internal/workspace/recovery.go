package workspace

import (
	"bytes"
	"crypto/rand"
	"encoding/json"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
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

	lock     *flock.Flock
	restored *presets.Preset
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
	r.seen, r.seenAt, r.wanted = r.unsaved(), w.generation, nil
	if r.seen != nil {
		r.wanted = &recoveryFile{Version: 1, Origin: w.Origin, AsWritten: w.asWritten,
			Basis: w.baseDigest, Dir: r.seen.Dir, Preset: r.seen.JSON()}
	}
}

func (r *recovery) onTimer() {
	r.snapshot()
	go func() {
		err := r.write()
		r.workspace.host.Post(func() {
			r.pending = false
			if err != nil {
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

// claimAbandoned locks the newest copy that was left behind. Others wait for the next start. One that cannot be opened
// is renamed, so that it is neither lost nor met again.
func (r *recovery) claimAbandoned() (newest *recoveryFile, setAside []string) {
	entries, _ := os.ReadDir(r.dir)
	written := func(entry fs.DirEntry) time.Time {
		if info, err := entry.Info(); err == nil {
			return info.ModTime()
		}
		return time.Time{}
	}
	slices.SortStableFunc(entries, func(a, b fs.DirEntry) int { return written(a).Compare(written(b)) })
	for _, entry := range slices.Backward(entries) {
		if filepath.Ext(entry.Name()) != ".json" {
			continue
		}
		found := &recoveryFile{lock: flock.New(filepath.Join(r.dir, entry.Name()+lockSuffix))}
		if free, _ := found.lock.TryLock(); !free {
			continue
		}
		if found.read() {
			r.claimed = found
			break
		}
		if aside := found.path() + ".damaged"; os.Rename(found.path(), aside) == nil {
			setAside = append(setAside, aside)
			_ = os.Remove(found.lock.Path())
		}
		_ = found.lock.Unlock()
	}
	return r.claimed, setAside
}

func (f *recoveryFile) read() bool {
	var compact bytes.Buffer // the copy is indented more than a preset's file is, which could take it over the limit
	if !config.Read(f.path(), f) || json.Compact(&compact, f.Preset) != nil {
		return false
	}
	f.restored, _, _ = presets.Parse(f.path(), compact.Bytes())
	return f.restored != nil
}
