//go:build compat

package compat

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

var releasedExports = []string{
	"threejs", "threejs --exact", "babylon", "babylon --exact", "godot", "godot --exact",
	"gltf", "povray", "glsl", "opengl", "unity", "mtl",
}

// exportBreaks lists the files that the old version writes and the next one does not.
func exportBreaks(t *testing.T, old, next version, preset, target string) (breaks []string) {
	dir := t.TempDir()
	args := append([]string{"export", preset, "--to"}, strings.Fields(target)...)
	old.mustRun(t, dir, append(args, "-o", "old")...)
	if _, err := next.run(dir, append(args, "-o", "new")...); err != nil {
		return []string{err.Error()}
	}
	err := fs.WalkDir(os.DirFS(filepath.Join(dir, "old")), ".", func(name string, entry fs.DirEntry, err error) error {
		if _, missing := os.Stat(filepath.Join(dir, "new", name)); missing != nil && !entry.IsDir() {
			breaks = append(breaks, fmt.Sprintf("%s no longer writes %s", strings.Join(args, " "), name))
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	// A script that exports into the same folder as before must still succeed.
	if _, err := next.run(dir, append(args, "-o", "old")...); err != nil {
		breaks = append(breaks, err.Error())
	}
	return breaks
}

// The presets are a lone material, a lone rig, and a whole scene with two materials, every map and an environment.
func TestExportedFilesKeepTheirNames(t *testing.T) {
	t.Parallel()
	whole, _ := filepath.Abs("testdata/scene.json")
	for _, preset := range []string{"glazed-tiles", "three-point", whole} {
		for _, target := range releasedExports {
			t.Run(filepath.Base(preset)+" to "+target, func(t *testing.T) {
				t.Parallel()
				report(t, exportBreaks(t, released, current, preset, target))
			})
		}
	}
}
