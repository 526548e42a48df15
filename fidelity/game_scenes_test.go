//go:build fidelity

package fidelity

import (
	"image"
	"image/color"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"phonglab/internal/gameline"
	"phonglab/internal/picture"
	"phonglab/presets"
)

// levelKind is a row of the table: the levels of testdata/levels that use one kind of material.
type levelKind struct {
	name      string
	published figure // in docs/game-scenes.md
	levels    []string
}

// openLevels imports each level that an engine has saved and drawn in a folder, and compares the pictures.
func openLevels(t *testing.T, target, dir, extension string, kinds []levelKind) {
	t.Helper()
	for _, kind := range kinds {
		var errors []float64
		for _, name := range kind.levels {
			errors = append(errors, levelError(t, importLevel(t, filepath.Join(dir, name+extension)), filepath.Join(dir, name+".png")))
		}
		holdLevels(t, target, kind.name, kind.published, errors...)
	}
}

func holdLevels(t *testing.T, target, name string, want figure, errors ...float64) {
	t.Helper()
	t.Logf("%s, %s: %.2f", target, name, errors)
	hold(t, figureKey{target, name}, errors)
	if got := (figure{mean(errors), slices.Max(errors)}); got.exceeds(want) {
		t.Errorf("%s, %s: the error is %s, and should be %s", target, name, got, want)
	}
}

// levelError is that of the objects, or of the whole picture where the background makes it worse.
func levelError(t *testing.T, s subject, file string) float64 {
	t.Helper()
	plain := s.changed(t, "plain", func(p *presets.Preset) { p.Stage.Fog, p.Stage.ToneMapping = presets.Fog{}, presets.NoToneMapping })
	ours, theirs := s.render(t), readPicture(t, file)
	return max(difference(t, ours, theirs, plain.silhouette(t)), difference(t, ours, theirs, nil))
}

func importLevel(t *testing.T, file string) subject {
	t.Helper()
	run(t, program, "import", file, "-o", file+".preset.json")
	p, _, err := presets.Load(file + ".preset.json")
	must(t, err)
	name, err := filepath.Rel(work, strings.TrimSuffix(file, filepath.Ext(file)))
	must(t, err)
	return newSubject(t, name, p)
}

func levelFolder(t *testing.T, name string) string {
	t.Helper()
	dir := filepath.Join(work, name)
	must(t, os.CopyFS(dir, os.DirFS("testdata/levels")))
	return dir
}

func levelNames(kinds []levelKind) (names []string) {
	for _, kind := range kinds {
		names = append(names, kind.levels...)
	}
	return names
}

// saveWebLevels has an engine draw and save levels in a folder. The console's line is the one that the editor shows.
func saveWebLevels(t *testing.T, dir, module, engine string, names ...string) {
	t.Helper()
	engines := gameline.Engines()
	line := engines[slices.IndexFunc(engines, func(e gameline.Engine) bool { return e.Name == engine })].Line
	must(t, os.WriteFile(filepath.Join(dir, "line.js"), []byte(line), 0o644))
	writeJSON(t, filepath.Join(dir, "levels.json"), names)
	j := job{File: filepath.Join(dir, module), Width: width, Height: height}
	for _, name := range names {
		j.Pictures = append(j.Pictures, filepath.Join(dir, name+".png"))
	}
	draw(t, j)
}

func TestOpenThreeScene(t *testing.T) {
	kinds := []levelKind{
		{"opened: Lambert", figure{1.6, 2.0}, []string{"lambert-day", "lambert-cube"}},
		{"opened: Phong", figure{1.4, 1.6}, []string{"phong-day", "phong-torches"}},
		{"opened: PBR", figure{4.7, 5.9}, []string{"standard-day", "standard-torches", "standard-sky", "standard-room"}},
	}
	dir := levelFolder(t, "threejs-levels")
	saveWebLevels(t, dir, "threejs.mjs", "three.js", levelNames(kinds)...)
	openLevels(t, "threejs", dir, ".json", kinds)
	linkBack(t, "threejs", dir, "phong-torches", 1.3, func(name string) { saveWebLevels(t, dir, "threejs.mjs", "three.js", name) })
}

func TestOpenBabylonScene(t *testing.T) {
	kinds := []levelKind{
		{"opened: Standard", figure{3.2, 5.3}, []string{"standard-day", "standard-torches", "standard-serialized", "standard-right-handed"}},
		{"opened: PBR", figure{8.6, 9.5}, []string{"pbr-day", "pbr-torches", "pbr-sky"}},
	}
	dir := levelFolder(t, "babylon-levels")
	saveWebLevels(t, dir, "babylon.mjs", "Babylon.js", levelNames(kinds)...)
	openLevels(t, "babylon", dir, ".babylon", kinds)
	draw := func(name string) { saveWebLevels(t, dir, "babylon.mjs", "Babylon.js", name) }
	linkBack(t, "babylon", dir, "standard-torches", 5.1, draw)
	linkBack(t, "babylon", dir, "pbr-torches", 7.7, draw)
}

func TestOpenGodotScene(t *testing.T) {
	kinds := []levelKind{{"opened: PBR", figure{7.0, 11.6}, []string{"day", "torches", "fog", "panorama"}}}
	dir := godotLevelProject(t, "godot-levels")
	draw := func(names ...string) {
		run(t, "../scripts/godot", append([]string{"--path", dir, "--resolution", "64x64", "-s", "levels.gd", "--"}, names...)...)
	}
	draw(levelNames(kinds)...)
	openLevels(t, "godot", dir, ".tscn", kinds)
	linkBack(t, "godot", dir, "torches", 5.5, func(name string) { draw(name) })
}

// godotLevelProject has the pictures and the model that levels.gd uses, imported by Godot.
func godotLevelProject(t *testing.T, name string) string {
	t.Helper()
	dir := levelFolder(t, name)
	paint := func(file string, at func(u, v float64) [3]float64) {
		pixels := image.NewNRGBA(image.Rect(0, 0, 64, 64))
		for i := range 64 * 64 {
			c := at(float64(i%64)/64, float64(i/64)/64)
			pixels.SetNRGBA(i%64, i/64, color.NRGBA{R: uint8(255 * c[0]), G: uint8(255 * c[1]), B: uint8(255 * c[2]), A: 255})
		}
		data, err := picture.EncodePNG(pixels)
		must(t, err)
		must(t, os.WriteFile(filepath.Join(dir, file), data, 0o644))
	}
	paint("tiles.png", func(u, v float64) [3]float64 {
		if u < 0.2 && v < 0.4 {
			return [3]float64{0.75, 0.3, 0.2}
		}
		return [3]float64{0.3 + 0.6*u, 0.9 - 0.6*v, 0.55}
	})
	paint("bumps.png", func(u, v float64) [3]float64 {
		return [3]float64{0.5 + 0.3*math.Sin(12*math.Pi*u), 0.5 + 0.3*math.Sin(4*math.Pi*v), 0.9}
	})
	model := filepath.Join(work, name+"-model")
	run(t, program, "export", "red-plastic", "--mesh", "torus", "--to", "gltf", "--reader", "godot", "-o", model)
	must(t, os.Rename(filepath.Join(model, "materials.glb"), filepath.Join(dir, "statue.glb")))
	must(t, os.WriteFile(filepath.Join(dir, "project.godot"), []byte("config_version=5\n"), 0o644))
	run(t, "../scripts/godot", "--path", dir, "--headless", "--import")
	return dir
}
