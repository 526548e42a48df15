//go:build fidelity

package fidelity

import (
	"bufio"
	"encoding/json"
	"fmt"
	"image"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"phonglab/presets"
)

// godotEdits follow each other. linked_game.gd repeats the first four for its thousand updates.
var godotEdits = []func(p *presets.Preset){
	func(p *presets.Preset) { p.Materials[0].Diffuse = presets.Color{0.1, 0.9, 0.3} },
	func(p *presets.Preset) {
		lamp := presets.NewLight(presets.Point)
		lamp.Name, lamp.Position, lamp.Diffuse = "lamp", presets.Vec3{2, -1, 2}, presets.Color{0.8, 0.2, 0.6}
		p.Lights = append(p.Lights, lamp)
	},
	func(p *presets.Preset) { p.Materials[0].Maps.Diffuse = "map-diffuse.png" },
	func(p *presets.Preset) {
		p.Materials[0].Maps.Diffuse, p.Lights[2].Type, p.Lights[2].Direction = "map-emissive.png", presets.Directional, presets.Vec3{-1, 2, -1}
	},
	func(p *presets.Preset) {
		p.Lights[0], p.Materials[0].Opacity, p.Materials[0].Specular = presets.NewLight(presets.Environment), 0.6, presets.Color{0.6, 0.6, 0.6}
	},
	func(p *presets.Preset) {
		p.Lights[0].Image, p.Materials[0].Opacity, p.Stage.Mesh, p.Stage.Sky = "sunset", 0.8, "torus", true
	},
	func(p *presets.Preset) {
		p.Lights, p.Materials[0].Opacity, p.Materials[0].Maps, p.Shading.GlobalAmbient = p.Lights[1:], 1, presets.Maps{}, presets.Color{0.6, 0, 0}
		p.Lights[1].Anchor = presets.CameraAnchor
	},
}

// watchInto runs phonglab export --watch until the test ends, and returns after its first export.
func watchInto(t *testing.T, file, dir string, flags ...string) {
	t.Helper()
	command := exec.CommandContext(t.Context(), program, append([]string{"export", file, "--to", "godot", "-o", dir, "--watch"}, flags...)...)
	messages, err := command.StderrPipe()
	must(t, err)
	must(t, command.Start())
	t.Cleanup(func() { _ = command.Wait() }) // it is killed, so it fails
	var said []string
	for lines := bufio.NewScanner(messages); lines.Scan(); {
		if said = append(said, lines.Text()); strings.Contains(lines.Text(), "Watching") {
			go func() { _, _ = io.Copy(io.Discard, messages) }()
			return
		}
	}
	t.Fatalf("the export ended:\n%s", strings.Join(said, "\n"))
}

func TestGodotLiveLink(t *testing.T) {
	const lit = "--lit"
	running, fresh := newGodotGame(t, "godot-linked/game", "linked_game.gd"), newGodotGame(t, "godot-fresh", "game.gd")
	pictures, err := filepath.Abs("../preview/testdata/cases")
	must(t, err)
	s := look("red-plastic+warm-spot-blue-rim").subject(t, presets.Direct, "godot-link", func(p *presets.Preset) {
		p.Dir, p.Stage.Mesh, p.Stage.Detail, p.Lights[0].Name = pictures, "sphere", 16, "key"
	})
	watched := filepath.Join(running.dir, "../watched.json")
	must(t, s.preset.Save(watched))
	for step := range len(godotEdits) + 1 {
		name := fmt.Sprint("edit-", step)
		if step > 0 {
			s = s.changed(t, name, godotEdits[step-1])
			s.preset.Dir = pictures
		}
		must(t, s.preset.Save(filepath.Join(running.dir, "..", name+".json")))
		running.addExport(t, s, name, lit) // for the thousand updates
		fresh.addExport(t, s, name, lit)
	}
	// Within the project the export would be bare, and the game shows its demonstration scene.
	watchInto(t, watched, filepath.Join(running.dir, "../linked"), lit)
	const before = 3 // pictures, that must all be as at the start
	draw(t, running.job(t, lookSize, before+len(godotEdits)), fresh.job(t, lookSize, len(fresh.scenarios)))

	var expected []expectation
	for i, name := range [before]string{"start", "release build", "half-written files"} {
		expected = append(expected, expectation{name: name, picture: running.picture(i), want: readPicture(t, fresh.picture(0)), limit: 0.02})
	}
	for i := range godotEdits {
		want := readPicture(t, fresh.picture(i+1))
		if difference(t, want, readPicture(t, fresh.picture(i)), nil) < 0.5 {
			t.Errorf("edit %d hardly changes the picture, so it proves nothing", i+1)
		}
		expected = append(expected, expectation{name: fmt.Sprint("edit ", i+1), picture: running.picture(before + i), want: want, limit: 0.02})
	}
	checkExpectations(t, expected)
	checkCountsAreLevel(t, readText(t, running.dir, "counts.json"))
}

func checkCountsAreLevel(t *testing.T, text string) {
	t.Helper()
	var counts [2]struct{ Updates, Nodes, Objects, Textures, Programs float64 }
	must(t, json.Unmarshal([]byte(text), &counts))
	t.Logf("%+v", counts)
	counts[0].Updates += 1000
	if counts[0] != counts[1] || counts[0].Programs == 0 {
		t.Errorf("after 1,000 more updates the engine has %+v, not %+v", counts[1], counts[0])
	}
}

// The example's torch is the game's own light, and must reach the linked material.
func TestGodotExample(t *testing.T) {
	var jobs []job
	for _, torch := range []string{"on", "off"} {
		dir := filepath.Join(work, "godot-example-"+torch)
		must(t, os.CopyFS(dir, os.DirFS("../examples/godot-game")))
		run(t, program, "export", filepath.Join(dir, "look.json"), "--to", "godot", "--lit", "-o", filepath.Join(dir, "look"))
		if scene := readText(t, dir, "game.tscn"); torch == "off" {
			must(t, os.WriteFile(filepath.Join(dir, "game.tscn"), []byte(strings.Replace(scene, "light_energy = 0.8", "visible = false", 1)), 0o644))
		}
		jobs = append(jobs, job{File: filepath.Join(dir, "project.godot"), Width: width, Height: height, Pictures: []string{dir + ".png"}})
	}
	draw(t, jobs...)
	onRing := image.Pt(width/2+45, height/2-5)
	lit, unlit := readPicture(t, jobs[0].Pictures[0]).NRGBAAt(onRing.X, onRing.Y), readPicture(t, jobs[1].Pictures[0]).NRGBAAt(onRing.X, onRing.Y)
	if int(lit.R) < int(unlit.R)+40 || int(lit.R) < 2*int(lit.B) {
		t.Errorf("the ring is %v with the torch and %v without; it should be golden, and brighter with it", lit, unlit)
	}
}
