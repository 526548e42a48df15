package library

import (
	"slices"
	"strings"

	"phonglab/presets/library"
)

// search gives the entries that have all the words: first those named by them, then those that have them in their
// name, and last those that only speak of them.
func search(all []library.Entry, words []string) []library.Entry {
	const exact, whole, start, inName, described, missing = 0, 1, 2, 3, 4, 5
	rank := func(e library.Entry) (worst int) {
		title, name := strings.ToLower(e.Title), strings.ToLower(strings.ReplaceAll(e.Name, "-", " "))
		if phrase := strings.Join(words, " "); phrase == title || phrase == name {
			return exact
		}
		named := " " + title + " " + name + " " + strings.ToLower(e.Name) + " "
		for _, word := range words {
			switch {
			case strings.Contains(named, " "+word+" "):
				worst = max(worst, whole)
			case strings.Contains(named, " "+word):
				worst = max(worst, start)
			case strings.Contains(named, word):
				worst = max(worst, inName)
			case strings.Contains(strings.ToLower(e.Description+" "+string(e.Kind)), word):
				worst = max(worst, described)
			default:
				return missing
			}
		}
		return worst
	}
	found := slices.DeleteFunc(slices.Clone(all), func(e library.Entry) bool { return rank(e) == missing })
	slices.SortStableFunc(found, func(a, b library.Entry) int { return rank(a) - rank(b) })
	return found
}
