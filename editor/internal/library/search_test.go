package library

import (
	"slices"
	"strings"
	"testing"

	"phonglab/presets/library"
)

func TestSearchPutsNamesFirst(t *testing.T) {
	all := []library.Entry{
		{Name: "brass", Title: "Brass", Description: "Cheaper than gold."}, {Name: "marigold", Title: "Marigold"},
		{Name: "golden-hour", Title: "Golden hour"}, {Name: "rose-gold", Title: "Rose gold"}, {Name: "gold", Title: "Gold"}, {Name: "tin"},
	}
	for words, want := range map[string][]string{
		"gold": {"gold", "rose-gold", "golden-hour", "marigold", "brass"}, "gold rose": {"rose-gold"}, "rose-gold": {"rose-gold"}, "lead": nil,
	} {
		var got []string
		for _, entry := range search(all, strings.Fields(words)) {
			got = append(got, entry.Name)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%q finds %v, not %v", words, got, want)
		}
	}
}
