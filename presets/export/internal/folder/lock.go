package folder

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"
)

// Lock keeps other programs' exports out of a folder until unlock is called. It leaves nothing behind. Where a lock cannot
// be made, as on some network drives, the export goes on without one, and reports any fault of the folder itself.
func Lock(dir string) (unlock func(), err error) {
	if err := checkStateFolder(dir); err != nil {
		return nil, err
	}
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	state := pathOf(dir, stateFolder)
	var missing []string // the innermost first
	for path := state; !exists(path) && path != filepath.Dir(path); path = filepath.Dir(path) {
		missing = append(missing, path)
	}
	removeEmptyFolders := func() {
		for _, path := range missing {
			_ = os.Remove(path)
		}
	}
	for ctx.Err() == nil {
		if os.MkdirAll(state, 0o777) != nil {
			return removeEmptyFolders, nil
		}
		lock := flock.New(filepath.Join(state, "lock"), flock.SetPermissions(0o666))
		locked, err := lock.TryLockContext(ctx, 10*time.Millisecond)
		switch {
		case locked && stillThere(lock):
			return func() {
				release(lock)
				removeEmptyFolders()
			}, nil
		case locked:
			_ = lock.Unlock()
		case errors.Is(err, fs.ErrNotExist) && !exists(lock.Path()): // the last export has just removed the folder
		case ctx.Err() == nil:
			return removeEmptyFolders, nil
		}
	}
	return nil, fmt.Errorf("%s: another export has been writing into this folder for over a minute; stop it and try again", dir)
}

// stillThere is false if the export that held the lock removed its file while we waited.
func stillThere(lock *flock.Flock) bool {
	held, err1 := lock.Stat()
	named, err2 := os.Stat(lock.Path())
	return err1 == nil && err2 == nil && os.SameFile(held, named)
}

// release removes the file while it is still locked. Windows refuses that, and also refuses while anyone else has it open.
func release(lock *flock.Flock) {
	err := os.Remove(lock.Path())
	_ = lock.Unlock()
	if err != nil {
		_ = os.Remove(lock.Path())
	}
}

// checkStateFolder refuses a link, through which the record would replace a file that belongs to another folder.
func checkStateFolder(dir string) error {
	state := pathOf(dir, stateFolder)
	if info, err := os.Lstat(state); err == nil && !info.IsDir() {
		return fmt.Errorf("%s: is a link or a file, but an export keeps its record in a folder of that name; move it away or choose another folder", state)
	}
	return nil
}
