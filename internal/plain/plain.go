// Package plain prepares a user's text for display.
package plain

import (
	"strconv"
	"strings"
)

// OneLine collapses every run of white space, line breaks included, into one space.
func OneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

// Count writes "1 part" or "2 parts".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}
