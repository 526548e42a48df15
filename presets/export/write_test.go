package export

import (
	"errors"
	"image"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestFailedWriteLeavesTheFolderAsItWas(t *testing.T) {
	p := small()
	p.Materials[0].Maps.Diffuse = "checker"
	result := prepare(t, p, Options{Target: "mtl", Force: true})
	for cause, block := range map[string]func(file string) error{
		"is a folder":  func(file string) error { return os.Mkdir(file, 0o755) },
		"is read-only": func(file string) error { return os.WriteFile(file, []byte("mine"), 0o444) },
	} {
		dir := t.TempDir()
		must(t, os.WriteFile(filepath.Join(dir, "preset.mtl"), []byte("old"), 0o644))
		must(t, block(filepath.Join(dir, "scene.obj")))
		before := contents(t, dir)
		if err := result.Write(dir, nil); err == nil || !strings.Contains(err.Error(), "scene.obj: "+cause) {
			t.Errorf("%s: %v", cause, err)
		}
		if after := contents(t, dir); !maps.Equal(before, after) {
			t.Errorf("%s: the folder went from %v to %v", cause, before, after)
		}
	}
}

func TestWriteSparesWhatThePresetUses(t *testing.T) {
	p := small()
	p.Dir, p.Stage.Mesh = t.TempDir(), "scene.obj"
	must(t, os.WriteFile(p.Path("scene.obj"), []byte("v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"), 0o644))
	before := contents(t, p.Dir)
	if err := prepare(t, p, Options{Target: "mtl", Force: true}).Write(p.Dir, nil); err == nil || !maps.Equal(before, contents(t, p.Dir)) {
		t.Errorf("an export over its own model gives %v", err)
	}
}

func put(t *testing.T, dir string, namesAndTexts ...string) {
	t.Helper()
	for pair := range slices.Chunk(namesAndTexts, 2) {
		path := filepath.Join(dir, pair[0])
		must(t, os.MkdirAll(filepath.Dir(path), 0o777))
		must(t, os.WriteFile(path, []byte(pair[1]), 0o666))
	}
}

func save(t *testing.T, result *Result, dir string) Report {
	t.Helper()
	report, err := result.Save(dir, image.NewGray(image.Rect(0, 0, 2, 2)))
	must(t, err)
	return report
}

func TestTheUsersFilesAreRefusedOrBackedUp(t *testing.T) {
	dir, result := t.TempDir(), prepare(t, small(), Options{Target: "mtl"})
	put(t, dir, "README.md", "my game", "preset.mtl", "my paints", "preview.png", "my picture", "notes.txt", "my notes")
	before, inTheWay := contents(t, dir), []string{"preset.mtl", "preview.png", "README.md"}
	if listed, err := result.Conflicts(dir); err != nil || !slices.Equal(listed, inTheWay) {
		t.Errorf("the conflicts are %v, %v", listed, err)
	}
	err := result.Write(dir, image.NewGray(image.Rect(0, 0, 2, 2)))
	if conflict, is := errors.AsType[*ConflictError](err); !is || !slices.Equal(conflict.Files, inTheWay) || !maps.Equal(before, contents(t, dir)) {
		t.Fatalf("the export gave %v, and left %v", err, contents(t, dir))
	}
	report := save(t, result.Forced(), dir)
	if after := contents(t, dir); after["notes.txt"] != "my notes" || !strings.Contains(after["preset.mtl"], "newmtl") {
		t.Errorf("a forced export left %v", after)
	}
	if kept := contents(t, report.Backups); kept["README.md"] != "my game" || kept["preset.mtl"] != "my paints" {
		t.Errorf("the backups are %v", kept)
	}
	if again := save(t, result, dir); again.Written != nil || again.Warnings() != nil {
		t.Errorf("the same export again gives %+v", again)
	}
	if err := result.Write(filepath.Join(dir, "notes.txt"), nil); err == nil || !strings.Contains(err.Error(), "not a folder") {
		t.Errorf("writing into a file gives %v", err)
	}
}

func TestEveryEditOfARecordedFileIsKept(t *testing.T) {
	dir, result := filepath.Join(t.TempDir(), "new", "folder"), prepare(t, small(), Options{Target: "mtl"})
	save(t, result, dir)
	kept := map[string]string{}
	for _, edit := range []string{"first", "second", "third"} {
		put(t, dir, "preset.mtl", edit)
		report := save(t, result, dir)
		if warnings := report.Warnings(); len(warnings) != 1 || !strings.Contains(warnings[0], filepath.Join(report.Backups, "preset.mtl")) {
			t.Errorf("the warnings are %q", warnings)
		}
		kept[report.Backups] = edit
	}
	for backups, edit := range kept {
		if len(kept) != 3 || contents(t, backups)["preset.mtl"] != edit || !strings.HasPrefix(backups, filepath.Join(dir, ".phonglab")) {
			t.Errorf("%s holds %v, not %q", backups, contents(t, backups), edit)
		}
	}
}

func TestFilesThatAreNoLongerWrittenAreListedAndStayRecorded(t *testing.T) {
	dir, p := t.TempDir(), small()
	p.Materials[0].Maps.Diffuse = "checker"
	save(t, prepare(t, p, Options{Target: "mtl"}), dir)
	report := save(t, prepare(t, small(), Options{Target: "opengl"}), dir)
	if want := []string{"maps/checker.png", "preset.mtl", "scene.obj"}; !slices.Equal(report.Leftovers, want) || contents(t, dir)["scene.obj"] == "" {
		t.Errorf("the leftovers are %v", report.Leftovers)
	}
	if report = save(t, prepare(t, small(), Options{Target: "mtl"}), dir); report.Backups != "" {
		t.Errorf("an untouched leftover was taken for the user's: %q", report.Warnings())
	}
}

func TestAFolderOfAnEarlierReleaseCountsAsRecorded(t *testing.T) {
	const readme = "# Gold for Wavefront MTL\r\n\r\n## How to use it\r\n\r\nOpen it.\r\n\r\n## Approximated or dropped\r\n\r\nNothing.\r\n"
	for _, record := range []string{"", "<<<<<<< a damaged record"} {
		dir := t.TempDir()
		put(t, dir, "README.md", readme, "preset.mtl", "perhaps edited", "scene.obj", "old", "preview.png", "old", "preset.h", "mine", "maps/mine.png", "mine")
		if record != "" {
			put(t, dir, ".phonglab/files.json", record)
		}
		if conflicts, _ := prepare(t, small(), Options{Target: "opengl"}).Conflicts(dir); !slices.Equal(conflicts, []string{"preset.h"}) {
			t.Errorf("a file that no MTL export has gives the conflicts %v", conflicts)
		}
		report := save(t, prepare(t, small(), Options{Target: "mtl"}), dir)
		if contents(t, report.Backups)["preset.mtl"] != "perhaps edited" || len(report.Leftovers) > 0 {
			t.Errorf("the report is %+v", report)
		}
	}
}

func TestAFailureHalfWayIsUndone(t *testing.T) {
	dir, p := t.TempDir(), small()
	save(t, prepare(t, p, Options{Target: "mtl"}), dir)
	// The record has been replaced, and the edited file backed up, by the time that the map finds a file in its folder's place.
	put(t, dir, "preset.mtl", "edited", "maps", "a file")
	before := contents(t, dir)
	p.Materials[0].Maps.Diffuse = "checker"
	if err := prepare(t, p, Options{Target: "mtl"}).Write(dir, nil); err == nil || !maps.Equal(before, contents(t, dir)) {
		t.Errorf("the export gave %v, and the folder went from %v to %v", err, slices.Sorted(maps.Keys(before)), slices.Sorted(maps.Keys(contents(t, dir))))
	}
}
