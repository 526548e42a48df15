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

var babylonModes = map[string][]string{"lit": {"--lit"}, "stock": nil, "exact": {"--exact"}}

// babylonCase is one picture of testdata/hosts/babylon/cases.mjs.
type babylonCase struct {
	Dir         string        `json:"dir"`   // of the export
	Other       string        `json:"other"` // of a second export
	Use         string        `json:"use"`
	RightHanded bool          `json:"rightHanded"`
	Eye         presets.Vec3  `json:"eye"`
	FOV         float64       `json:"fov"`
	Background  presets.Color `json:"background"`

	name       string
	want, mask *image.NRGBA // nil stand for the picture of the case before, and for the whole picture
	limit      float64      // 0 for a picture that only the next case is compared with
}

// babylonGame is a project with many exports in it. Its cases are drawn a few to a page, since loading the engine is slow.
type babylonGame struct {
	dir   string
	cases []babylonCase
}

func newBabylonGame(t *testing.T) *babylonGame {
	t.Helper()
	g := &babylonGame{dir: filepath.Join(work, t.Name())}
	must(t, os.CopyFS(g.dir, os.DirFS("testdata/hosts/babylon")))
	return g
}

// export exports some sections of a subject into the game, once, and returns the folder's name.
func (g *babylonGame) export(t *testing.T, s subject, sections presets.Sections, mode string) string {
	t.Helper()
	name := fmt.Sprint(s.name, "/", mode, "-", int(sections))
	dir := filepath.Join(g.dir, name)
	if _, err := os.Stat(dir); err == nil {
		return name
	}
	if sections == presets.AllSections {
		exportFile(t, s.file, "babylon", dir, babylonModes[mode]...)
	} else {
		s.exportPart(t, sections, "babylon", dir, babylonModes[mode]...)
	}
	return name
}

// add adds the case that build makes, if -run chooses it. The subject that build returns gives the view.
func (g *babylonGame) add(t *testing.T, name string, build func(t *testing.T) (subject, []babylonCase)) {
	t.Helper()
	t.Run(name, func(t *testing.T) {
		s, cases := build(t)
		for _, c := range cases {
			c.name, c.Eye, c.FOV = name+"-"+c.Use, s.preset.Stage.Camera.Position, s.preset.Stage.Camera.FOV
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
	must(t, os.WriteFile(file, fmt.Appendf(nil, "import { %s as run } from %q;\nexport default (canvas) => run(canvas, %s);\n", function, from, text), 0o644))
	return file
}

func (g *babylonGame) check(t *testing.T) {
	t.Helper()
	const casesPerPage = 12
	var jobs []job
	for cases := range slices.Chunk(g.cases, casesPerPage) {
		j := job{File: writeModule(t, filepath.Join(g.dir, fmt.Sprint("page-", len(jobs), ".mjs")), "./cases.mjs", "drawCases", cases), Width: lookSize.X, Height: lookSize.Y}
		for _, c := range cases {
			j.Pictures = append(j.Pictures, filepath.Join(g.dir, c.name+".png"))
		}
		jobs = append(jobs, j)
	}
	draw(t, jobs...)
	var last *image.NRGBA
	for _, c := range g.cases {
		drawn := readPicture(t, filepath.Join(g.dir, c.name+".png"))
		if c.want == nil {
			c.want = last
		}
		if last = drawn; c.limit == 0 {
			continue
		}
		levels := difference(t, c.want, drawn, c.mask)
		if t.Logf("%-44s %5.2f", c.name, levels); levels > c.limit {
			t.Errorf("%s is %.2f levels off, over the limit of %v", c.name, levels, c.limit)
		}
	}
}
