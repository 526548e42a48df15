// Package system holds what differs between Linux, Windows and macOS: file dialogs, message boxes, the user's folders
// and wildcards. It uses neither Fyne nor OpenGL.
package system

import "os"

// Folder is one of the folders that every user has. Its value is its English name.
type Folder string

// The folders.
const (
	Desktop   Folder = "Desktop"
	Documents Folder = "Documents"
	Downloads Folder = "Downloads"
)

// FirstFolder gives the first of some paths that is a folder, or "".
func FirstFolder(paths ...string) string {
	for _, path := range paths {
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			return path
		}
	}
	return ""
}
