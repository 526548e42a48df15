//go:build fidelity

package fidelity

import (
	"fmt"
	"image"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"phonglab/presets"
)

// godotGame is a project that shows many scenarios in one run of the engine, which takes seconds to start.
// testdata/godot/game.gd reads them.
type godotGame struct {
	dir, renderer string
	scenarios     []godotScenario
}

type godotScenario struct {
	Scenes     []string      `json:"scenes"`   // to instantiate
	Material   string        `json:"material"` // if it is set, the game adds a camera, and a sphere that wears it
	Action     string        `json:"action"`   // a function of the game to call then
	Eye        presets.Vec3  `json:"eye"`
	FOV        float64       `json:"fov"`
	Background presets.Color `json:"background"`
}

func newGodotGame(t *testing.T, name, script string) *godotGame {
	t.Helper()
	g := &godotGame{dir: filepath.Join(work, name), renderer: compatibility}
	must(t, os.CopyFS(g.dir, os.DirFS("testdata/godot")))
	scene := fmt.Sprintf("[gd_scene format=3]\n[ext_resource type=\"Script\" path=%q id=\"1\"]\n[node name=\"Game\" type=\"Node3D\"]\nscript = ExtResource(\"1\")\n", script)
	must(t, os.WriteFile(filepath.Join(g.dir, "host.tscn"), []byte(scene), 0o644))
	return g
}

// add adds a scenario with the camera and background of a subject, and returns the file that its picture will be in.
func (g *godotGame) add(s subject, scenario godotScenario) string {
	view := s.preset.Stage.Camera
	scenario.Eye, scenario.FOV = view.Position, view.FOV
	scenario.Background = s.preset.Stage.Background.Convert(s.preset.ColorSpace, presets.Direct)
	g.scenarios = append(g.scenarios, scenario)
	return g.picture(len(g.scenarios) - 1)
}

// addExport copies a whole export into a folder of the game, and adds its demonstration scene as a scenario.
func (g *godotGame) addExport(t *testing.T, s subject, folder string, flags ...string) string {
	t.Helper()
	must(t, os.CopyFS(filepath.Join(g.dir, folder), os.DirFS(s.export(t, "godot", flags...))))
	must(t, os.Remove(filepath.Join(g.dir, folder, "project.godot")))
	return g.add(s, godotScenario{Scenes: []string{folder + "/scene.tscn"}})
}

// makeProject turns the folder into a Godot project, after which an export into it is bare.
func (g *godotGame) makeProject(t *testing.T) {
	t.Helper()
	settings := strings.Replace(readText(t, "testdata/hosts/godot/project.godot"), compatibility, g.renderer, 1)
	writeText(t, filepath.Join(g.dir, "project.godot"), settings)
}

func (g *godotGame) picture(index int) string { return fmt.Sprintf("%s-%d.png", g.dir, index) }

func (g *godotGame) job(t *testing.T, size image.Point, pictures int) job {
	t.Helper()
	g.makeProject(t)
	writeJSON(t, filepath.Join(g.dir, "scenarios.json"), g.scenarios)
	j := job{File: filepath.Join(g.dir, "project.godot"), Width: size.X, Height: size.Y}
	for i := range pictures {
		j.Pictures = append(j.Pictures, g.picture(i))
	}
	return j
}

func (g *godotGame) play(t *testing.T, size image.Point) {
	t.Helper()
	draw(t, g.job(t, size, len(g.scenarios)))
}

// expectation is a picture that the engine will draw, and PhongLab's picture of what it should show.
type expectation struct {
	name, picture string
	want, mask    *image.NRGBA
	limit         float64
}

func checkExpectations(t *testing.T, all []expectation) {
	t.Helper()
	for _, e := range all {
		levels := difference(t, e.want, readPicture(t, e.picture), e.mask)
		if t.Logf("%-32s %5.2f", e.name, levels); levels > e.limit {
			t.Errorf("%s: %s is %.2f levels off, over the limit of %v", e.name, filepath.Base(e.picture), levels, e.limit)
		}
	}
}
