//go:build fidelity

package fidelity

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"phonglab/internal/textfile"
)

// The tables of these pages are the limits, so no figure can be published that CI does not hold. A cell "mean (worst)"
// belongs to the row whose target is its column's heading, and whose presets are its line's first cell.
const accuracyPage = "../docs/export/accuracy.md"

var figurePages = []string{accuracyPage, "../README.md"}

var targetsByTitle = map[string]string{"three.js": "threejs", "Babylon.js": "babylon", "Godot": "godot", "glTF": "gltf"}

// cellName is the code in a cell, if it has any, or else its text.
func cellName(cell string) string {
	if parts := strings.Split(cell, "`"); len(parts) > 1 {
		return parts[1]
	}
	return cmp.Or(targetsByTitle[strings.TrimSpace(cell)], strings.TrimSpace(cell))
}

var figureCell = regexp.MustCompile(`^(\d+\.\d+) \((\d+\.\d+)\)$`)

// mapFigures gives the page with each figure replaced by what visit makes of it.
func mapFigures(page string, visit func(figureKey, figure) figure) string {
	lines := strings.Split(page, "\n")
	var headings []string
	for i, line := range lines {
		if !strings.HasPrefix(line, "|") {
			headings = nil
			continue
		}
		cells := strings.Split(line, "|")
		if headings == nil {
			headings = cells
		}
		for column, cell := range cells[:min(len(cells), len(headings))] {
			numbers := figureCell.FindStringSubmatch(strings.TrimSpace(cell))
			if numbers == nil {
				continue
			}
			mean, _ := strconv.ParseFloat(numbers[1], 64) // the pattern admits only numbers
			worst, _ := strconv.ParseFloat(numbers[2], 64)
			key := figureKey{target: cellName(headings[column]), presets: cellName(cells[1])}
			cells[column] = fmt.Sprintf(" %s ", visit(key, figure{mean, worst}))
		}
		lines[i] = strings.Join(cells, "|")
	}
	return strings.Join(lines, "\n")
}

func readFigures() (err error) {
	for _, file := range figurePages {
		page, readErr := os.ReadFile(file)
		err = errors.Join(err, readErr)
		mapFigures(string(page), func(key figureKey, f figure) figure {
			if earlier, found := published[key]; found && earlier != f {
				err = errors.Join(err, fmt.Errorf("%s gives %s for %s on %s, but %s gives %s", file, f, key.target, key.presets, accuracyPage, earlier))
			}
			published[key] = f
			return f
		})
	}
	return err
}

func publishMeasured() error {
	for _, file := range figurePages {
		page, err := os.ReadFile(file)
		if err != nil {
			return err
		}
		updated := mapFigures(string(page), func(key figureKey, old figure) figure {
			if f, found := measured[key]; found {
				return f
			}
			return old
		})
		if err := textfile.Write(file, []byte(updated)); err != nil {
			return err
		}
	}
	return nil
}

func TestFiguresAreReadHeldAndRewritten(t *testing.T) {
	const page = "Text 1.0 (2.0).\n\n| case | `a` | b |\n|---|---|---|\n| `lit` | 0.50 (4.0) | |\n"
	got := mapFigures(page, func(key figureKey, f figure) figure {
		if key != (figureKey{"a", "lit"}) || !(figure{0.6, 4}).exceeds(f) || !(figure{0.5, 4.5}).exceeds(f) || (figure{0.55, 4.4}).exceeds(f) {
			t.Errorf("%v is %v", key, f)
		}
		return figure{0.123, 12.34}
	})
	if got != strings.Replace(page, "0.50 (4.0)", "0.12 (12.3)", 1) {
		t.Error(got)
	}
}
