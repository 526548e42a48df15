//go:build fidelity

package fidelity

import (
	"bufio"
	"cmp"
	"fmt"
	"image/color"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"phonglab/presets"
)

// godotEdits follow each other. linked_game.gd repeats the first four to look for leaks.
var godotEdits = []func(p *presets.Preset){
	func(p *presets.Preset) {
		p.Materials[0].Diffuse, p.Materials[0].Kd = presets.Color{0.1, 0.9, 0.3}, 1
		p.Lights[0].Diffuse, p.Lights[1].Diffuse = presets.Color{0.5, 1, 0.5}, presets.Color{1, 0.5, 0.5}
	},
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
	t.Parallel() // it has a Godot of its own
	const lit = "--lit"
	running := newGodotGame(t, "godot-linked/game", "linked_game.gd")
	pictures, err := filepath.Abs("../preview/testdata/cases")
	must(t, err)
	s := look("red-plastic+warm-spot-blue-rim").subject(t, presets.Direct, "godot-link", func(p *presets.Preset) {
		p.Dir, p.Stage.Mesh, p.Stage.Detail, p.Lights[0].Name = pictures, "sphere", 16, "key"
	})
	watched := filepath.Join(running.dir, "../preset.json") // named as the fresh exports' presets are
	must(t, s.preset.Save(watched))
	for step := range len(godotEdits) + 1 {
		name := fmt.Sprint("edit-", step)
		if step > 0 {
			s = s.changed(t, name, godotEdits[step-1])
			s.preset.Dir = pictures
		}
		must(t, s.preset.Save(filepath.Join(running.dir, "..", name+".json")))
		running.addExport(t, s, name, lit)
	}
	// Within the project the export would be bare, and the game shows its demonstration scene.
	watchInto(t, watched, filepath.Join(running.dir, "../linked"), lit)
	must(t, os.Symlink("../linked", filepath.Join(running.dir, "linked")))
	steps := len(godotEdits) + 1
	drawAlone(t, running.job(t, lookSize, 2*steps), cmp.Or(*godotRenderer, compatibility), "--path", running.dir)

	var expected []expectation
	for i := range steps {
		want := readPicture(t, running.picture(steps+i))
		if i > 0 && difference(t, want, readPicture(t, running.picture(steps+i-1)), nil) < 0.5 {
			t.Errorf("edit %d hardly changes the picture, so it proves nothing", i)
		}
		expected = append(expected, expectation{name: fmt.Sprint("edit ", i), picture: running.picture(i), want: want, limit: 0.02})
	}
	checkExpectations(t, expected)
}

// The example loads its own model, which must get the look. The torch is the game's own light, and must reach it too.
func TestGodotExample(t *testing.T) {
	t.Parallel() // it has a Godot of its own
	dir := filepath.Join(work, "godot-example")
	must(t, os.CopyFS(dir, os.DirFS("../examples/godot-game")))
	run(t, program, "export", filepath.Join(dir, "look.json"), "--to", "godot", "--lit", "-o", filepath.Join(dir, "look"))
	runGodotEditor(t, dir, "--import")
	onRing := func(name string) color.NRGBA {
		picture := filepath.Join(work, "godot-example-"+name+".png")
		j := job{File: filepath.Join(dir, "project.godot"), Width: width, Height: height, Pictures: []string{picture}}
		drawAlone(t, j, compatibility, "--path", dir)
		return readPicture(t, picture).NRGBAAt(width/2+45, height/2-5)
	}
	lit := onRing("lit")
	writeText(t, filepath.Join(dir, "game.tscn"), strings.Replace(readText(t, dir, "game.tscn"), "light_energy = 0.8", "visible = false", 1))
	if unlit := onRing("unlit"); int(lit.R) < int(unlit.R)+40 || int(lit.R) < 2*int(lit.B) {
		t.Errorf("the ring is %v with the torch and %v without; it should be golden, and brighter with it", lit, unlit)
	}
}
