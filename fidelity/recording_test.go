//go:build fidelity && recording

package fidelity

import (
	"fmt"
	"image"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"phonglab/internal/windowtest"
)

const editorWidth, gameWidth, recordingHeight, framesPerSecond = 820, 560, 480, 8

// steppedClock lets the game draw only when it is told to, so that the recording does not depend on the machine's speed.
// A step waits until the game has twice asked for its data, by when it has applied the newest.
var steppedClock = fmt.Sprintf(`<script>
innerWidth = %d;
innerHeight = %d;
const callbacks = [], plainFetch = fetch;
let reads = 0;
requestAnimationFrame = (callback) => callbacks.push(callback);
fetch = (...request) => (reads++, plainFetch(...request));
async function step(milliseconds) {
  for (const before = reads; reads < before + 2 || !callbacks.length; ) await new Promise((later) => setTimeout(later, 20));
  for (const callback of callbacks.splice(0)) callback(milliseconds);
  return document.querySelector("canvas").toDataURL();
}
</script>`, gameWidth, recordingHeight)

// TestRecording makes docs/screenshots/live-link.gif. scripts/recording runs it.
func TestRecording(t *testing.T) {
	s := windowtest.NewScreen(t)
	for _, name := range []string{"index.html", "main.js", "package.json", "courtyard.json", "courtyard.glb"} {
		s.Write("game/"+name, strings.Replace(readText(t, "../examples/threejs-game", name), "<canvas>", steppedClock+"<canvas>", 1))
	}
	s.Write(".config/phonglab/settings.json", fmt.Sprintf(`{"version": 1, "width": %d, "height": %d, "theme": "dark"}`, editorWidth, recordingHeight))
	s.Open("game/courtyard.json")
	linkTo(s, s.Path("game"))
	g := startGame(t, s.Path("game"), "static")

	var frames []string
	exported := func() string { return s.Read("game/phonglab/courtyard/preset.data.json") }
	capture := func(pointer image.Point) {
		frames = append(frames, s.Path(fmt.Sprintf("frame-%03d.png", len(frames))))
		savePicture(t, evaluate[string](t, g, fmt.Sprintf("step(%d)", 1000*len(frames)/framesPerSecond)), s.Path("game.png"))
		s.Output("import", "-window", s.Window, "editor.png")
		arrow := fmt.Sprintf("translate %d,%d polygon 0,0 0,17 4,13 7,20 10,19 7,12 12,12", pointer.X, pointer.Y) // a screenshot has no pointer
		s.Check(s.Command("convert", "editor.png", "-fill", "white", "-stroke", "black", "-draw", arrow, "game.png", "+append", "+repage", frames[len(frames)-1]).Run())
	}
	drag := func(from, to image.Point, steps int) {
		s.Point(from)
		capture(from)
		s.Input("mousedown", windowtest.Left)
		for step := range steps {
			at, before := from.Add(to.Sub(from).Mul(step+1).Div(steps)), exported()
			s.Point(at)
			s.Until("the edit is exported", func() bool { return exported() != before })
			capture(at)
		}
		s.Input("mouseup", windowtest.Left)
		capture(to)
	}
	picker := s.Find("diffuse/picker")
	drag(picker.At(0.12, 0.93), picker.At(0.97, 0.93), 12)
	shininess := s.Find("shininess/slider")
	drag(shininess.Center(), shininess.At(0.25, 0.5), 5)
	sun := s.Find("viewport/sun").Center()
	drag(sun, sun.Add(image.Pt(-200, 60)), 10)

	output, err := filepath.Abs("../docs/screenshots/live-link.gif")
	must(t, err)
	s.Check(s.Command("convert", append(append([]string{"-delay", fmt.Sprint(100 / framesPerSecond)}, frames...),
		"-scale", "1100x", "-dither", "FloydSteinberg", output)...).Run())
	if info, err := os.Stat(output); err != nil || info.Size() > 6<<20 {
		t.Errorf("the recording is missing, or too large for a README: %v", err)
	}
}
