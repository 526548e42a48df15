package manual

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func TestEveryLinkOfTheWrittenManualLeadsToAFile(t *testing.T) {
	start, err := Write(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	local := regexp.MustCompile(`(?:href|src)="([^":#]+)[#"]`)
	seen, tables := map[string]bool{start: true}, 0
	for queue := []string{start}; len(queue) > 0; queue = queue[1:] {
		page, err := os.ReadFile(queue[0])
		if err != nil {
			t.Error(err)
		}
		tables += strings.Count(string(page), "<table>")
		for _, link := range local.FindAllStringSubmatch(string(page), -1) {
			if file := filepath.Join(filepath.Dir(queue[0]), link[1]); !seen[file] {
				seen[file], queue = true, append(queue, file)
			}
		}
	}
	if len(seen) < 20 || tables == 0 {
		t.Errorf("%d files and %d tables", len(seen), tables)
	}
}
