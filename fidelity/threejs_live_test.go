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
	"time"

	"phonglab/presets"
	"phonglab/presets/library"
)

// newLiveGame copies testdata/hosts/threejs-live, which needs an export in its folder "look".
func newLiveGame(tb testing.TB) (dir string) {
	tb.Helper()
	dir = filepath.Join(work, strings.ReplaceAll(tb.Name(), "/", "-"))
	must(tb, os.RemoveAll(dir))
	must(tb, os.CopyFS(dir, os.DirFS("testdata/hosts/threejs-live")))
	return dir
}

// watchIntoGame saves a preset beside a game, and runs export --watch on it until the test ends. It returns the preset's file.
func watchIntoGame(tb testing.TB, p *presets.Preset, dir string, flags ...string) (file string) {
	tb.Helper()
	file = filepath.Join(dir, "preset.json")
	must(tb, p.Save(file))
	arguments := append([]string{"export", file, "--to", "threejs", "-o", filepath.Join(dir, "look"), "--bare", "--watch"}, flags...)
	command := exec.CommandContext(tb.Context(), program, arguments...)
	stderr, err := command.StderrPipe()
	must(tb, err)
	must(tb, command.Start())
	tb.Cleanup(func() { _ = command.Wait() }) // the test's context has stopped it by then
	for lines := bufio.NewScanner(stderr); lines.Scan(); {
		if strings.Contains(lines.Text(), "Watching") {
			go func() { _, _ = io.Copy(io.Discard, stderr) }()
			return file
		}
	}
	tb.Fatal("export --watch ended before its first export")
	return ""
}

// asInLiveGame is a look as that game shows it.
func asInLiveGame(t *testing.T, l look, variant string, change func(*presets.Preset)) subject {
	t.Helper()
	return l.subject(t, presets.Direct, "live"+variant, func(p *presets.Preset) {
		if p.Stage = presets.New().Stage; change != nil {
			change(p)
		}
	})
}

// liveEdits is a series in which each step changes something of another kind.
func liveEdits(t *testing.T) []subject {
	t.Helper()
	return []subject{
		asInLiveGame(t, "start", "-numbers", func(p *presets.Preset) {
			p.Materials[0].Diffuse, p.Lights[0].Position = presets.Color{0.1, 0.5, 0.9}, presets.Vec3{2, 1, 2}
		}),
		asInLiveGame(t, "start", "-lights", func(p *presets.Preset) { // one retyped, one replaced, and a material renamed
			p.Lights[0].Type, p.Lights[0].Direction, p.Lights[0].Position = presets.Spot, presets.Vec3{-2, -1, -2}, presets.Vec3{2, 1, 2}
			p.Lights, p.Materials[0].Name = append(p.Lights[:1], presets.NewLight(presets.Area)), "renamed"
			p.Lights[1].Anchor, p.Lights[1].Intensity = presets.CameraAnchor, 0.3
		}),
		asInLiveGame(t, "bricks+noon", "", nil),
		asInLiveGame(t, "varnished-wood+sunset", "", nil),
		asInLiveGame(t, "bottle-glass+three-point", "", nil),
	}
}

func TestThreeFollowsWatch(t *testing.T) {
	for _, c := range []struct {
		mode, server string
		steps        int
		limit        float64 // against PhongLab; it shows that the edit has arrived, and TestLibrary measures the rest
	}{{"lit", "vite", 5, 4}, {"exact", "static", 2, 1.5}, {"stock", "static", 3, 30}} {
		t.Run(c.mode+"-"+c.server, func(t *testing.T) {
			dir := newLiveGame(t)
			file := watchIntoGame(t, asInLiveGame(t, "start", "", nil).preset, dir, webModes[c.mode]...)
			module := readText(t, dir, "look", "preset.js")
			g := startGame(t, dir, c.server)
			callGame[[3]int](t, g, "pixel()")
			for i, s := range liveEdits(t)[:c.steps] {
				must(t, s.preset.Save(file))
				callGame[struct{}](t, g, fmt.Sprintf("waitForUpdates(%d)", i+1))
				name := filepath.Join(dir, "..", fmt.Sprint(filepath.Base(dir), "-", i))
				running := savePicture(t, callGame[string](t, g, "picture()"), name+"-running.png")
				fresh := savePicture(t, callGame[string](t, g, "freshPicture()"), name+"-fresh.png")
				if off := difference(t, running, fresh, nil); off > 0.01 {
					t.Errorf("%s: the running game is %.2f levels from a fresh start", s.name, off)
				}
				levels := s.levels(t, name+"-running.png")
				if t.Logf("%s: %.2f", s.name, levels); levels > c.limit {
					t.Errorf("%s: the running game is %.2f levels from PhongLab", s.name, levels)
				}
			}
			if readText(t, dir, "look", "preset.js") != module {
				t.Error("the edits changed preset.js")
			}
		})
	}
}

func TestThreeSkipsBrokenFilesAndStopsWatching(t *testing.T) {
	dir := newLiveGame(t)
	before, after := asInLiveGame(t, "red-plastic+three-point", "", nil), asInLiveGame(t, "bricks+three-point", "", nil)
	first, second := before.export(t, "threejs", "--lit", "--bare"), after.export(t, "threejs", "--lit", "--bare")
	must(t, os.CopyFS(filepath.Join(dir, "look"), os.DirFS(first)))
	g, data, text := startGame(t, dir, "static"), filepath.Join(dir, "look", "preset.data.json"), readText(t, second, "preset.data.json")
	shown := callGame[string](t, g, "picture()")
	for _, fault := range []struct {
		name  string
		cause func() error
	}{
		{"a missing data file", func() error { return os.Remove(data) }},
		{"a half-written data file", func() error { return os.WriteFile(data, []byte(text[:len(text)/2]), 0o644) }},
		{"a missing picture", func() error { return os.WriteFile(data, []byte(text), 0o644) }},
	} {
		must(t, fault.cause())
		if callGame[struct{}](t, g, `waitForRequests("preset.data.json", 2)`); callGame[string](t, g, "picture()") != shown {
			t.Errorf("%s changed the picture", fault.name)
		}
	}
	must(t, os.CopyFS(filepath.Join(dir, "look", "maps"), os.DirFS(filepath.Join(second, "maps"))))
	callGame[struct{}](t, g, "waitForUpdates(1)")
	savePicture(t, callGame[string](t, g, "picture()"), dir+".png")
	if levels := after.levels(t, dir+".png"); levels > 1.5 {
		t.Errorf("once its pictures have come, the game is %.2f levels off", levels)
	}

	callGame[struct{}](t, g, "stop()")
	if polled := callGame[bool](t, g, `waitForRequests && Promise.race([game.waitForRequests("preset.data.json", 1).then(() => true), new Promise((quiet) => setTimeout(quiet, 1500, false))])`); polled {
		t.Error("the game still reads the data file after it has stopped watching")
	}
	g.errors = slices.DeleteFunc(g.errors, func(line string) bool { return strings.Contains(line, "404") })
}

func TestThreeStaysLevelOverManyUpdates(t *testing.T) {
	for mode, updates := range map[string]int{"lit": shortOr(108, 1008), "exact": 18, "stock": 18} {
		t.Run(mode, func(t *testing.T) {
			dir, folders := newLiveGame(t), []string{"look", "other", "third"}
			for i, l := range []look{"red-plastic+candle", "bricks+noon", "varnished-wood+moonlight"} {
				if mode != "lit" && i == 2 { // an environment is slow to draw, and all modes treat it alike
					l = "varnished-wood+candle"
				}
				exported := asInLiveGame(t, l, "", nil).export(t, "threejs", append([]string{"--bare"}, webModes[mode]...)...)
				must(t, os.CopyFS(filepath.Join(dir, folders[i]), os.DirFS(exported)))
			}
			const rounds = 3
			g := startGame(t, dir, "static")
			counts := callGame[[]struct{ Textures, Programs, Nodes int }](t, g, fmt.Sprintf(`cycle(["look", "other", "third"], %d, %d)`, rounds, updates/rounds/len(folders)))
			if t.Logf("%+v", counts); len(counts) != rounds || counts[0].Programs == 0 || counts[rounds-1] != counts[0] {
				t.Errorf("the engine's counts after each round are %+v", counts)
			}
			if got := callGame[int](t, g, "updates()"); got < updates {
				t.Errorf("the game saw %d of %d updates", got, updates)
			}
		})
	}
}

func TestViteBuildShipsThePictures(t *testing.T) {
	dir, s := newLiveGame(t), asInLiveGame(t, "varnished-wood+sunset", "", nil)
	must(t, os.CopyFS(filepath.Join(dir, "look"), os.DirFS(s.export(t, "threejs", "--lit", "--bare"))))
	savePicture(t, callGame[string](t, startGame(t, dir, "vite-build"), "picture()"), dir+".png")
	if levels := s.levels(t, dir+".png"); levels > 1.5 {
		t.Errorf("the built game is %.2f levels off", levels)
	}
}

func TestThreeExampleGameRuns(t *testing.T) {
	dir := filepath.Join(work, "threejs-game")
	for _, name := range []string{"index.html", "main.js", "courtyard.glb"} {
		must(t, os.MkdirAll(dir, 0o755))
		must(t, os.WriteFile(filepath.Join(dir, name), []byte(readText(t, "../examples/threejs-game", name)), 0o644))
	}
	run(t, program, "export", "../examples/threejs-game/courtyard.json", "--to", "threejs", "--lit", "--bare", "-o", filepath.Join(dir, "phonglab", "courtyard"))
	// A callback that is asked for after the game's own runs after it, while the canvas still holds the frame.
	url := evaluate[string](t, startGame(t, dir, "static"), `(async () => {
		while (!document.querySelector("p").textContent.startsWith("Rings")) await new Promise((resume) => setTimeout(resume, 50));
		return new Promise((drawn) => requestAnimationFrame(() => drawn(document.querySelector("canvas").toDataURL())));
	})()`)
	shown := savePicture(t, url, dir+".png")
	if ball := shown.NRGBAAt(shown.Rect.Dx()/2, shown.Rect.Dy()/2-4); ball.R < 60 || ball.R < ball.B+20 {
		t.Errorf("the ball is %v, which is not brass", ball)
	}
}

// BenchmarkThreeLiveLink measures from the saving of a preset, through export --watch, to a drawn frame of the running game.
func BenchmarkThreeLiveLink(b *testing.B) {
	dir, p := newLiveGame(b), library.Start()
	file := watchIntoGame(b, p, dir, "--lit")
	g := startGame(b, dir, "static")
	callGame[[3]int](b, g, "pixel()")
	var delays []int64
	for b.Loop() {
		p.Materials[0].Diffuse[0] = float64(len(delays)%100) / 101
		callGame[struct{}](b, g, "startTiming()")
		saved := time.Now()
		must(b, p.Save(file))
		delays = append(delays, callGame[int64](b, g, "timeShown()")-saved.UnixMilli())
	}
	slices.Sort(delays)
	b.ReportMetric(float64(delays[len(delays)/2]), "median-ms")
	b.ReportMetric(float64(delays[len(delays)-1]), "worst-ms")
}
