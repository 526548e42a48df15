package link

import (
	"context"
	"errors"
	"fmt"
	"image"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"phonglab/presets"
	"phonglab/presets/export"
	"phonglab/presets/scene"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func write(t testing.TB, path, text string) {
	t.Helper()
	must(t, os.MkdirAll(filepath.Dir(path), 0o777))
	must(t, os.WriteFile(path, []byte(text), 0o666))
}

func read(path string) string {
	data, _ := os.ReadFile(path)
	return string(data)
}

func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(2 * time.Minute); !holds(); time.Sleep(2 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("it never happened: " + what)
		}
	}
}

func checkered(t testing.TB) *scene.Scene {
	p := presets.New()
	p.Sections, p.Stage.Detail, p.Materials[0].Maps.Diffuse = presets.AllSections, 8, "checker"
	s, err := scene.Load(t.Context(), p, nil, scene.Options{})
	must(t, err)
	return s
}

func withShininess(s *scene.Scene, shininess float64) *scene.Scene {
	p := s.Preset.Clone()
	p.Materials[0].Shininess = shininess
	return s.With(p)
}

func start(t testing.TB, config Config) (*Link, chan Status) {
	statuses := make(chan Status, 1000)
	config.OnStatus = func(status Status) { statuses <- status }
	l := Start(config)
	t.Cleanup(l.Abort)
	return l, statuses
}

func TestOnlyChangedFilesAreWrittenAndTheNewestSceneWins(t *testing.T) {
	dir, s := t.TempDir(), checkered(t)
	l, statuses := start(t, Config{Options: export.Options{Target: "mtl", Dir: dir}})
	l.Send(s)
	if first := <-statuses; first.Err != nil || first.Report.Written[0] != "maps/checker.png" {
		t.Fatalf("the map is not written first: %+v", first)
	}
	l.Send(withShininess(s, 5))
	if written := (<-statuses).Report.Written; !slices.Equal(written, []string{"preset.mtl"}) {
		t.Errorf("an edit wrote %v", written)
	}
	l.Send(withShininess(s, 5))
	if written := (<-statuses).Report.Written; written != nil {
		t.Errorf("no edit wrote %v", written)
	}
	for i := range 500 {
		l.Send(withShininess(s, float64(i+1)))
	}
	must(t, l.Close())
	if text := read(filepath.Join(dir, "preset.mtl")); !strings.Contains(text, "Ns 500\n") {
		t.Errorf("the last edit is not in:\n%s", text)
	}
}

func TestAReaderNeverFindsAFileMissingOrPartial(t *testing.T) {
	dir, s := t.TempDir(), checkered(t)
	l, statuses := start(t, Config{Options: export.Options{Target: "mtl", Dir: dir}})
	l.Send(s)
	<-statuses
	var finished atomic.Bool
	go func() {
		for i := range 100 {
			l.Send(withShininess(s, float64(i+1)))
			<-statuses
		}
		finished.Store(true)
	}()
	for !finished.Load() {
		if text := read(filepath.Join(dir, "preset.mtl")); !strings.Contains(text, "map_Kd") {
			t.Fatalf("a reader found %q", text)
		}
	}
}

func TestForceHoldsForTheFirstExportOnly(t *testing.T) {
	dir, s := t.TempDir(), checkered(t)
	write(t, filepath.Join(dir, "preset.mtl"), "mine")
	write(t, filepath.Join(dir, "maps", "wood.png"), "mine too")
	l, statuses := start(t, Config{Options: export.Options{Target: "mtl", Dir: dir, Force: true}})
	l.Send(s)
	must(t, (<-statuses).Err)
	p := s.Preset.Clone()
	p.Materials[0].Maps.Diffuse = "wood"
	wooden, err := scene.Load(t.Context(), p, s, scene.Options{})
	must(t, err)
	l.Send(wooden)
	if _, refused := errors.AsType[*export.ConflictError]((<-statuses).Err); !refused ||
		read(filepath.Join(dir, "maps", "wood.png")) != "mine too" {
		t.Error("a later export replaced the user's map")
	}
	l.Send(withShininess(s, 7))
	must(t, l.Close())
}

func TestAnEditInterruptsThePreviewAndItCatchesUp(t *testing.T) {
	dir, s := t.TempDir(), checkered(t)
	drawing := make(chan struct{})
	l, statuses := start(t, Config{Options: export.Options{Target: "glsl", Dir: dir},
		Preview: func(ctx context.Context, s *scene.Scene) (image.Image, error) {
			shininess := s.Preset.Materials[0].Shininess
			if shininess == 2 { // this picture takes for ever
				close(drawing)
				<-ctx.Done()
				return nil, ctx.Err()
			}
			return image.NewGray(image.Rect(0, 0, int(shininess), 1)), nil
		}})
	l.Send(withShininess(s, 1))
	must(t, (<-statuses).Err)
	l.Send(withShininess(s, 2))
	<-drawing
	l.Send(withShininess(s, 3))
	eventually(t, "the picture of the last edit", func() bool {
		config, _, _ := image.DecodeConfig(strings.NewReader(read(filepath.Join(dir, "preview.png"))))
		return config.Width == 3
	})
}

func TestANewerEditCancelsAFit(t *testing.T) {
	s := checkered(t)
	slow := s.Preset.Clone()
	slow.Name = "slow"
	for i := range 2000 { // each is fitted apart, which takes minutes in all
		m := slow.Materials[0]
		m.Name, m.Specular, m.Shininess = fmt.Sprint("m", i), presets.Color{1, 1, 1}, float64(i+1)
		slow.Materials = append(slow.Materials, m)
	}
	slowScene, err := scene.Load(t.Context(), slow, s, scene.Options{})
	must(t, err)
	dir := t.TempDir()
	l, statuses := start(t, Config{Options: export.Options{Target: "gltf", Dir: dir}})
	l.Send(slowScene)
	eventually(t, "the fit starts", func() bool {
		l.lock.Lock()
		defer l.lock.Unlock()
		return l.working != nil
	})
	l.Send(s)
	must(t, l.Close())
	if len(statuses) != 1 || strings.Contains(read(filepath.Join(dir, "README.md")), "slow") {
		t.Errorf("%d exports were written", len(statuses))
	}
}

func TestProposeSuitsTheProject(t *testing.T) {
	for _, c := range []struct{ files, chosen, target, dir string }{
		{"project.godot", ".", "godot", "phonglab/gold"},
		{"project.godot art/a.png", "art", "godot", "art/gold"},
		{"project.godot", "new", "godot", "new"},
		{"package.json src/main.js", ".", "threejs", "src/phonglab/gold"},
		{"Assets/a ProjectSettings/a", ".", "unity", "Assets/PhongLab/gold"},
		{"Assets/Art/a ProjectSettings/a", "Assets/Art", "unity", "Assets/Art/gold"},
		{"notes.txt", ".", "", "gold"},
	} {
		root := t.TempDir()
		for name := range strings.FieldsSeq(c.files) {
			write(t, filepath.Join(root, name), `{"dependencies": {"three": "*"}}`)
		}
		options, recognised := Propose(filepath.Join(root, c.chosen), "gold")
		if recognised != (c.target != "") || (recognised && options.Target != c.target) ||
			options.Dir != filepath.Join(root, c.dir) || !options.Bare {
			t.Errorf("%v gives %+v, %v", c, options, recognised)
		}
		must(t, options.Validate())
	}
}

// BenchmarkEdit times a material's edit, from Send until its files are in place, for a material with maps.
func BenchmarkEdit(b *testing.B) {
	s, err := scene.Open(b.Context(), "bricks", scene.Options{})
	must(b, err)
	for _, target := range export.Targets() {
		if !target.OffersLit {
			continue
		}
		for _, bare := range []bool{true, false} {
			b.Run(fmt.Sprint(target.Name, "/bare=", bare), func(b *testing.B) {
				l, statuses := start(b, Config{unpaced: true, Options: export.Options{Target: target.Name, Lit: true, Bare: bare, Dir: b.TempDir()}})
				l.Send(s)
				must(b, (<-statuses).Err)
				for i := 0; b.Loop(); i++ {
					l.Send(withShininess(s, float64(1+i%1000)))
					must(b, (<-statuses).Err)
				}
			})
		}
	}
}
