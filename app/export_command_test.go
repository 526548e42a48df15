package app

import (
	"bufio"
	"fmt"
	"strings"
	"syscall"
	"testing"
)

func TestExportRefusesToReplaceAGamesFiles(t *testing.T) {
	h := newHome(t)
	h.Write("README.md", "my game")
	_, stderr := h.run(failed, "export", "gold", "--to", "mtl", "-o", ".")
	if !strings.Contains(stderr, "README.md") || !strings.Contains(stderr, "--force") || h.Read("README.md") != "my game" {
		t.Errorf("the refusal was %q", stderr)
	}
	h.run(failed, "export", "gold", "--to", "mtl", "-o", ".", "--watch")
	if _, stderr = h.run(exitOK, "export", "gold", "--to", "mtl", "-o", ".", "--force"); !strings.Contains(stderr, "README.md was replaced") {
		t.Errorf("the forced export said %q", stderr)
	}
	for _, flags := range []string{"--to godot --lit --exact", "--to mtl --lit", "--to mtl --reader godot", "--to gltf --reader maya"} {
		h.run(wrongUsage, append([]string{"export", "gold", "-o", "out"}, strings.Fields(flags)...)...)
	}
}

func TestExportWatchOutlivesABrokenSave(t *testing.T) {
	h := newHome(t)
	save := func(shininess int) {
		h.Write("a.json", fmt.Sprintf(`{"version": 1, "materials": [{"shininess": %d}], "stage": {"detail": 4}}`, shininess))
	}
	save(11)
	command := h.Command(program, "export", "a.json", "--to", "mtl", "-o", "out", "--watch")
	stderr, err := command.StderrPipe()
	h.Check(err)
	h.Check(command.Start())
	defer func() { _ = command.Process.Kill() }()
	lines := bufio.NewScanner(stderr)
	after := func(said, exported string) {
		t.Helper()
		for lines.Scan() && !strings.Contains(lines.Text(), said) {
		}
		if got := h.Read("out/preset.mtl"); !strings.Contains(lines.Text(), said) || !strings.Contains(got, exported) {
			t.Fatalf("after %q the export is:\n%s", said, got)
		}
	}
	after("Watching a.json", "Ns 11\n")
	h.Write("a.json", `{"version": 1, "materials": [{"shininess": `)
	after("the last good export is kept", "Ns 11\n")
	save(12)
	after("wrote preset.mtl", "Ns 12\n")
	h.Check(command.Process.Signal(syscall.SIGTERM))
	for lines.Scan() {
	}
	h.Check(command.Wait())
}
