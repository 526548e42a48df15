//go:build compat

package compat

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// exposed matches the internal types that public declarations use. Their fields and methods are released too.
var exposed = regexp.MustCompile(`\./internal/(geom\.\W*(Vec|Mat|Ray)|mesh\.\W*(Mesh|Part|Hit)|panorama\.\W*(Light|Level|Grid)|property\.\W*(Property|Kind|Range|Value))\b`)

// internalChange matches a line of apidiff's report that is about an internal package.
var internalChange = regexp.MustCompile(`^- (package )?\S*/internal/`)

func apiBreaks(t *testing.T, old, next version) (breaks []string) {
	apidiff := func(dir string, args ...string) string {
		printed, err := output(dir, exec.Command(os.Getenv("APIDIFF"), append([]string{"-m", "-allow-internal"}, args...)...))
		if err != nil {
			t.Fatal(err)
		}
		return printed
	}
	before, after := filepath.Join(t.TempDir(), "old"), filepath.Join(t.TempDir(), "new")
	apidiff(old.source, "-w", before, "phonglab")
	apidiff(next.source, "-w", after, "phonglab")
	for line := range strings.Lines(apidiff(".", "-incompatible", before, after)) {
		if name, _, _ := strings.Cut(line, ":"); !internalChange.MatchString(line) || exposed.MatchString(name) {
			breaks = append(breaks, "Go API: "+strings.TrimSpace(line))
		}
	}
	return breaks
}

func TestTheGoAPIIsKept(t *testing.T) {
	eachRelease(t, func(t *testing.T, released version) { report(t, apiBreaks(t, released, current)) })
}
