// Package folder writes an export into a folder without destroying anything that the user put there. It keeps a record
// of what was written, so that it can tell the export's files from the user's, and the user's edits from its own.
package folder

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strings"

	"phonglab/internal/limit"
	"phonglab/internal/textfile"
)

const (
	stateFolder   = ".phonglab" // Godot and Unity skip a folder whose name starts with a dot
	recordFile    = stateFolder + "/files.json"
	recordVersion = 1
)

// record lists the files that exports have written into a folder.
type record struct {
	Version int `json:"version"`
	// Files gives each name's Digest, or "" if an earlier release wrote the file and its content is not known.
	Files  map[string]string `json:"files"`
	Claims map[string]Claim  `json:"claims,omitempty"`
}

// Claim says which preset a file belongs to, in a folder that several share.
type Claim struct {
	Preset string `json:"preset"` // its name
	Source string `json:"source"` // its file's name
	Wanted string `json:"wanted"` // the name that the file would have had in a folder of its own
}

// Claims gives a claim for each recorded file that is still in a folder. One whose preset is not known has only Wanted.
func Claims(dir string) map[string]Claim {
	r, _ := readRecord(dir)
	claims := map[string]Claim{}
	for name := range r.Files {
		if exists(pathOf(dir, name)) {
			claims[name] = cmp.Or(r.Claims[name], Claim{Wanted: name})
		}
	}
	return claims
}

func (r record) add(name, digest string, claim Claim) {
	if r.Files[name] = digest; claim != (Claim{}) {
		r.Claims[name] = claim
	}
}

// Digest identifies a file's content.
func Digest(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:])
}

func pathOf(dir, name string) string { return filepath.Join(dir, filepath.FromSlash(name)) }

// readRecord treats a damaged record as a missing one. That errs on the safe side: files are then refused or backed up.
func readRecord(dir string) (record, error) {
	var r record
	data, err := textfile.ReadBytes(pathOf(dir, recordFile), limit.PresetBytes)
	if err == nil {
		err = json.Unmarshal(textfile.Decode(data), &r)
	}
	if r.Version > recordVersion {
		return r, fmt.Errorf("%s: a newer PhongLab wrote this folder; update PhongLab or choose another folder", pathOf(dir, recordFile))
	}
	if err != nil || r.Files == nil {
		r.Files = earlierFiles(dir)
	}
	maps.DeleteFunc(r.Files, func(name, _ string) bool { return !fs.ValidPath(name) })
	return r, nil
}

func (r record) encode() []byte {
	data, _ := json.MarshalIndent(r, "", "  ") // strings always have an encoding
	return append(data, '\n')
}

// take gives a file's recorded digest, and removes its entry. On a file system that ignores case, it also finds a
// file that was recorded under another spelling.
func (r record) take(dir, name string) (digest string, recorded bool) {
	if digest, recorded = r.Files[name]; recorded {
		delete(r.Files, name)
		return digest, true
	}
	for other, digest := range r.Files {
		if strings.EqualFold(other, name) && sameFile(pathOf(dir, other), pathOf(dir, name)) {
			delete(r.Files, other)
			return digest, true
		}
	}
	return "", false
}

func sameFile(a, b string) bool {
	first, err1 := os.Stat(a)
	second, err2 := os.Stat(b)
	return err1 == nil && err2 == nil && os.SameFile(first, second)
}

// Wrote tells whether an export wrote the file of that name in a folder.
func Wrote(dir, name string) bool {
	r, _ := readRecord(dir)
	_, recorded := r.Files[name]
	return recorded
}
