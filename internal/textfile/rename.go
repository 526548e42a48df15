package textfile

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"syscall"
	"time"

	"github.com/natefinch/atomic"
)

// Rename puts a file in another's place in one step. Windows refuses that while a virus scanner, a game or a web server
// has either file open, so there it tries again for two seconds, as the go command's robustio package does.
func Rename(from, to string) error {
	const patience, longestPause = 2 * time.Second, 50 * time.Millisecond
	deadline := time.Now().Add(patience)
	for pause := time.Millisecond; ; pause = min(2*pause, longestPause) {
		err := atomic.ReplaceFile(from, to)
		if !mayBeInUse(err) {
			return err
		}
		if time.Now().After(deadline) {
			return &os.LinkError{Op: "rename", Old: from, New: to, Err: fmt.Errorf("another program may have the file open: %w", errors.Unwrap(err))}
		}
		time.Sleep(pause)
	}
}

func mayBeInUse(err error) bool {
	const accessDenied, sharingViolation, lockViolation = 5, 32, 33 // from winerror.h
	code, _ := errors.AsType[syscall.Errno](err)
	return runtime.GOOS == "windows" && (code == accessDenied || code == sharingViolation || code == lockViolation)
}
