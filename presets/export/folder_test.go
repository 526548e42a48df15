package export

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"phonglab/presets"
)

// saved prepares the export of a preset that has a file. The shininess tells its exports apart.
func saved(t *testing.T, file string, shininess float64, options Options) *Result {
	t.Helper()
	p := small()
	p.Materials[0].Shininess, p.Materials[0].Maps.Diffuse = shininess, "checker"
	must(t, os.MkdirAll(filepath.Dir(file), 0o777))
	must(t, p.Save(file))
	options.File, options.Name = file, strings.TrimSuffix(filepath.Base(file), ".json")
	return prepare(t, p, options)
}

func wantNoWarnings(t *testing.T, report Report) {
	t.Helper()
	if warnings := report.Warnings(); warnings != nil || report.Backups != "" {
		t.Errorf("the export warns of %q, and keeps copies in %q", warnings, report.Backups)
	}
}

func TestForceSparesThePreset(t *testing.T) {
	dir := t.TempDir()
	result := saved(t, filepath.Join(dir, "uniforms.json"), 10, Options{Target: "glsl", Force: true})
	before := contents(t, dir)
	if err := result.Write(dir, nil); err == nil || !strings.Contains(err.Error(), "uniforms.json") || !maps.Equal(before, contents(t, dir)) {
		t.Errorf("an export over its own preset gives %v", err)
	}
}

func TestAnotherPresetsExportIsNamedAndKept(t *testing.T) {
	for _, second := range []string{"b.json", "elsewhere/a.json"} { // both have a's preset name, as after Save As
		home, options := t.TempDir(), Options{Target: "mtl"}
		dir := filepath.Join(home, "game", "look")
		save(t, saved(t, filepath.Join(home, "a.json"), 10, options), dir)
		wantNoWarnings(t, save(t, saved(t, filepath.Join(home, "a.json"), 11, options), dir))
		first, b := contents(t, dir), saved(t, filepath.Join(home, second), 20, options)
		if other, err := b.Replaces(dir); other != "a.json" || err != nil {
			t.Errorf("%s replaces %q, %v", second, other, err)
		}
		report := save(t, b, dir)
		if warnings := report.Warnings(); len(warnings) != 1 || !strings.Contains(warnings[0], "a.json") {
			t.Fatalf("the warnings are %q", warnings)
		}
		if contents(t, report.Backups)["preset.mtl"] != first["preset.mtl"] {
			t.Error("the first preset's material was not kept")
		}
		wantNoWarnings(t, save(t, saved(t, filepath.Join(home, second), 21, options), dir))
	}
}

func TestAMovedPresetOrProjectKeepsItsExport(t *testing.T) {
	home, options := t.TempDir(), Options{Target: "mtl"}
	save(t, saved(t, home+"/game/a.json", 10, options), home+"/game/look")
	must(t, os.CopyFS(home+"/clone", os.DirFS(home+"/game")))
	wantNoWarnings(t, save(t, saved(t, home+"/clone/a.json", 11, options), home+"/clone/look"))
	must(t, os.Remove(home+"/game/a.json"))
	wantNoWarnings(t, save(t, saved(t, home+"/art/a.json", 12, options), home+"/game/look"))
}

func TestUnityDoesNotOfferAnotherPresetsFilesForDeletion(t *testing.T) {
	dir := t.TempDir()
	export := func(name string, p *presets.Preset) Report {
		return save(t, prepare(t, p, Options{Target: "unity", Dir: dir, Name: name}), dir)
	}
	export("a", mapped("A", "gold", "checker"))
	if report := export("b", mapped("B", "wood", "rust")); report.Warnings() != nil {
		t.Errorf("the second preset warns of %q", report.Warnings())
	}
	if left := export("a", mapped("A", "gold", "")).Leftovers; !slices.Equal(left, []string{"maps/checker.png", "maps/checker.png.meta"}) {
		t.Errorf("the first preset, without its map, leaves %v", left)
	}
}

// Each Result has a lock of its own, as each program has, so only the folder's lock keeps these apart.
func TestExportsTakeTurns(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new", "look")
	var writers sync.WaitGroup
	for i := range 3 {
		p := small()
		p.Materials[0].Shininess, p.Stage.Detail, p.Description = float64(10+i), 8+i, fmt.Sprint("Writer ", i)
		result := prepare(t, p, Options{Target: "mtl"})
		writers.Go(func() {
			for range 30 {
				if report, err := result.Save(dir, nil); err != nil || report.Warnings() != nil {
					t.Errorf("an export gives %v and %q", err, report.Warnings())
				}
			}
		})
	}
	writers.Wait()
	if state := contents(t, filepath.Join(dir, ".phonglab")); len(state) != 2 {
		t.Errorf("the exports left %v", slices.Sorted(maps.Keys(state)))
	}
}

// A killed export leaves some of its files in place, and its record among its drafts.
func TestAKilledExportIsNotTakenForTheUsersWork(t *testing.T) {
	export := func(dir string, detail int) Report {
		p := small()
		p.Materials[0].Shininess, p.Stage.Detail = float64(detail), detail
		return save(t, prepare(t, p, Options{Target: "mtl"}), dir)
	}
	for _, first := range []bool{true, false} {
		dir := t.TempDir()
		if !first {
			export(dir, 8)
		}
		for i, arrived := range []string{"preset.mtl", "scene.obj"} { // it is killed twice running
			whole := t.TempDir()
			export(whole, 9+i)
			files := contents(t, whole)
			put(t, dir, arrived, files[arrived], fmt.Sprintf(".phonglab/writing-%d/files.json", i), files[".phonglab/files.json"])
		}
		wantNoWarnings(t, export(dir, 12))
		if drafts, _ := filepath.Glob(filepath.Join(dir, ".phonglab", "writing-*")); drafts != nil {
			t.Errorf("the drafts are still there: %v", drafts)
		}
	}
}

func TestConvertedLineEndsAreNoChange(t *testing.T) {
	dir, file := t.TempDir(), filepath.Join(t.TempDir(), "a.json")
	save(t, saved(t, file, 10, Options{Target: "mtl"}), dir)
	for name, text := range contents(t, dir) {
		if text != "/" && !strings.HasSuffix(name, ".png") {
			put(t, dir, name, strings.ReplaceAll(text, "\n", "\r\n"))
		}
	}
	wantNoWarnings(t, save(t, saved(t, file, 11, Options{Target: "mtl"}), dir))
}

func TestARecordFolderThatIsALinkIsRefused(t *testing.T) {
	dir, elsewhere := t.TempDir(), t.TempDir()
	put(t, elsewhere, "files.json", "someone else's")
	must(t, os.Symlink(elsewhere, filepath.Join(dir, ".phonglab")))
	before := contents(t, elsewhere)
	err := prepare(t, small(), Options{Target: "mtl", Force: true}).Write(dir, nil)
	if err == nil || !strings.Contains(err.Error(), ".phonglab: is a link") || !maps.Equal(before, contents(t, elsewhere)) {
		t.Errorf("the export gave %v, and left %v", err, contents(t, elsewhere))
	}
}

func TestNamesThatDifferOnlyByCase(t *testing.T) {
	dir := t.TempDir()
	put(t, dir, "readme.md", "my game", "Maps/level.txt", "mine")
	result := saved(t, filepath.Join(t.TempDir(), "a.json"), 10, Options{Target: "mtl"})
	warnings := strings.Join(save(t, result, dir).Warnings(), "\n")
	files := contents(t, dir)
	if files["README.md"] != "" || files["readme.md"] != "my game" || !strings.Contains(files["README.phonglab.md"], "How to use it") {
		t.Errorf("the folder holds %v", slices.Sorted(maps.Keys(files)))
	}
	if !strings.Contains(warnings, "README.phonglab.md") || !strings.Contains(warnings, "maps and your Maps") || !IsExport(dir) {
		t.Errorf("the warnings are %s", warnings)
	}
	wantNoWarnings(t, save(t, result, dir))
}
