// Package corrected words the warning that a model was corrected on opening, and recognises it again.
package corrected

import "strings"

const advice = ". Use --as-written to keep the file's own numbers"

// Warning is for the command line. Each correction is a clause.
func Warning(path string, corrections []string) string {
	return path + ": corrected on opening: " + strings.Join(corrections, "; ") + advice
}

// Is tells that warning from others. The editor has a notice for it, and an export loses nothing by it.
func Is(warning string) bool { return strings.HasSuffix(warning, advice) }
