//go:build fidelity

package fidelity

import "testing"

// CI runs every test with -short, so the short form is the one whose figures docs/export/accuracy.md publishes.
// A test makes it quick by drawing fewer cases, and keeps the hardest of them. It never skips.

// shortOr returns its first argument in the short form, and its second otherwise.
func shortOr[T any](short, full T) T {
	if testing.Short() {
		return short
	}
	return full
}
