//go:build fidelity

package fidelity

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"phonglab/presets"
)

// babylonSession is described in testdata/hosts/babylon/live.mjs.
type babylonSession struct {
	Eye        presets.Vec3  `json:"eye"`
	FOV        float64       `json:"fov"`
	Background presets.Color `json:"background"`
	Steps      []string      `json:"steps"`
	Updates    int           `json:"updates"`
}

func newBabylonSession(s subject) babylonSession {
	return babylonSession{Eye: s.preset.Stage.Camera.Position, FOV: s.preset.Stage.Camera.FOV, Background: s.preset.Stage.Background}
}

// babylonEdits is a series in which each preset differs from the one before in another way.
func babylonEdits(t *testing.T) (steps []subject) {
	t.Helper()
	p := onOwnSphere(t, "start").preset.Clone()
	become := func(l look) { p = onOwnSphere(t, l).preset.Clone() }
	for i, edit := range []func(){
		func() {
			p.Materials[0].Diffuse, p.Lights[0].Position = presets.Color{0.1, 0.5, 0.9}, presets.Vec3{2, 1, 2}
		},
		func() { // retyped, removed, added and renamed
			p.Lights[0].Type, p.Lights[0].Direction, p.Lights[0].Cutoff = presets.Spot, presets.Vec3{-2, -1, -2}, 40
			p.Lights, p.Materials[0].Name = append(p.Lights[:2], presets.NewLight(presets.Area)), "renamed"
			p.Lights[1].Anchor, p.Lights[2].Intensity = presets.CameraAnchor, 0.3
		},
		func() { become("bricks+noon") },
		func() { become("varnished-wood+sunset") },
		func() { become("bottle-glass+studio") },
		func() { become("start") },
	} {
		edit()
		s := newSubject(t, fmt.Sprint("babylon-edit-", i), p.Clone())
		s.size, s.builtIn = lookSize, true
		steps = append(steps, s)
	}
	return steps
}

// startBabylonWatch runs export --watch until the test ends, and returns once the first export is written.
func startBabylonWatch(t *testing.T, file, dir string, flags ...string) {
	t.Helper()
	command := exec.CommandContext(t.Context(), program, slices.Concat([]string{"export", file, "--to", "babylon", "-o", dir, "--bare", "--watch"}, flags)...)
	stderr, err := command.StderrPipe()
	must(t, err)
	must(t, command.Start())
	t.Cleanup(func() { _ = command.Wait() }) // the test's context has killed it by then
	for lines := bufio.NewScanner(stderr); lines.Scan(); {
		if strings.Contains(lines.Text(), "Watching") {
			go func() { _, _ = io.Copy(io.Discard, stderr) }()
			return
		}
	}
	t.Fatal("export --watch ended before its first export")
}

func TestBabylonFollowsWatch(t *testing.T) {
	steps := babylonEdits(t)
	for mode, limit := range map[string]float64{"lit": 2, "stock": 8, "exact": 2} {
		t.Run(mode, func(t *testing.T) {
			g, first := newWebGame(t, "babylon"), steps[len(steps)-1]
			file, session := filepath.Join(g.dir, "preset.json"), newBabylonSession(first)
			must(t, first.preset.Save(file))
			startBabylonWatch(t, file, filepath.Join(g.dir, "look"), webModes[mode]...)
			j := job{Width: lookSize.X, Height: lookSize.Y}
			steps := steps[:shortOr(map[string]int{"lit": 5, "stock": 3, "exact": 3}[mode], len(steps))]
			for i, s := range steps {
				session.Steps = append(session.Steps, readText(t, s.file))
				j.Pictures = append(j.Pictures, filepath.Join(g.dir, fmt.Sprint(i, "-running.png")), filepath.Join(g.dir, fmt.Sprint(i, "-fresh.png")))
			}
			j.File = writeModule(t, filepath.Join(g.dir, "session.mjs"), "./live.mjs", "followEdits", session)
			draw(t, j)
			for i, s := range steps {
				running := j.Pictures[2*i]
				fromFresh, fromOurs := difference(t, readPicture(t, running), readPicture(t, j.Pictures[2*i+1]), nil), s.levels(t, running)
				if t.Logf("edit %d: %.3f levels from a fresh start, %.2f from PhongLab", i, fromFresh, fromOurs); fromFresh > 0.01 || fromOurs > limit {
					t.Errorf("edit %d has not arrived whole", i)
				}
			}
		})
	}
}

func TestBabylonStaysLevelOverManyUpdates(t *testing.T) {
	steps := babylonEdits(t)[1:shortOr(3, 4)]
	for mode, updates := range map[string]int{"lit": shortOr(100, 1000), "stock": shortOr(8, 100), "exact": shortOr(8, 100)} {
		t.Run(mode, func(t *testing.T) {
			g, session := newWebGame(t, "babylon"), newBabylonSession(steps[0])
			for _, s := range steps {
				session.Steps = append(session.Steps, g.export(t, s, presets.MaterialsSection|presets.LightsSection, mode))
			}
			session.Updates = updates
			must(t, os.CopyFS(filepath.Join(g.dir, "look"), os.DirFS(filepath.Join(g.dir, session.Steps[len(steps)-1]))))
			draw(t, job{File: writeModule(t, filepath.Join(g.dir, "session.mjs"), "./live.mjs", "stayLevel", session), Width: 32, Height: 24})
		})
	}
}
