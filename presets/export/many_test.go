package export

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"phonglab/internal/progress"
	"phonglab/presets"
	"phonglab/presets/scene"
)

// manyMaterials is a wall of tiles with a material each. They have only so many different looks among them.
func manyMaterials(tb testing.TB, count, looks int) *scene.Scene {
	tb.Helper()
	p := small()
	first := p.Materials[0]
	p.Dir, p.Stage.Mesh, p.Materials = tb.TempDir(), "wall.obj", nil
	var wall strings.Builder
	for i := range count {
		m, x, y := first, i%40, i/40
		m.Name, m.Diffuse = fmt.Sprint("tile", i), presets.Color{0.1 + 0.8*float64(i%looks)/float64(looks), 0.4, 0.3}
		p.Materials = append(p.Materials, m)
		fmt.Fprintf(&wall, "o %s\nusemtl %[1]s\nv %d %d 0\nv %d %[3]d 0\nv %[2]d %[5]d 0\nf -3 -2 -1\n", m.Name, x, y, x+1, y+1)
	}
	must(tb, os.WriteFile(filepath.Join(p.Dir, "wall.obj"), []byte(wall.String()), 0o666))
	s, err := scene.Load(tb.Context(), p, nil, scene.Options{})
	must(tb, err)
	return s
}

func TestEqualMaterialsAreFittedOnceWithProgress(t *testing.T) {
	const count, looks = 240, 60
	var reports []float64
	ctx := progress.With(t.Context(), func(done float64) { reports = append(reports, done) })
	result, err := Prepare(ctx, manyMaterials(t, count, looks), Options{Target: "unity-urp"})
	must(t, err)
	if len(reports) != looks || !slices.IsSorted(reports) || reports[looks-1] != 1 {
		t.Errorf("%d looks were fitted in these steps: %v", looks, reports)
	}
	color := func(tile int) string {
		return regexp.MustCompile(`_BaseColor: .*`).FindString(string(result.bundle.Files()[fmt.Sprintf("tile%d.mat", tile)]))
	}
	if color(7) != color(7+looks) || color(7) == color(8) {
		t.Errorf("two equal materials and a different one have %q, %q and %q", color(7), color(7+looks), color(8))
	}
}

func TestManyMaterialsShareTheirShader(t *testing.T) {
	s := manyMaterials(t, 40, 40)
	files := func(options Options) map[string][]byte {
		result, err := Prepare(t.Context(), s, options)
		must(t, err)
		return result.bundle.Files()
	}
	for _, target := range []string{"threejs", "babylon"} {
		if mains := strings.Count(string(files(Options{Target: target, Exact: true})["preset.data.json"]), "void main"); mains != 2 {
			t.Errorf("%s's data file holds %d shaders", target, mains)
		}
	}
	used, godot := map[string]bool{}, files(Options{Target: "godot", Lit: true})
	for i := range 40 {
		used[string(regexp.MustCompile(`\w+\.gdshader`).Find(godot[fmt.Sprintf("tile%d.tres", i)]))] = true
	}
	if len(used) != 1 || used[""] {
		t.Errorf("Godot's materials use these shaders: %v", used)
	}
}

// The time and the size for each material must stay level as their number grows. They have 50 looks among them, except
// in "distinct", which measures the fit.
func BenchmarkManyMaterials(b *testing.B) {
	measure := func(name string, options Options, count, looks int) {
		b.Run(fmt.Sprint(name, "/", count), func(b *testing.B) {
			s, size := manyMaterials(b, count, looks), 0
			for b.Loop() {
				options.Dir, size = b.TempDir(), 0
				result, err := Prepare(b.Context(), s, options)
				must(b, err)
				must(b, result.Write(options.Dir, nil))
				for _, file := range result.files {
					size += len(file.Data)
				}
			}
			b.ReportMetric(b.Elapsed().Seconds()*1000/float64(b.N*count), "ms/material")
			b.ReportMetric(float64(size)/1000/float64(count), "kB/material")
		})
	}
	for _, count := range []int{1000, 4000} {
		for _, target := range Targets() {
			measure(target.Name, Options{Target: target.Name}, count, 50)
			if target.OffersExact {
				measure(target.Name+"-exact", Options{Target: target.Name, Exact: true}, count, 50)
			}
			if target.OffersLit {
				measure(target.Name+"-lit", Options{Target: target.Name, Lit: true}, count, 50)
			}
		}
	}
	measure("distinct", Options{Target: "threejs"}, 1000, 1000)
}
