// Package console prints errors and warnings on standard error.
package console

import (
	"errors"
	"fmt"
	"os"
	"strings"
)

// ErrReported stands for an error that the user has already been shown.
var ErrReported = errors.New("the cause has been printed")

// Report prints an error.
func Report(err error) {
	for line := range strings.Lines(err.Error()) {
		fmt.Fprintln(os.Stderr, "phonglab:", strings.TrimSuffix(line, "\n"))
	}
}

// Warn prints a line for each warning.
func Warn(warnings ...string) {
	for _, warning := range warnings {
		fmt.Fprintln(os.Stderr, "warning:", warning)
	}
}
