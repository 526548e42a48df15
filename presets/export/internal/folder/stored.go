package folder

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"phonglab/internal/limit"
	"phonglab/internal/textfile"
)

// readRecord treats a damaged record as a missing one. That errs on the safe side: files are then refused or backed up.
func readRecord(dir string) (record, error) {
	r, found := decodeRecord(pathOf(dir, recordFile))
	if r.Version > recordVersion {
		return r, fmt.Errorf("%s: a newer PhongLab wrote this folder; update PhongLab or choose another folder", pathOf(dir, recordFile))
	}
	if !found {
		r.Files = earlierFiles(dir)
	}
	// An export that was killed has left its record among its drafts. That knows the files which it had put in place.
	for _, drafts := range draftFolders(dir) {
		unfinished, _ := decodeRecord(filepath.Join(drafts, recordName))
		for name, digest := range unfinished.Files {
			data, err := textfile.ReadBytes(pathOf(dir, name), limit.ModelBytes)
			if err == nil && hasDigest(data, digest) {
				r.add(name, digest, unfinished.Claims[name], unfinished.owners[name])
			}
		}
	}
	return r, nil
}

func draftFolders(dir string) []string {
	state := pathOf(dir, stateFolder)
	folders, _ := fs.Glob(os.DirFS(state), draftsPrefix+"*") // the pattern is valid
	for i, name := range folders {
		folders[i] = filepath.Join(state, name)
	}
	return folders
}

func decodeRecord(file string) (r record, found bool) {
	const mostBytes = 256 << 20 // tens of thousands of materials have two files each
	var stored record
	data, err := textfile.ReadBytes(file, mostBytes)
	if err == nil {
		err = json.Unmarshal(textfile.Decode(data), &stored)
	}
	r = newRecord()
	r.Version = stored.Version
	if err != nil || stored.Files == nil {
		return r, false
	}
	for name, digest := range stored.Files {
		if claim := stored.Claims[name]; fs.ValidPath(name) {
			r.add(name, digest, claim, Owner{Preset: claim.Preset, Source: claim.Source})
		}
	}
	for _, export := range stored.Exports {
		for _, name := range export.Files {
			r.owners[name] = export.Owner
		}
	}
	return r, true
}

func (r record) encode() []byte {
	for _, name := range slices.Sorted(maps.Keys(r.Files)) {
		owner := r.owners[name]
		if owner == (Owner{}) {
			continue
		}
		i := slices.IndexFunc(r.Exports, func(e ownedFiles) bool { return e.Owner == owner })
		if i < 0 {
			i, r.Exports = len(r.Exports), append(r.Exports, ownedFiles{Owner: owner})
		}
		r.Exports[i].Files = append(r.Exports[i].Files, name)
	}
	data, _ := json.MarshalIndent(r, "", "  ") // strings always have an encoding
	return append(data, '\n')
}
