// Package output keeps what a command or a dialog writes from destroying the user's files.
package output

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"phonglab/app/internal/watch"
	"phonglab/internal/limit"
	"phonglab/internal/textfile"
	"phonglab/presets"
	"phonglab/presets/library"
	"phonglab/presets/scene"
)

// Inputs are the files that a scene was read from: the one that was named, its model and pictures, and what lies
// beside a model.
func Inputs(name string, s *scene.Scene) []string {
	paths := slices.Concat([]string{FileOf(name)}, s.Files(), s.Preset.Files())
	for _, model := range slices.Clone(paths) {
		paths = append(paths, watch.Companions(model)...)
	}
	slices.Sort(paths)
	return slices.Compact(paths)
}

// FileOf is the file behind a name: itself, or one of the user's own presets in the library.
func FileOf(name string) string {
	if scene.InLibrary(name) {
		if entry, err := library.Find(name); err == nil && entry.Path != "" {
			return entry.Path
		}
	}
	return name
}

// Spare refuses a path that is one of the inputs, under whatever name or link.
func Spare(path string, inputs ...string) error {
	target, err := os.Stat(path)
	isTarget := func(input string) bool {
		info, err := os.Stat(input)
		return err == nil && info.Mode().IsRegular() && os.SameFile(info, target)
	}
	if err == nil && slices.ContainsFunc(inputs, isTarget) {
		return fmt.Errorf("%s: is one of the files that were read, so it must not be replaced; choose another name", path)
	}
	return nil
}

// SavePreset keeps a copy beside a different file that it replaces, and gives the copy's path.
func SavePreset(p *presets.Preset, path string) (backup string, err error) {
	moved := p.Clone()
	moved.MoveTo(filepath.Dir(path))
	if info, missing := os.Stat(path); missing == nil && info.Mode().IsRegular() && info.Size() > 0 {
		old, err := textfile.ReadBytes(path, limit.ModelBytes)
		if err == nil && !bytes.Equal(old, moved.JSON()) {
			backup, err = backUp(path, old, info.Mode().Perm())
		}
		if err != nil {
			return "", err
		}
	}
	return backup, p.Save(path)
}

// backUp never replaces an earlier copy, and makes no second one of the same content.
func backUp(path string, content []byte, permissions fs.FileMode) (string, error) {
	for number := 1; ; number++ {
		backup := path + ".bak"
		if number > 1 {
			backup += strconv.Itoa(number)
		}
		file, err := os.OpenFile(backup, os.O_WRONLY|os.O_CREATE|os.O_EXCL, permissions)
		if errors.Is(err, fs.ErrExist) {
			if earlier, _ := textfile.ReadBytes(backup, limit.ModelBytes); bytes.Equal(earlier, content) {
				return backup, nil
			}
			continue
		}
		if err == nil {
			_, err = file.Write(content)
			err = errors.Join(err, file.Sync(), file.Close())
		}
		if err != nil {
			return "", textfile.Fault(backup, err)
		}
		return backup, nil
	}
}
