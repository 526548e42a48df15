package bundle

import (
	"path/filepath"
	"strings"

	"phonglab/internal/limit"
	"phonglab/internal/textfile"
	"phonglab/presets/export/internal/folder"
)

// Ordered gives the files in an order that is safe for a game that is polling the folder: the maps, and then the
// others as they were added. A file that the game finds changed then names only files that are already there.
func (b *Bundle) Ordered() []folder.File {
	var maps, others []folder.File
	for _, name := range b.order {
		file := folder.File{Name: name, Data: b.files[name], Digest: b.digest(name), Claim: b.claims[strings.ToLower(name)]}
		if strings.HasPrefix(name, "maps/") {
			maps = append(maps, file)
		} else {
			others = append(others, file)
		}
	}
	return append(maps, others...)
}

// Version is a short text that changes whenever the content of an added file does.
func (b *Bundle) Version(name string) string { return b.digest(name)[:12] }

// digest hashes a cached file only once, since that is the same slice in every export.
func (b *Bundle) digest(name string) string {
	type key struct {
		first *byte
		size  int
	}
	data := b.files[name]
	if len(data) == 0 {
		return folder.Digest(nil)
	}
	return Cached(b, key{&data[0], len(data)}, func() string { return folder.Digest(data) })
}

// Existing is the content of a file that is in the destination folder now, or nil.
func (b *Bundle) Existing(name string) []byte {
	if b.Dir == "" {
		return nil
	}
	data, err := textfile.ReadBytes(filepath.Join(b.Dir, filepath.FromSlash(name)), limit.PictureBytes)
	if err != nil {
		return nil
	}
	return data
}
