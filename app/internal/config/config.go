// Package config reads and writes the JSON files in the user's configuration folder.
package config

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"

	"github.com/tailscale/hujson"

	"phonglab/internal/textfile"
)

// Path is where the named file or folder belongs. It is "" for a user who has no configuration folder.
func Path(name string) string {
	dir, err := os.UserConfigDir()
	if err != nil {
		return ""
	}
	return filepath.Join(dir, "phonglab", name)
}

// Read tells whether it could fill in the value. A broken file gets only a warning, since the editor can start without it.
func Read[T any](path string, into *T) bool {
	const maxBytes = 64 << 20
	data, err := textfile.ReadBytes(path, maxBytes)
	if err != nil {
		return false
	}
	if data, err = hujson.Standardize(append(textfile.Decode(data), '\n')); err == nil {
		err = json.Unmarshal(data, into)
	}
	if err != nil {
		fmt.Fprintf(os.Stderr, "warning: %s: %v\n", path, err)
	}
	return err == nil
}

// Write replaces the file atomically. It does nothing if the path is "".
func Write[T any](path string, content T) error {
	data, err := json.MarshalIndent(content, "", "  ")
	if err != nil || path == "" {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return textfile.Fault(filepath.Dir(path), err)
	}
	return textfile.Write(path, append(data, '\n'))
}
