package app

import (
	"fmt"
	"image"
	"math"
	"os"
	"strings"
	"testing"

	"phonglab/internal/geom"
	"phonglab/internal/windowtest"
)

func TestTwentyTorchesAreOneEdit(t *testing.T) {
	s := newScreen(t)
	var torches []string
	for i := range 20 {
		const torch = `{"name": "torch %d", "type": "point", "diffuse": [1, 0.6, 0.3], "intensity": 0.05, "position": [%g, %g, 1]}`
		torches = append(torches, fmt.Sprintf(torch, i+1, float64(i%5-2)/4, float64(i/5-2)/4))
	}
	s.Write("a.json", `{"version": 1, "stage": {"detail": 8}, "lights": [`+strings.Join(torches,
		",")+`, {"name": "moon", "type": "point", "position": [1.5, 1, 0]}]}`)
	s.Open("a.json")
	before := s.load().Preset.Lights
	s.Click("panel/Lights", "panel/Select similar")
	s.Says("Editing 20 lights")
	s.Click("intensity/field")
	s.Enter("0.1")
	grabbed := s.Find("viewport/torch 8").Center()
	s.Drag(windowtest.Left, grabbed, grabbed.Add(image.Pt(60, 0)))
	after := s.saved().Lights
	for i, l := range after[:20] {
		if moved := geom.From(l.Position).Sub(geom.From(before[i].Position)); l.Intensity != 0.1 ||
			moved.Sub(geom.V(60*3/s.focal(), 0, 0)).Len() > 0.005 {
			t.Errorf("%s moved by %v, and has an intensity of %v", l.Name, moved, l.Intensity)
		}
	}
	if after[20] != before[20] {
		t.Errorf("the moon changed: %+v", after[20])
	}
	s.Press("ctrl+z", "ctrl+z")
	s.Input("keydown", "ctrl")
	s.Drag(windowtest.Left, s.Find("viewport/torch 1").Center().Add(image.Pt(-30, 30)),
		s.Find("viewport/torch 2").Center().Add(image.Pt(30, -30)))
	s.Click("viewport/moon")
	s.Input("keyup", "ctrl")
	s.Says("Editing 3 lights")
	s.Press("ctrl+d")
	if l := s.saved().Lights; len(l) != 24 || l[19] != before[19] || l[23].Name != "moon 2" || math.Abs(l[22].Position[0]+0.25) > 1e-9 {
		t.Errorf("after undoing twice and duplicating three: %+v", l[19:])
	}
}

func TestTheFirstMinute(t *testing.T) {
	s := newScreen(t)
	s.Check(os.Remove(s.Path(".config/phonglab/settings.json")))
	s.Write("bin/xdg-open", "#!/bin/sh\necho \"$1\" >opened\n")
	s.Check(os.Chmod(s.Path("bin/xdg-open"), 0o777))
	s.Env = append(s.Env, "PATH="+s.Path("bin")+":"+os.Getenv("PATH"))
	s.Open()
	s.Click("notice/Open the manual")
	s.Until("the browser is given the manual", func() bool {
		return strings.Contains(s.Read(strings.TrimPrefix(strings.TrimSpace(s.Read("opened")), "file://"+s.Dir)), "<h1")
	})
	s.Click("library/Search")
	s.Enter("gold")
	s.Press("Return") // the first that was found
	s.Says("shininess/field/51.2")
	if strings.Contains(s.Controls().String(), "Reflects") {
		t.Error("the library's gold is called too bright")
	}
	s.Press("p") // the grid has the focus
	s.Point(s.middle())
	s.Says("n·l")
	s.Press("ctrl+e")
	s.Click("dialog/Stock")
	s.Press("Escape")
	s.Until("the dialog closes", func() bool { return !s.Has("dialog") })
}

func TestAGamesSceneIsOpenedAndNeverSavedOver(t *testing.T) {
	s := newScreen(t)
	const game = `{"metadata": {"version": 4.6, "type": "Object"},
		"geometries": [{"uuid": "g", "type": "BoxGeometry", "width": 1, "height": 1, "depth": 1}],
		"materials": [{"uuid": "m", "type": "MeshLambertMaterial", "color": 0, "emissive": 65280}],
		"object": {"uuid": "s", "type": "Scene", "children": [{"uuid": "b", "type": "Mesh", "geometry": "g", "material": "m"}]}}`
	s.Write("game-scene.json", game)
	s.Open()
	s.Menu("File", "Open from a Game…")
	s.Click("dialog/Copy the Line")
	s.Says("The line is on the clipboard")
	s.Click("dialog/Open the File…")
	s.Find("dialog/Open")
	s.Enter("game-scene.json")
	s.Shows("the game's box", s.ball(), green)
	s.Press("ctrl+s")
	s.Click("dialog/Save")
	if s.Titled("game-scene.phonglab.json"); s.Read("game-scene.json") != game {
		t.Error("the game's scene was replaced")
	}
}
