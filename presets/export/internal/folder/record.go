// Package folder writes an export into a folder without destroying anything that the user put there. It keeps a record
// of what was written, so that it can tell the export's files from the user's, and the user's edits from its own.
package folder

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

const (
	stateFolder   = ".phonglab" // Godot and Unity skip a folder whose name starts with a dot
	recordName    = "files.json"
	recordFile    = stateFolder + "/" + recordName
	draftsPrefix  = "writing-"
	recordVersion = 1
)

// record lists the files that exports have written into a folder.
type record struct {
	Version int `json:"version"`
	// Files gives each name's Digest, or "" if an earlier release wrote the file and its content is not known.
	Files  map[string]string `json:"files"`
	Claims map[string]Claim  `json:"claims,omitempty"`
	// Exports is how owners is stored.
	Exports []ownedFiles `json:"exports,omitempty"`

	owners map[string]Owner // by file; an earlier release recorded none
}

type ownedFiles struct {
	Owner
	Files []string `json:"files"`
}

func newRecord() record {
	return record{Version: recordVersion, Files: map[string]string{}, Claims: map[string]Claim{}, owners: map[string]Owner{}}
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

func (r record) add(name, digest string, claim Claim, owner Owner) {
	r.Files[name], r.owners[name] = digest, owner
	if claim != (Claim{}) {
		r.Claims[name] = claim
	}
}

// Digest identifies a file's content.
func Digest(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:])
}

var godotUID = regexp.MustCompile(`^(\[gd_.*) uid="uid://\w+"`)

// hasDigest allows for the line ends of a text, which Git converts in a checkout, and for the UID that Godot's editor adds to one.
func hasDigest(data []byte, digest string) bool {
	if Digest(data) == digest {
		return true
	}
	if bytes.IndexByte(data, 0) >= 0 {
		return false
	}
	unix := bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n"))
	if header, rest, _ := bytes.Cut(unix, []byte("\n")); godotUID.Match(header) {
		if Digest(unix) == digest {
			return true
		}
		unix = slices.Concat(godotUID.ReplaceAll(header, []byte("$1")), []byte("\n"), rest)
	}
	return Digest(unix) == digest || Digest(bytes.ReplaceAll(unix, []byte("\n"), []byte("\r\n"))) == digest
}

func pathOf(dir, name string) string { return filepath.Join(dir, filepath.FromSlash(name)) }

// spelling gives the name under which a file is recorded. On a file system that ignores case, that may be another.
func (r record) spelling(dir, name string) string {
	if _, recorded := r.Files[name]; recorded || !exists(pathOf(dir, name)) {
		return name
	}
	for other := range r.Files {
		if strings.EqualFold(other, name) && sameFile(pathOf(dir, other), pathOf(dir, name)) {
			return other
		}
	}
	return name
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
