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
	// Describes marks the README and the picture. An export that has lost only those to another still works.
	Describes bool
}

// Plan is what writing an export would do to a folder. Making one changes nothing.
type Plan struct {
	Written   []string // files that are new or differ, in the order of writing
	Foreign   []string // those of Written that replace a file which no export wrote
	Edited    []string // those that replace a recorded file which the user has changed since
	Unknown   []string // those that replace a file of an earlier release, which the user may have changed
	Displaced []string // those that replace a file of another preset's export
	Other     Owner    // the preset that Displaced belong to
	Leftovers []string // recorded files that this export does not have, unless another preset's export needs them

	dir    string
	steps  []step
	record step
}

// step puts one file in place.
type step struct {
	File
	old  []byte
	keep bool        // a copy of the old file
	mode fs.FileMode // of the old file; 0 if there is none
}

// Verified remembers which large files on disk were found to be up to date, so that they are not read after every edit.
type Verified map[string]verified

type verified struct {
	size, modified int64
	digest         string
}

// NewPlan compares an export's files with a folder.
func NewPlan(dir string, owner Owner, files []File, known Verified) (*Plan, error) {
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return nil, fmt.Errorf("%s: is a file, not a folder", dir)
	}
	if err := checkStateFolder(dir); err != nil {
		return nil, err
	}
	old, err := readRecord(dir)
	if err != nil {
		return nil, err
	}
	others := map[Owner]bool{} // the other presets whose exports are in the folder
	for _, earlier := range old.owners {
		if _, judged := others[earlier]; !judged {
			others[earlier] = earlier.isOther(owner, dir)
		}
	}
	shared := slices.ContainsFunc(files, func(file File) bool { return file.Claim != Claim{} })
	p, next, replaced := &Plan{dir: dir}, newRecord(), map[Owner]bool{}
	for _, file := range files {
		s, differs, err := compare(dir, file, known)
		if err != nil {
			return nil, err
		}
		name := old.spelling(dir, file.Name)
		earlier := old.owners[name]
		if differs && s.mode != 0 && others[earlier] && (!shared || !file.Describes) {
			p.Displaced, p.Other, s.keep = append(p.Displaced, file.Name), earlier, true
			replaced[earlier] = replaced[earlier] || !file.Describes
		}
		if differs {
			digest, recorded := old.Files[name]
			p.add(s, digest, recorded)
		}
		delete(old.Files, name)
		next.add(file.Name, file.Digest, file.Claim, owner)
	}
	for _, name := range slices.Sorted(maps.Keys(old.Files)) {
		if !exists(pathOf(dir, name)) {
			continue
		}
		earlier := old.owners[name]
		if others[earlier] && !replaced[earlier] {
			next.add(name, old.Files[name], old.Claims[name], earlier)
			continue
		}
		next.add(name, old.Files[name], old.Claims[name], owner)
		// Without a digest, the file may be the user's own with a name like an export's, so it is never offered for deletion.
		if old.Files[name] != "" {
			p.Leftovers = append(p.Leftovers, name)
		}
	}
	data := next.encode()
	p.record, _, err = compare(dir, File{Name: recordFile, Data: data, Digest: Digest(data)}, Verified{})
	return p, err
}

func (p *Plan) add(s step, recordedDigest string, recorded bool) {
	switch {
	case s.mode == 0:
	case !recorded:
		p.Foreign, s.keep = append(p.Foreign, s.Name), true
	case recordedDigest == "":
		p.Unknown, s.keep = append(p.Unknown, s.Name), true
	case !hasDigest(s.old, recordedDigest):
		p.Edited, s.keep = append(p.Edited, s.Name), true
	}
	p.steps, p.Written = append(p.steps, s), append(p.Written, s.Name)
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
