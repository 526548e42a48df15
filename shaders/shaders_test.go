package shaders

import (
	"strings"
	"testing"
	"unicode"
)

// Some drivers reject a shader with any other character in it, even in a comment.
func TestEverySourceIsASCII(t *testing.T) {
	entries, err := files.ReadDir(".")
	if err != nil || len(entries) == 0 {
		t.Fatalf("found %d files: %v", len(entries), err)
	}
	for _, entry := range entries {
		for line := range strings.Lines(Source(entry.Name())) {
			if strings.ContainsFunc(line, func(r rune) bool { return r > unicode.MaxASCII }) {
				t.Errorf("%s: %q", entry.Name(), line)
			}
		}
	}
}
