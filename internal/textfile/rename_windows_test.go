package textfile

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// hold opens a file as a virus scanner does, so that it cannot be renamed or replaced.
func hold(t *testing.T, path string) *os.File {
	file, err := os.Open(path)
	must(t, err)
	t.Cleanup(func() {
		_ = file.Close()
		_ = os.Remove(filepath.Join(filepath.Dir(path), "preset.json")) // os.RemoveAll, which TempDir uses, fails under Wine 8
		_ = os.Remove(filepath.Dir(path))
	})
	return file
}

func TestARenameWaitsForAHeldFile(t *testing.T) {
	for _, held := range []string{"draft", "preset.json"} {
		path := oldFile(t)
		draft := filepath.Join(filepath.Dir(path), "draft")
		must(t, os.WriteFile(draft, []byte("new"), 0o666))
		file := hold(t, filepath.Join(filepath.Dir(path), held))
		if os.Rename(draft, path) == nil {
			t.Fatalf("holding %s does not stop a plain rename", held)
		}
		time.AfterFunc(700*time.Millisecond, func() { _ = file.Close() })
		must(t, Rename(draft, path))
		wantAlone(t, path, "new")
	}
}

func TestAFileThatStaysHeldIsLeftWhole(t *testing.T) {
	path := oldFile(t)
	hold(t, path)
	if err := Write(path, []byte("new")); err == nil || !strings.HasPrefix(err.Error(), path+": another program may have the file open") {
		t.Errorf("got %v", err)
	}
	wantAlone(t, path, oldContent)
}
