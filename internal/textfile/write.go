package textfile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// Write replaces a file in one step: whatever fails, and even if the program is killed, the old file stays whole.
// A link is followed and an old file's permissions are kept.
func Write(path string, data []byte) error {
	target := path
	if linked, err := filepath.EvalSymlinks(path); err == nil {
		target = linked
	}
	old, err := os.Stat(target)
	switch {
	case err != nil:
		old = nil
	case !old.Mode().IsRegular():
		return fmt.Errorf("%s: is a folder or a device, not a file", path)
	case old.Mode().Perm()&0o200 == 0:
		return fmt.Errorf("%s: is read-only", path)
	}
	draft := filepath.Join(filepath.Dir(target), ".phonglab-"+rand.Text()+".tmp")
	if err = writeDraft(draft, data, old); err == nil {
		err = Rename(draft, target)
	}
	if err != nil {
		_ = os.Remove(draft)
		return Fault(path, err)
	}
	return nil
}

// writeDraft stands in for atomic.WriteFile, whose new files ignore the umask and are private to their owner.
func writeDraft(path string, data []byte, old fs.FileInfo) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	if old != nil {
		_ = file.Chmod(old.Mode().Perm()) // some file systems have no permissions to set
	}
	if _, err = file.Write(data); err == nil {
		err = file.Sync()
	}
	closed := file.Close()
	if err != nil && !errors.Is(err, errors.ErrUnsupported) {
		return err
	}
	return closed
}
