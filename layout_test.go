package main

import (
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// layers run from the top down: a package may import only its own layer and lower ones. It belongs to the longest name
// that it starts with.
var layers = []string{
	"app", "app/internal/cli", "app/internal/window", "app/internal", "editor", "editor/internal", "editor/document",
	"internal/usershader/driver", "preview", "preview/offscreen", "presets/export", "internal/usershader", "presets/lighting",
	"presets/internal", "internal/uniforms", "presets/scene",
	"presets/library", "presets/importer", "presets", "shaders", "internal",
}

func layerOf(path string) int {
	best := -1
	for i, layer := range layers {
		if strings.HasPrefix(path+"/", "phonglab/"+layer+"/") && (best < 0 || len(layer) > len(layers[best])) {
			best = i
		}
	}
	return best
}

// usesFyne are the packages that may. The rest work without a window, and are tested without one.
var usesFyne = regexp.MustCompile(`^phonglab/(app|app/internal/(cli|window|inspector)|editor|editor/internal/.*)$`)

func TestImportsRunOneWay(t *testing.T) {
	for _, layer := range layers {
		if _, err := os.Stat(layer); err != nil {
			t.Error(err)
		}
	}
	listing, err := exec.Command("go", "list", "-tags", "windowtest", "-f", `{{.ImportPath}} {{join .Deps " "}}`, "./...").Output()
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(listing)) {
		paths := strings.Fields(line)
		own := layerOf(paths[0])
		if own < 0 { // main, the benchmarks and the tests in other engines stand above all
			continue
		}
		for _, imported := range paths[1:] {
			upwards := layerOf(imported) >= 0 && layerOf(imported) < own
			fyne := strings.HasPrefix(imported, "fyne.io/") && !usesFyne.MatchString(paths[0])
			openGL := strings.HasPrefix(imported, "github.com/go-gl/") && own > slices.Index(layers, "preview/offscreen")
			if upwards || fyne || openGL {
				t.Errorf("%s depends on %s", paths[0], imported)
			}
		}
	}
}
