package job

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"phonglab/internal/textfile"
)

// Warnings collects warnings. One that applies to many things is given once, with a few of their names.
type Warnings struct {
	order    []note
	subjects map[note][]string
}

type note struct{ place, text string }

const (
	MaxWarnings = 100
	MaxSubjects = 4
)

func (n *Warnings) Add(place, text, subject string) {
	key := note{place: place, text: text}
	subjects, known := n.subjects[key]
	if !known {
		if len(n.order) > MaxWarnings {
			return
		}
		if n.order = append(n.order, key); n.subjects == nil {
			n.subjects = map[note][]string{}
		}
	}
	if subject != "" && len(subjects) <= MaxSubjects && !slices.Contains(subjects, subject) {
		subjects = append(subjects, subject)
	}
	n.subjects[key] = subjects
}

func (n *Warnings) Lines() (lines []string) {
	for i, key := range n.order {
		subjects := n.subjects[key]
		named := strings.Join(subjects[:min(len(subjects), MaxSubjects)], ", ")
		switch {
		case i == MaxWarnings:
			lines = append(lines, key.place+": further warnings are left out")
		case len(subjects) == 0:
			lines = append(lines, key.place+": "+key.text)
		case len(subjects) > MaxSubjects:
			lines = append(lines, fmt.Sprintf("%s: %s and more: %s", key.place, named, key.text))
		default:
			lines = append(lines, fmt.Sprintf("%s: %s: %s", key.place, named, key.text))
		}
	}
	return lines
}

// Quote shows a file's own text in a message, briefly and with no control characters.
func Quote[T string | []byte](text T) string {
	const longest = 120
	if len(text) > longest {
		return strconv.Quote(strings.ToValidUTF8(string(text[:longest]), "") + "…")
	}
	return strconv.Quote(string(textfile.AsUTF8([]byte(text))))
}

func Plural(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	if base, ok := strings.CutSuffix(noun, "ex"); ok {
		return fmt.Sprintf("%d %sices", count, base)
	}
	return fmt.Sprintf("%d %ss", count, noun)
}
