//go:build fidelity

package fidelity

import (
	"bytes"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

var (
	work    string                  // build/fidelity, which keeps the presets, exports and pictures for a look afterwards
	program = os.Getenv("PHONGLAB") // built from this tree unless it is named
)

func TestMain(m *testing.M) {
	if err := setUp(); err != nil {
		log.Fatal(err)
	}
	status := m.Run()
	if err := finishFigures(); err != nil {
		log.Fatal(err)
	}
	os.Exit(status)
}

func setUp() (err error) {
	if err = readFigures(); err != nil {
		return err
	}
	if work, err = filepath.Abs("../build/fidelity"); err != nil {
		return err
	}
	if err = os.RemoveAll(work); err != nil {
		return err
	}
	if err = os.MkdirAll(work, 0o755); err != nil || program != "" {
		return err
	}
	program = filepath.Join(work, "phonglab")
	build := exec.Command("go", "build", "-o", program, "..")
	build.Stderr = os.Stderr
	return build.Run()
}

// run returns a program's standard output. If it fails, so does the test.
func run(t *testing.T, name string, args ...string) string {
	t.Helper()
	return runCommand(t, exec.CommandContext(t.Context(), name, args...))
}

func runCommand(t *testing.T, command *exec.Cmd) string {
	t.Helper()
	var stderr bytes.Buffer
	command.Stderr = &stderr
	output, err := command.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s%s", command, err, output, &stderr)
	}
	return string(output)
}

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

// row is the errors of one target on some presets, in levels.
type row struct {
	target, presets string
	limit           float64   // of the mean, unless the row is published: then the published figure is its limit
	own, other      []float64 // from the preset's camera, and from otherEye, which may be left out
}

// record notes a row's figures, and fails the test if one is over its limit.
func record(t *testing.T, r row) {
	t.Helper()
	const growth = 2 // the most that another camera may add
	t.Logf("%s on %s: %.2f, from another camera %.2f", r.target, r.presets, r.own, r.other)
	if len(r.own) == 0 {
		t.Fatal("nothing was measured")
	}
	isPublished := hold(t, figureKey{r.target, r.presets}, r.own)
	if !isPublished && mean(r.own) > r.limit {
		t.Errorf("%s on %s: the mean error is %.2f levels, over the limit of %v", r.target, r.presets, mean(r.own), r.limit)
	}
	if r.other == nil {
		return
	}
	hold(t, figureKey{r.target, r.presets + ", from another camera"}, r.other)
	if mean(r.other) > mean(r.own)+growth {
		t.Errorf("%s on %s: another camera takes the error from %.2f to %.2f levels", r.target, r.presets, mean(r.own), mean(r.other))
	}
}

func mean(values []float64) (m float64) {
	for _, value := range values {
		m += value / float64(len(values))
	}
	return m
}
