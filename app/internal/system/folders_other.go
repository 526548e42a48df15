//go:build !windows

package system

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

// Path is where the user keeps the folder, which may be translated or moved, as user-dirs.dirs(5) records. It may not exist.
func (f Folder) Path() string {
	home, err := os.UserHomeDir()
	if err != nil {
		return ""
	}
	config, _ := os.UserConfigDir()
	lines, _ := os.ReadFile(filepath.Join(config, "user-dirs.dirs")) // macOS and a bare Linux have none
	key := map[Folder]string{Desktop: "DESKTOP", Documents: "DOCUMENTS", Downloads: "DOWNLOAD"}[f]
	found := regexp.MustCompile(`(?m)^\s*XDG_` + key + `_DIR="(\$HOME)?((?:/.*)?)"`).FindStringSubmatch(string(lines))
	if found == nil {
		return filepath.Join(home, string(f))
	}
	path := strings.NewReplacer(`\\`, `\`, `\"`, `"`, `\$`, `$`, "\\`", "`").Replace(found[2])
	if found[1] != "" {
		return filepath.Join(home, path)
	}
	return path
}
