package system

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestWildcardsMatchAsOnWindows(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"a.json", "B.JSON", "a.jsonx", "ship [old]/c.json", "ship [new]/d.json"} {
		if os.MkdirAll(filepath.Dir(name), 0o777) != nil || os.WriteFile(name, nil, 0o666) != nil {
			t.Fatal("cannot write", name)
		}
	}
	for pattern, want := range map[string]string{
		"*.json": "B.JSON|a.json", "?.json?": "a.jsonx", "ship [old]/*": "ship [old]/c.json", "*/*.json": "ship [new]/d.json|ship [old]/c.json",
		"*/c.json": "ship [old]/c.json", "*.obj": "", "gold": "gold",
	} {
		if got := filepath.ToSlash(strings.Join(expand(pattern), "|")); got != want {
			t.Errorf("%s matches %q, not %q", pattern, got, want)
		}
	}
}
