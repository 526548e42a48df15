package folder

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"time"

	"phonglab/internal/textfile"
)

// Apply carries the plan out, and gives the folder that holds copies of the Foreign, Edited, Unknown and Displaced files,
// if there are any. Each file is replaced by one rename, so a running game never finds it missing or half written.
// After a failure the folder is as it was.
func (p *Plan) Apply() (backups string, err error) {
	if len(p.steps) == 0 && p.record.Name == "" {
		return "", nil
	}
	t := transaction{dir: p.dir}
	if backups, err = t.run(p); err != nil {
		return "", errors.Join(err, t.undo())
	}
	for _, drafts := range draftFolders(p.dir) { // this export's, and those of any that was killed
		_ = os.RemoveAll(drafts) // the export is whole either way
	}
	return backups, nil
}

// transaction is a series of changes that can be undone.
type transaction struct {
	dir, drafts string
	undos       []func() error
}

func (t *transaction) run(p *Plan) (backups string, err error) {
	state := pathOf(t.dir, stateFolder)
	if err = t.makeFolder(state); err != nil {
		return "", err
	}
	if t.drafts, err = os.MkdirTemp(state, draftsPrefix); err != nil {
		return "", textfile.Fault(t.dir, err)
	}
	t.undos = append(t.undos, func() error { return os.RemoveAll(t.drafts) })
	// The record goes last. If the program is killed part way, the old record knows the files that are left, and the
	// new one's draft knows the others.
	steps := p.steps
	if p.record.Name != "" {
		steps = append(slices.Clip(steps), p.record)
	}
	for i, s := range steps {
		if err := writeDraft(t.draft(i, s), s.Data, s.mode); err != nil {
			return "", textfile.Fault(pathOf(t.dir, s.Name), err)
		}
	}
	if backups, err = t.backUp(p); err != nil {
		return "", err
	}
	for i, s := range steps {
		if err := t.moveIn(t.draft(i, s), s); err != nil {
			return "", err
		}
	}
	return backups, nil
}

func (t *transaction) draft(index int, s step) string {
	if s.Name == recordFile {
		return filepath.Join(t.drafts, recordName)
	}
	return filepath.Join(t.drafts, strconv.Itoa(index))
}

// writeDraft does not wait for the disk. An export can be made again, and a live link writes many times a second.
func writeDraft(path string, data []byte, mode fs.FileMode) error {
	err := os.WriteFile(path, data, 0o666)
	if err == nil && mode != 0 {
		_ = os.Chmod(path, mode) // some file systems have no permissions to set
	}
	return err
}

func (t *transaction) backUp(p *Plan) (string, error) {
	if !slices.ContainsFunc(p.steps, func(s step) bool { return s.keep }) {
		return "", nil
	}
	wanted := pathOf(t.dir, path.Join(stateFolder, "backups", time.Now().Format("2006-01-02-150405")))
	backups := wanted
	for n := 2; exists(backups); n++ {
		backups = fmt.Sprint(wanted, "-", n)
	}
	for _, s := range p.steps {
		if !s.keep {
			continue
		}
		copyPath := pathOf(backups, s.Name)
		if err := t.makeFolder(filepath.Dir(copyPath)); err != nil {
			return "", err
		}
		if err := textfile.Write(copyPath, s.old); err != nil {
			return "", err
		}
		t.undos = append(t.undos, func() error { return os.Remove(copyPath) })
	}
	return backups, nil
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

func (t *transaction) makeFolder(dir string) error {
	info, err := os.Stat(dir)
	switch {
	case err == nil && info.IsDir():
		return nil
	case err == nil:
		return fmt.Errorf("%s: is a file, not a folder", dir)
	case filepath.Dir(dir) != dir:
		if err := t.makeFolder(filepath.Dir(dir)); err != nil {
			return err
		}
	}
	if err := os.Mkdir(dir, 0o777); err != nil {
		return textfile.Fault(dir, err)
	}
	t.undos = append(t.undos, func() error { return os.Remove(dir) })
	return nil
}

func (t *transaction) moveIn(draft string, s step) error {
	path := pathOf(t.dir, s.Name)
	if err := t.makeFolder(filepath.Dir(path)); err != nil {
		return err
	}
	if err := textfile.Rename(draft, path); err != nil {
		return textfile.Fault(path, err)
	}
	t.undos = append(t.undos, func() error {
		if s.mode == 0 {
			return os.Remove(path)
		}
		return textfile.Write(path, s.old)
	})
	return nil
}

// undo stops at a step that fails, so that the backups are removed only after every file has been restored.
func (t *transaction) undo() error {
	for _, step := range slices.Backward(t.undos) {
		if err := step(); err != nil {
			return fmt.Errorf("the folder could not be put back as it was; files that you had changed are kept in %s: %w", pathOf(t.dir, stateFolder), err)
		}
	}
	return nil
}
