package importer

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"phonglab/internal/geom"
	"phonglab/internal/mesh"
	"phonglab/presets"
)

const triangle = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"

// write puts files, given as name and content in turn, into a new folder, and gives the first one's path.
func write(t testing.TB, files ...string) string {
	t.Helper()
	dir := t.TempDir()
	for file := range slices.Chunk(files, 2) {
		path := filepath.Join(dir, file[0])
		must(t, os.MkdirAll(filepath.Dir(path), 0o777))
		must(t, os.WriteFile(path, []byte(file[1]), 0o666))
	}
	return filepath.Join(dir, files[0])
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func open(t testing.TB, files ...string) *Model {
	t.Helper()
	model, err := Read(t.Context(), write(t, files...), Options{})
	must(t, err)
	checkSound(t, model)
	return model
}

// checkSound holds a model to what the rest of the program relies on.
func checkSound(t testing.TB, model *Model) {
	t.Helper()
	if _, _, err := presets.Parse("saved", model.Preset.JSON()); err != nil {
		t.Fatalf("the preset would not open again: %v", err)
	}
	m := model.Mesh
	if m == nil {
		return
	}
	n := len(m.Positions)
	if len(m.Indices) == 0 || len(m.Indices)%3 != 0 || int(slices.Max(m.Indices)) >= n || len(m.Normals) != n ||
		(m.UVs != nil && len(m.UVs) != n) || (m.Colors != nil && len(m.Colors) != n) || (m.Alphas != nil && len(m.Alphas) != n) {
		t.Fatalf("the arrays do not fit together: %+v", m)
	}
	for i, p := range m.Positions {
		sum := geom.From(p).Len()
		if m.UVs != nil {
			sum += float64(m.UVs[i][0]) + float64(m.UVs[i][1])
		}
		if m.Colors != nil {
			sum += geom.From(m.Colors[i]).Len()
		}
		if !(math.Abs(sum) < math.Inf(1) && math.Abs(geom.From(m.Normals[i]).Len()-1) < 1e-4) {
			t.Fatalf("vertex %d is not finite, or its normal %v is no unit vector", i, m.Normals[i])
		}
	}
	checkParts(t, m)
}

func checkParts(t testing.TB, m *mesh.Mesh) {
	t.Helper()
	next, seen := 0, map[[2]string]bool{}
	for _, part := range m.Parts {
		if part.First != next || part.Count <= 0 || seen[[2]string{part.Object, part.Material}] {
			t.Fatalf("parts: %v", m.Parts)
		}
		next, seen[[2]string{part.Object, part.Material}] = next+part.Count, true
	}
	if next != len(m.Indices) {
		t.Fatalf("the parts %v do not cover %d indices", m.Parts, len(m.Indices))
	}
}

func wantRefusal(t *testing.T, want string, files ...string) {
	t.Helper()
	if _, err := Read(t.Context(), write(t, files...), Options{}); err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want an error with %q", err, want)
	}
}

// wantWarnings asks for exactly so many warnings, and for each text in one of them.
func wantWarnings(t *testing.T, model *Model, want ...string) {
	t.Helper()
	all := strings.Join(model.Warnings, "\n")
	if len(model.Warnings) != len(want) || slices.ContainsFunc(want, func(text string) bool { return !strings.Contains(all, text) }) {
		t.Errorf("got the warnings %q, want %q", model.Warnings, want)
	}
}

func wantEqual[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %+v, want %+v", what, got, want)
	}
}

func wantNear[F float32 | float64](t *testing.T, what string, got [3]F, x, y, z float64) {
	t.Helper()
	if !(geom.From(got).Sub(geom.V(x, y, z)).Len() < 1e-4) {
		t.Errorf("%s: got %v, want %v", what, got, [3]float64{x, y, z})
	}
}

// areas sums the triangles that face +Z, and those that face −Z.
func areas(m *mesh.Mesh) (front, back float64) {
	for t := range m.Triangles() {
		a, b, c := m.Corners(t)
		area := b.Sub(a).Cross(c.Sub(a)).Z / 2
		front, back = front+max(area, 0), back+max(-area, 0)
	}
	return front, back
}

func pngOf(t testing.TB, c color.NRGBA) string {
	pixels := image.NewNRGBA(image.Rect(0, 0, 1, 1))
	pixels.SetNRGBA(0, 0, c)
	var file bytes.Buffer
	must(t, png.Encode(&file, pixels))
	return file.String()
}
