package system

import (
	"os"
	"path/filepath"
	"runtime/debug"
)

// LogCrashes has Go add its report of a crash to a file, since a program started from a menu has nowhere else to print it.
func LogCrashes(path string) error {
	const longest = 1 << 20
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	if info, err := os.Stat(path); err == nil && info.Size() > longest {
		_ = os.Rename(path, path+".old") // on Windows another editor may hold it, and then a later start does this
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600)
	if err != nil {
		return err
	}
	defer file.Close()
	return debug.SetCrashOutput(file, debug.CrashOptions{})
}
