//go:build compat

package compat

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

var firstExports = []string{
	"threejs", "threejs --exact", "babylon", "babylon --exact", "godot", "godot --exact",
	"gltf", "povray", "glsl", "opengl", "unity", "mtl",
}

var latestExports = append([]string{"threejs --lit", "babylon --lit", "godot --lit", "unity-urp", "gltf --bare"}, firstExports...)

// exportBreaks exports into dir/old and dir/new, and lists the files and functions that only the old version offers.
func exportBreaks(t *testing.T, old, next version, dir string, args []string) (breaks []string) {
	old.mustRun(t, dir, append(args, "-o", "old")...)
	if _, err := next.run(dir, append(args, "-o", "new")...); err != nil {
		return []string{err.Error()}
	}
	must(t, fs.WalkDir(os.DirFS(filepath.Join(dir, "old")), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		if _, missing := os.Stat(filepath.Join(dir, "new", name)); missing != nil {
			breaks = append(breaks, fmt.Sprintf("%s no longer writes %s", strings.Join(args, " "), name))
		} else {
			breaks = append(breaks, scriptBreaks(t, dir, name)...)
		}
		return nil
	}))
	return breaks
}

func exportArgs(preset, target string) []string {
	return slices.Clip(append([]string{"export", preset, "--to"}, strings.Fields(target)...))
}

// The presets are a lone material, a lone rig, and a whole scene with two materials, every map and an environment.
// The last release writes every file that the first one does.
func TestExportsKeepTheirFilesAndFunctions(t *testing.T) {
	t.Parallel()
	whole, _ := filepath.Abs("testdata/scene.json")
	for _, preset := range []string{"glazed-tiles", "three-point", whole} {
		for _, target := range latestExports {
			t.Run(filepath.Base(preset)+" to "+target, func(t *testing.T) {
				t.Parallel()
				dir, args := t.TempDir(), exportArgs(preset, target)
				report(t, exportBreaks(t, latest, current, dir, args))
				if preset != whole {
					return
				}
				// A script that exports into the same folder as before must still succeed. The first release kept no record.
				current.mustRun(t, dir, append(args, "-o", "old")...)
				if slices.Contains(firstExports, target) {
					releases[0].mustRun(t, dir, append(args, "-o", "first")...)
					current.mustRun(t, dir, append(args, "-o", "first")...)
				}
			})
		}
	}
}
