package export

import (
	"errors"
	"fmt"
	"image"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"phonglab/internal/picture"
	"phonglab/internal/textfile"
)

// Write puts the export into a folder, which it makes if need be, with README.md and with preview as preview.png.
// Files of the same names are replaced and all others are left alone. After a failure the folder is as it was.
func (r *Result) Write(dir string, preview image.Image) error {
	files := maps.Clone(r.bundle.Files())
	files["README.md"] = r.readme(preview != nil)
	if preview != nil {
		var err error
		if files["preview.png"], err = picture.EncodePNG(preview); err != nil {
			return fmt.Errorf("preview.png: %w", err)
		}
	}
	if err := r.protectSources(dir, files); err != nil {
		return err
	}
	var c transaction
	if err := c.apply(dir, files); err != nil {
		return errors.Join(err, c.undo())
	}
	_ = os.RemoveAll(c.drafts) // the export is whole, whether or not the old files can be removed
	return nil
}

// protectSources refuses to replace a model or a picture that the export was made from.
func (r *Result) protectSources(dir string, files map[string][]byte) error {
	for _, source := range r.bundle.Scene.Files() {
		read, err := os.Stat(source)
		if err != nil {
			continue
		}
		for name := range files {
			path := filepath.Join(dir, filepath.FromSlash(name))
			if written, err := os.Stat(path); err == nil && os.SameFile(read, written) {
				return fmt.Errorf("%s: the preset uses this file, and the export would replace it; choose another folder", path)
			}
		}
	}
	return nil
}

// transaction replaces several files as one: all are written to a temporary folder, and then moved in by steps that can be undone.
type transaction struct {
	drafts string
	undos  []func() error
}

func (c *transaction) apply(dir string, files map[string][]byte) (err error) {
	if err = c.makeFolder(filepath.Clean(dir)); err != nil {
		return err
	}
	if c.drafts, err = os.MkdirTemp(dir, ".phonglab-"); err != nil {
		return textfile.Fault(dir, err)
	}
	c.undos = append(c.undos, func() error { return os.RemoveAll(c.drafts) })
	names := slices.Sorted(maps.Keys(files))
	draft := func(i int) string { return filepath.Join(c.drafts, fmt.Sprintf("%d-%s", i, filepath.Base(names[i]))) }
	for i, name := range names {
		if err := textfile.Write(draft(i), files[name]); err != nil {
			return fmt.Errorf("cannot write %s: %w", name, err)
		}
	}
	for i, name := range names {
		if err := c.swapIn(draft(i), filepath.Join(dir, filepath.FromSlash(name))); err != nil {
			return err
		}
	}
	return nil
}

func (c *transaction) makeFolder(dir string) error {
	info, err := os.Stat(dir)
	switch {
	case err == nil && info.IsDir():
		return nil
	case err == nil:
		return fmt.Errorf("%s: is a file, not a folder", dir)
	case filepath.Dir(dir) != dir:
		if err := c.makeFolder(filepath.Dir(dir)); err != nil {
			return err
		}
	}
	if err := os.Mkdir(dir, 0o777); err != nil {
		return textfile.Fault(dir, err)
	}
	c.undos = append(c.undos, func() error { return os.Remove(dir) })
	return nil
}

func (c *transaction) swapIn(draft, path string) error {
	if err := c.makeFolder(filepath.Dir(path)); err != nil {
		return err
	}
	old, err := os.Lstat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return c.move(draft, path, path)
	case err != nil:
		return textfile.Fault(path, err)
	case old.IsDir():
		return fmt.Errorf("%s: is a folder, not a file", path)
	case old.Mode().Perm()&0o200 == 0:
		return fmt.Errorf("%s: is read-only", path)
	}
	if err := c.move(path, draft+".old", path); err != nil {
		return err
	}
	return c.move(draft, path, path)
}

func (c *transaction) move(from, to, reported string) error {
	if err := os.Rename(from, to); err != nil {
		return textfile.Fault(reported, err)
	}
	c.undos = append(c.undos, func() error { return os.Rename(to, from) })
	return nil
}

// undo stops at a step that fails, so that the old files are never removed with the drafts.
func (c *transaction) undo() error {
	for _, step := range slices.Backward(c.undos) {
		if err := step(); err != nil {
			return fmt.Errorf("the folder could not be put back as it was; replaced files are kept in %s: %w", c.drafts, err)
		}
	}
	return nil
}
