package folder

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"slices"
	"syscall"

	"phonglab/internal/limit"
	"phonglab/internal/textfile"
)

// File is one file of an export, under a relative name with forward slashes.
type File struct {
	Name   string
	Data   []byte
	Digest string
	Claim  Claim // zero unless the target lets presets share a folder
}

// Plan is what writing an export would do to a folder. Making one changes nothing.
type Plan struct {
	Written   []string // files that are new or differ, in the order of writing
	Foreign   []string // those of Written that replace a file which no export wrote
	Edited    []string // those that replace a recorded file which the user has changed since
	Unknown   []string // those that replace a file of an earlier release, which the user may have changed
	Leftovers []string // recorded files that this export does not have

	dir    string
	steps  []step
	record step
}

// step puts one file in place.
type step struct {
	File
	old  []byte
	mode fs.FileMode // of the old file; 0 if there is none
}

// Verified remembers which large files on disk were found to be up to date, so that they are not read after every edit.
type Verified map[string]verified

type verified struct {
	size, modified int64
	digest         string
}

// NewPlan compares an export's files with a folder.
func NewPlan(dir string, files []File, known Verified) (*Plan, error) {
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return nil, fmt.Errorf("%s: is a file, not a folder", dir)
	}
	old, err := readRecord(dir)
	if err != nil {
		return nil, err
	}
	p, next := &Plan{dir: dir}, record{Version: recordVersion, Files: map[string]string{}, Claims: map[string]Claim{}}
	for _, file := range files {
		digest, recorded := old.take(dir, file.Name)
		next.add(file.Name, file.Digest, file.Claim)
		s, differs, err := compare(dir, file, known)
		if err != nil {
			return nil, err
		}
		if differs {
			p.add(s, digest, recorded)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(old.Files)) {
		if _, err := os.Lstat(pathOf(dir, name)); err != nil {
			continue
		}
		// Without a digest, the file may be the user's own with a name like an export's, so it is never offered for deletion.
		if next.add(name, old.Files[name], old.Claims[name]); old.Files[name] != "" {
			p.Leftovers = append(p.Leftovers, name)
		}
	}
	data := next.encode()
	p.record, _, err = compare(dir, File{Name: recordFile, Data: data, Digest: Digest(data)}, Verified{})
	return p, err
}

func (p *Plan) add(s step, recordedDigest string, recorded bool) {
	p.steps, p.Written = append(p.steps, s), append(p.Written, s.Name)
	switch {
	case s.mode == 0:
	case !recorded:
		p.Foreign = append(p.Foreign, s.Name)
	case recordedDigest == "":
		p.Unknown = append(p.Unknown, s.Name)
	case recordedDigest != Digest(s.old):
		p.Edited = append(p.Edited, s.Name)
	}
}

// compare gives the step that brings a file up to date, or the zero step if it is.
func compare(dir string, file File, known Verified) (s step, differs bool, err error) {
	const large = 64 << 10
	path := pathOf(dir, file.Name)
	if _, err := os.Lstat(path); errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ENOTDIR) {
		return step{File: file}, true, nil
	}
	info, err := os.Stat(path)
	if err != nil {
		return step{}, false, textfile.Fault(path, err)
	}
	if info.IsDir() {
		return step{}, false, fmt.Errorf("%s: is a folder, not a file", path)
	}
	state := verified{size: info.Size(), modified: info.ModTime().UnixNano(), digest: file.Digest}
	if state.size > large && known[path] == state {
		return step{}, false, nil
	}
	old, err := textfile.ReadBytes(path, limit.ModelBytes)
	switch {
	case err != nil:
		return step{}, false, err
	case slices.Equal(old, file.Data):
		known[path] = state
		return step{}, false, nil
	case info.Mode().Perm()&0o200 == 0:
		return step{}, false, fmt.Errorf("%s: is read-only", path)
	}
	return step{File: file, old: old, mode: info.Mode().Perm()}, true, nil
}
