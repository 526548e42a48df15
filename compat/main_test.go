//go:build compat

package compat

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// version is one state of PhongLab: its source, and the program built from it.
type version struct{ source, program string }

var (
	releases        []version // the oldest first
	latest, current version
)

func TestMain(m *testing.M) {
	status, err := buildAndRun(m)
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
	}
	os.Exit(status)
}

func buildAndRun(m *testing.M) (status int, err error) {
	if os.Getenv("RELEASED") == "" || os.Getenv("APIDIFF") == "" {
		return 1, fmt.Errorf("run these tests with scripts/compat")
	}
	scratch, err := os.MkdirTemp("", "compat")
	if err != nil {
		return 1, err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	for _, source := range filepath.SplitList(strings.TrimSuffix(os.Getenv("RELEASED"), ":")) {
		latest = version{source: source, program: filepath.Join(source, "phonglab")}
		releases = append(releases, latest)
	}
	if current, err = build("..", filepath.Join(scratch, "current")); err != nil {
		return 1, err
	}
	return m.Run(), nil
}

func build(source, program string) (version, error) {
	_, err := output(source, exec.Command("go", "build", "-buildvcs=false", "-o", program, "."))
	return version{source: source, program: program}, err
}

func output(dir string, command *exec.Cmd) (string, error) {
	var problems bytes.Buffer
	command.Dir, command.Stderr = dir, &problems
	printed, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w\n%s", strings.Join(command.Args, " "), err, &problems)
	}
	return string(printed), nil
}

// run starts the program in a folder, which also stands for the user's settings, so that their library stays out.
func (v version) run(dir string, args ...string) (string, error) {
	command := exec.Command(v.program, args...)
	command.Env = append(os.Environ(), "XDG_CONFIG_HOME="+dir)
	return output(dir, command)
}

func (v version) mustRun(t *testing.T, dir string, args ...string) string {
	t.Helper()
	printed, err := v.run(dir, args...)
	if err != nil {
		t.Fatal(err)
	}
	return printed
}

// eachRelease runs a check beside the other tests, once for each release.
func eachRelease(t *testing.T, check func(t *testing.T, released version)) {
	t.Parallel()
	for _, released := range releases {
		t.Run(filepath.Base(released.source), func(t *testing.T) { check(t, released) })
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func readText(t *testing.T, path ...string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	must(t, err)
	return string(data)
}

// report fails the test with each break.
func report(t *testing.T, breaks []string) {
	t.Helper()
	for _, each := range breaks {
		t.Error(each)
	}
}
