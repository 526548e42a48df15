package windowtest

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/gofrs/flock"
)

// Home is a new user's home folder. Commands run in it, with no display.
type Home struct {
	testing.TB
	Dir string
	Env []string
}

// NewHome makes an empty one, which lasts until the test ends.
func NewHome(t testing.TB) *Home {
	dir := t.TempDir()
	cache, _ := os.UserCacheDir() // Mesa's compiled shaders are worth sharing
	return &Home{TB: t, Dir: dir, Env: []string{
		"HOME=" + dir, "LANG=C", "PATH=" + os.Getenv("PATH"), "MESA_SHADER_CACHE_DIR=" + cache,
		"DBUS_SESSION_BUS_ADDRESS=disabled:", // or the developer's own desktop would be found, with its portal
	}}
}

// Path is the absolute path of a file in the folder.
func (h *Home) Path(name string) string { return filepath.Join(h.Dir, name) }

// Check ends the test if there is an error.
func (h *Home) Check(err error) {
	h.Helper()
	if err != nil {
		h.Fatal(err)
	}
}

// Write makes a file, and its folders.
func (h *Home) Write(name, text string) {
	h.Check(os.MkdirAll(filepath.Dir(h.Path(name)), 0o777))
	h.Check(os.WriteFile(h.Path(name), []byte(text), 0o666))
}

// Read gives a file's text, or "" if it is missing.
func (h *Home) Read(name string) string {
	data, _ := os.ReadFile(h.Path(name))
	return string(data)
}

// Command prepares a program to run as this user.
func (h *Home) Command(name string, args ...string) *exec.Cmd {
	command := exec.Command(name, args...)
	command.Dir, command.Env = h.Dir, h.Env
	return command
}

// Output runs a program, and gives what it printed even if it failed.
func (h *Home) Output(name string, args ...string) string {
	out, _ := h.Command(name, args...).Output()
	return strings.TrimSpace(string(out))
}

// Start runs a program until the test ends.
func (h *Home) Start(command *exec.Cmd) {
	h.Check(command.Start())
	h.Cleanup(func() {
		_ = command.Process.Signal(os.Interrupt)
		defer time.AfterFunc(5*time.Second, func() { _ = command.Process.Kill() }).Stop()
		_ = command.Wait()
	})
}

// inspectable builds the program with the inspector. The tests of several packages share the result.
var inspectable = sync.OnceValues(func() (string, error) {
	root, err := exec.Command("go", "list", "-f", "{{.Dir}}", "phonglab").Output()
	if err != nil {
		return "", err
	}
	program := filepath.Join(strings.TrimSpace(string(root)), "build", "windowtest", "phonglab")
	if err := os.MkdirAll(filepath.Dir(program), 0o777); err != nil {
		return "", err
	}
	lock := flock.New(program + ".lock")
	if err := lock.Lock(); err != nil {
		return "", err
	}
	defer func() { _ = lock.Unlock() }()
	if output, err := exec.Command("go", "build", "-tags", "windowtest", "-buildvcs=false",
		"-o", program, "phonglab").CombinedOutput(); err != nil {
		return "", fmt.Errorf("%w\n%s", err, output)
	}
	return program, nil
})
