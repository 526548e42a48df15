package main

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// layers is the table of docs/architecture.md. A package belongs to the longest name that it starts with.
var layers = []string{
	"app", "editor", "editor/document", "preview", "preview/offscreen", "presets/export", "presets/match", "presets/lighting", "presets/internal", "presets/scene",
	"presets/library", "presets/importer", "internal/seeded", "presets", "shaders", "internal",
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

func TestImportsRunOneWay(t *testing.T) {
	listing, err := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Deps " "}}`, "./...").Output()
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(listing)) {
		paths := strings.Fields(line)
		own := layerOf(paths[0])
		for _, imported := range paths[1:] {
			fyne, openGL := strings.HasPrefix(imported, "fyne.io/"), strings.HasPrefix(imported, "github.com/go-gl/")
			if other := layerOf(imported); (other >= 0 && other < own) ||
				(fyne && own > slices.Index(layers, "editor")) || (openGL && own > slices.Index(layers, "preview/offscreen")) {
				t.Errorf("%s depends on %s", paths[0], imported)
			}
		}
	}
}
