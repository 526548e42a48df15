package preview

import (
	"path/filepath"
	"strings"
	"testing"

	"phonglab/presets/scene"
)

// The wanted pictures come from a separate implementation of the equation.
func TestCases(t *testing.T) {
	limits := map[string]float64{"lights": 1, "everyday": 1, "anchors": 1, "maps": 1.5, "area": 2, "environment": 3, "looks": 1}
	files, _ := filepath.Glob("testdata/cases/*.json")
	if len(files) != 22 {
		t.Fatalf("found %d cases", len(files))
	}
	for _, file := range files {
		name := strings.TrimSuffix(filepath.Base(file), ".json")
		t.Run(name, func(t *testing.T) {
			s := must[*scene.Scene](t)(scene.Open(t.Context(), file, scene.Options{}))
			kind, _, _ := strings.Cut(name, "-")
			got := draw(t, s, Options{Width: 200, Height: 150, Samples: 1})
			compare(t, got, readPNG(t, "testdata/cases/"+name+".want.png")).within(t, limits[kind])
		})
	}
}
