//go:build fidelity

package fidelity

import "testing"

// CI runs every test with -short. A test is then made quick by drawing fewer cases, and keeps the hardest of them. It never
// skips. A row whose figure is published draws the same cases in both forms.

// shortOr returns its first argument in the short form, and its second otherwise.
func shortOr[T any](short, full T) T {
	if testing.Short() {
		return short
	}
	return full
}
