package textfile

import (
	"regexp"
	"strings"
	"unicode"
)

var windowsDevice = regexp.MustCompile(`(?i)^(con|prn|aux|nul|com\d|lpt\d)$`)

// SafeName turns a user's text into a file name, less its extension, that stays in its folder on every system.
func SafeName(text, fallback string) string {
	const longest = 48 // runes, well within 255 bytes
	words := strings.FieldsFunc(text, func(r rune) bool { return !unicode.In(r, unicode.Letter, unicode.Mark, unicode.Nd) && r != '_' })
	runes := []rune(strings.Join(words, "-"))
	name := strings.TrimSuffix(string(runes[:min(len(runes), longest)]), "-")
	switch {
	case name == "":
		return fallback
	case windowsDevice.MatchString(name):
		return name + "_"
	}
	return name
}
