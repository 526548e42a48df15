package cli

import (
	"errors"
	"fmt"
	"image"
	"io/fs"
	"os"
	"path/filepath"

	"phonglab/app/internal/figure"
	"phonglab/internal/textfile"
)

// writeFrames renders into a temporary folder first, so that a failure leaves the folder as it was.
func writeFrames(dir string, each eachFrame) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return textfile.Fault(dir, err)
	}
	staging, err := os.MkdirTemp(dir, ".turntable")
	if err != nil {
		return textfile.Fault(dir, err)
	}
	keep := false
	defer func() {
		if !keep {
			_ = os.RemoveAll(staging)
		}
	}()
	var names []string
	if err := each(func(frame int, drawn *image.RGBA) error {
		names = append(names, frameName(frame))
		return figure.WritePNG(filepath.Join(staging, names[frame]), drawn)
	}); err != nil {
		return err
	}
	for i, name := range names {
		if err := moveFrameIn(staging, dir, name); err != nil {
			for _, moved := range names[:i+1] {
				if err := restoreFrame(staging, dir, moved); err != nil {
					keep = true
					return fmt.Errorf("%w\nthe earlier frames that could not be put back are in %s",
						textfile.Fault(filepath.Join(dir, moved), err), staging)
				}
			}
			return textfile.Fault(filepath.Join(dir, name), err)
		}
	}
	return nil
}

// moveFrameIn keeps the frame that it replaces in the staging folder.
func moveFrameIn(staging, dir, name string) error {
	path := filepath.Join(dir, name)
	if old, err := os.Lstat(path); err == nil {
		if old.IsDir() {
			return errors.New("is a folder, not a file")
		}
		if err := textfile.Rename(path, filepath.Join(staging, "old-"+name)); err != nil {
			return err
		}
	}
	return textfile.Rename(filepath.Join(staging, name), path)
}

// restoreFrame undoes as much of moveFrameIn as was done.
func restoreFrame(staging, dir, name string) error {
	path, old := filepath.Join(dir, name), filepath.Join(staging, "old-"+name)
	if _, err := os.Lstat(old); err == nil {
		return textfile.Rename(old, path)
	}
	if _, err := os.Lstat(filepath.Join(staging, name)); errors.Is(err, fs.ErrNotExist) {
		return os.Remove(path)
	}
	return nil
}
