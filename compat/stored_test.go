//go:build compat

package compat

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// storedGame copies what the release b19317a stored for a game in /tmp/barn: a preset with parts, the settings that link it
// to the folder look, and that export's record and data file. Never edit those samples.
func storedGame(t *testing.T) (dir string) {
	t.Helper()
	dir = t.TempDir()
	must(t, os.CopyFS(dir, os.DirFS("testdata/b19317a")))
	settings := strings.ReplaceAll(readText(t, dir, "phonglab/settings.json"), "/tmp/barn", dir)
	must(t, os.WriteFile(filepath.Join(dir, "phonglab/settings.json"), []byte(settings), 0o666))
	return dir
}

// The tests of app open the sample recovery files.
func TestStoredPresetsOpenWhole(t *testing.T) {
	t.Parallel()
	dir := storedGame(t)
	files, _ := filepath.Glob("../presets/testdata/version1/*.json")
	if len(files) == 0 {
		t.Fatal("there are no sample presets")
	}
	for _, file := range files {
		path, _ := filepath.Abs(file)
		for _, released := range releases {
			report(t, lostValues(t, file, released.mustRun(t, dir, "show", path), current.mustRun(t, dir, "show", path)))
		}
	}
	report(t, lostValues(t, "barn.json", readText(t, dir, "barn.json"), current.mustRun(t, dir, "show", "barn.json")))
	report(t, presetBreaks(t, []version{latest}, current, filepath.Join(dir, "barn.json")))
}

func TestAStoredExportIsKnownAndKeepsItsData(t *testing.T) {
	t.Parallel()
	dir := storedGame(t)
	stored, args := readText(t, dir, "look/preset.data.json"), exportArgs("barn.json", "threejs --lit --bare -o look")
	current.mustRun(t, dir, args...)
	report(t, lostValues(t, "preset.data.json", stored, readText(t, dir, "look/preset.data.json")))
	if _, err := os.Stat(filepath.Join(dir, "look/.phonglab/backups")); err == nil {
		t.Error("the export took a recorded file for the user's work")
	}

	dir = storedGame(t)
	must(t, os.WriteFile(filepath.Join(dir, "look/preset.data.json"), []byte("edited"), 0o666))
	current.mustRun(t, dir, args...)
	copies, _ := filepath.Glob(filepath.Join(dir, "look/.phonglab/backups/*/preset.data.json"))
	if len(copies) != 1 || readText(t, copies[0]) != "edited" {
		t.Errorf("the copies of an edited file are %v", copies)
	}
}

// The window reads the settings, and writes them again as soon as it has opened a file.
func TestStoredSettingsKeepTheirLink(t *testing.T) {
	t.Parallel()
	dir := storedGame(t)
	file := filepath.Join(dir, "phonglab/settings.json")
	stored := readText(t, file)
	must(t, os.WriteFile(filepath.Join(dir, "other.json"), []byte(`{"version": 1}`), 0o666))
	window := exec.Command(current.program, filepath.Join(dir, "other.json"))
	window.Env = append(os.Environ(), "XDG_CONFIG_HOME="+dir)
	must(t, window.Start())
	defer func() { _, _ = window.Process.Kill(), window.Wait() }()
	for start := time.Now(); readText(t, file) == stored; time.Sleep(50 * time.Millisecond) {
		if time.Since(start) > 5*time.Minute {
			t.Fatal("the window did not write its settings")
		}
	}
	for _, lost := range lostValues(t, "settings.json", stored, readText(t, file)) {
		if !strings.Contains(lost, ".recent") { // the file that was opened joins the recent ones
			t.Error(lost)
		}
	}
}
