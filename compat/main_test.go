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

var released, current version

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
	if released, err = build(os.Getenv("RELEASED"), filepath.Join(scratch, "released")); err != nil {
		return 1, err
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

// report fails the test with each break.
func report(t *testing.T, breaks []string) {
	t.Helper()
	for _, each := range breaks {
		t.Error(each)
	}
}
