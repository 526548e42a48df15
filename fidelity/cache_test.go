//go:build fidelity

package fidelity

import (
	"crypto/sha256"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"testing"
)

// rendererID changes whenever the code that draws PhongLab's own pictures does, but not with the exporters.
var rendererID = sync.OnceValues(func() ([]byte, error) {
	if named := os.Getenv("PHONGLAB"); named != "" {
		return os.ReadFile(named)
	}
	return exec.Command("go", "list", "-export", "-f", "{{.BuildID}}", "../preview", "../presets/scene").Output()
})

// cachedPicture is where a picture of a preset that names no files is kept from one run to the next.
func (s subject) cachedPicture(t *testing.T) string {
	t.Helper()
	id, err := rendererID()
	must(t, err)
	key := sha256.New()
	key.Write(id)
	key.Write(fmt.Append(s.preset.JSON(), s.size))
	dir := work + "-cache"
	must(t, os.MkdirAll(dir, 0o755))
	return filepath.Join(dir, fmt.Sprintf("%x.png", key.Sum(nil)[:12]))
}
