//go:build fidelity

package fidelity

import (
	"encoding/json"
	"fmt"
	"image"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"phonglab/presets"
)

var webModes = map[string][]string{"lit": {"--lit"}, "stock": nil, "exact": {"--exact"}}

// gameCase is one picture of a game in testdata/hosts/threejs or testdata/hosts/babylon.
type gameCase struct {
	Dir         string        `json:"dir"`   // of the export
	Other       string        `json:"other"` // of a second export
	Model       string        `json:"model"` // the file that the game loads
	Use         string        `json:"use"`
	RightHanded bool          `json:"rightHanded"` // in Babylon.js
	Eye         presets.Vec3  `json:"eye"`
	Target      presets.Vec3  `json:"target"`
	FOV         float64       `json:"fov"`
	Background  presets.Color `json:"background"`

	release    string // see job
	name       string
	want, mask *image.NRGBA // nil stand for the picture of the case before, and for the whole picture
	limit      float64      // 0 for a picture that only the next case is compared with
}

// webGame is a project with many exports in it. Its cases are drawn a few to a page, since loading the engine is slow.
type webGame struct {
	target, dir string
	module      string // that draws the cases
	cases       []gameCase
}

func newWebGame(t *testing.T, target string) *webGame {
	t.Helper()
	g := &webGame{target: target, dir: filepath.Join(work, t.Name()), module: "./cases.mjs"}
	must(t, os.CopyFS(g.dir, os.DirFS(filepath.Join("testdata/hosts", target))))
	return g
}

// inBothEngines runs a test with a game whose cases are drawn by one of its modules.
func inBothEngines(t *testing.T, module string, test func(*testing.T, *webGame)) {
	t.Helper()
	for _, target := range []string{"threejs", "babylon"} {
		t.Run(target, func(t *testing.T) {
			g := newWebGame(t, target)
			g.module = module
			test(t, g)
		})
	}
}

// export exports some sections of a subject into the game, once, and returns the folder's name.
func (g *webGame) export(t *testing.T, s subject, sections presets.Sections, mode string) string {
	t.Helper()
	name := fmt.Sprint(s.name, "/", mode, "-", int(sections))
	dir := filepath.Join(g.dir, name)
	if _, err := os.Stat(dir); err == nil {
		return name
	}
	if sections == presets.AllSections {
		exportFile(t, s.file, g.target, dir, webModes[mode]...)
	} else {
		s.exportPart(t, sections, g.target, dir, webModes[mode]...)
	}
	return name
}

// add adds the case that build makes, if -run chooses it. The subject that build returns gives the view.
func (g *webGame) add(t *testing.T, name string, build func(t *testing.T) (subject, []gameCase)) {
	t.Helper()
	t.Run(name, func(t *testing.T) {
		s, cases := build(t)
		for _, c := range cases {
			view := s.preset.Stage.Camera
			c.name, c.Eye, c.Target, c.FOV = name+"-"+c.Use, view.Position, view.Target, view.FOV
			c.Background = s.preset.Stage.Background.Convert(s.preset.ColorSpace, presets.Direct)
			g.cases = append(g.cases, c)
		}
	})
}

// writeModule writes a job's module, which passes some data to a function of the game's.
func writeModule[Data any](t *testing.T, file, from, function string, data Data) string {
	t.Helper()
	text, err := json.Marshal(data)
	must(t, err)
	const module = "import { %s as run } from %q;\nexport default (canvas) => run(canvas, %s);\n"
	must(t, os.WriteFile(file, fmt.Appendf(nil, module, function, from, text), 0o644))
	return file
}

// check draws the cases, holds each to its limit, and returns the errors by the cases' names.
func (g *webGame) check(t *testing.T) map[string]float64 {
	t.Helper()
	const casesPerPage = 16
	var jobs []job
	for _, release := range []string{"", "oldest", "newest"} {
		ofRelease := slices.DeleteFunc(slices.Clone(g.cases), func(c gameCase) bool { return c.release != release })
		for cases := range slices.Chunk(ofRelease, casesPerPage) {
			file := writeModule(t, filepath.Join(g.dir, fmt.Sprint("page-", len(jobs), ".mjs")), g.module, "drawCases", cases)
			j := job{File: file, Width: lookSize.X, Height: lookSize.Y, Release: release}
			for _, c := range cases {
				j.Pictures = append(j.Pictures, filepath.Join(g.dir, c.name+".png"))
			}
			jobs = append(jobs, j)
		}
	}
	draw(t, jobs...)
	var last *image.NRGBA
	errors := map[string]float64{}
	for _, c := range g.cases {
		drawn := readPicture(t, filepath.Join(g.dir, c.name+".png"))
		if c.want == nil {
			c.want = last
		}
		last = drawn
		if c.limit == 0 {
			continue
		}
		errors[c.name] = difference(t, c.want, drawn, c.mask)
		t.Logf("%-44s %5.2f", c.name, errors[c.name])
		if errors[c.name] > c.limit {
			t.Errorf("%s is %.2f levels off, over the limit of %v", c.name, errors[c.name], c.limit)
		}
	}
	return errors
}
