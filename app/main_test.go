package app

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"phonglab/internal/windowtest"
)

// The exit statuses.
const exitOK, failed, wrongUsage = 0, 1, 2

// program is the shipped binary, which the tests of the commands run.
var program string

func TestMain(m *testing.M) {
	dir, err := os.MkdirTemp("", "phonglab-test")
	if err != nil {
		panic(err)
	}
	program = filepath.Join(dir, "phonglab")
	status := 1
	if output, err := exec.Command("go", "build", "-o", program, "..").CombinedOutput(); err != nil {
		fmt.Printf("%v\n%s", err, output)
	} else {
		status = m.Run()
	}
	_ = os.RemoveAll(dir)
	os.Exit(status)
}

type home struct{ *windowtest.Home }

func newHome(t *testing.T) *home { return &home{windowtest.NewHome(t)} }

func (h *home) picture(name string) image.Image {
	h.Helper()
	decoded, err := png.Decode(bytes.NewReader([]byte(h.Read(name))))
	h.Check(err)
	return decoded
}

func (h *home) run(want int, args ...string) (stdout, stderr string) {
	h.Helper()
	var out, errs bytes.Buffer
	command := h.Command(program, args...)
	command.Stdout, command.Stderr = &out, &errs
	if err := command.Run(); err != nil && !errors.As(err, new(*exec.ExitError)) {
		h.Fatal(err)
	}
	if got := command.ProcessState.ExitCode(); got != want {
		h.Fatalf("phonglab %q: status %d, not %d\n%s", args, got, want, &errs)
	}
	return out.String(), errs.String()
}

func levels(picture image.Image, x, y int) [3]int { return windowtest.Levels(picture, image.Pt(x, y)) }

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
