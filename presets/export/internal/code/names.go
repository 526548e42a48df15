package code

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"

	"phonglab/internal/textfile"
)

// Names hands out names that differ even where case is ignored. The zero value is ready.
type Names struct {
	suffixes map[string]int // for each name that is taken, the last number that was added to it
}

// File gives a file name, less its extension, of letters, digits, hyphens and underscores.
func (n *Names) File(text, fallback string) string {
	return n.unique(textfile.SafeName(text, fallback), "-")
}

// Text gives the text itself, or with a number added.
func (n *Names) Text(text, fallback string) string { return n.unique(cmp.Or(text, fallback), "-") }

var notInIdentifiers = regexp.MustCompile(`[^A-Za-z0-9]+`)

// Identifier gives an ASCII name for a variable. The prefix keeps it clear of every keyword.
func (n *Names) Identifier(prefix, text string) string {
	const longest = 24 // POV-Ray allows 40 characters in all
	text = notInIdentifiers.ReplaceAllString(text, "_")
	return n.unique(strings.TrimRight(prefix+"_"+strings.TrimLeft(text[:min(len(text), longest)], "_"), "_"), "_")
}

func (n *Names) unique(wanted, separator string) string {
	if n.suffixes == nil {
		n.suffixes = map[string]int{}
	}
	name, key := wanted, strings.ToLower(wanted)
	for n.suffixes[strings.ToLower(name)] > 0 {
		n.suffixes[key]++
		name = fmt.Sprint(wanted, separator, n.suffixes[key])
	}
	n.suffixes[strings.ToLower(name)] = 1
	return name
}
