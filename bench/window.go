//go:build bench

package main

import (
	"fmt"
	"image"
	"log"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"time"

	"phonglab/internal/windowtest"
)

// Places on the screen, which each window fills. The strip that is watched runs to the right from onObject.
var onObject, leftOfObject, inViewport, onFloor, onSlider, onLink, leftOfLevel image.Point

// findPlaces asks a build with the inspector where the controls are. What is measured is the ordinary build.
func findPlaces() {
	editor := running{Cmd: exec.Command("./inspectable", "linked.json")}
	list, err := windowtest.Inspect(editor.Cmd)
	check(err)
	resetSettings()
	check(editor.Start())
	defer editor.stop()
	check(exec.Command("xdotool", "search", "--sync", "--onlyvisible", "--name", "PhongLab").Run())
	controls, err := list()
	check(err)
	viewport := controls.Named("viewport")[0]
	onObject, inViewport, onFloor = viewport.At(0.35, 0.45), viewport.At(0.6, 0.95), viewport.At(0.6, 0.48)
	leftOfObject = viewport.At(0.15, 0.45)
	leftOfLevel = viewport.At(0.02, 0.27)
	onSlider = controls.Named("kd/slider")[0].At(0.1, 0.5)
	onLink = controls.Named("status/Link to three.js paused")[0].Center()
}

const stripWidth = 300

type running struct {
	*exec.Cmd
	launched float64 // seconds until the object showed
}

func showsObject() bool {
	pixels := strip(onObject, stripWidth)
	for i := 0; i < len(pixels); i += 4 {
		if blue, green, red := pixels[i], pixels[i+1], pixels[i+2]; max(red, green, blue)-min(red, green, blue) > 40 {
			return true
		}
	}
	return false
}

func start(name string, args ...string) running {
	resetSettings()
	r, began := running{Cmd: exec.Command(name, args...)}, time.Now()
	check(r.Start())
	for ; !showsObject(); time.Sleep(4 * time.Millisecond) {
		if time.Since(began) > time.Minute {
			log.Fatal(name, " shows nothing")
		}
	}
	r.launched = time.Since(began).Seconds()
	return r
}

func (r running) stop() {
	check(r.Process.Kill())
	_ = r.Wait()
	for showsObject() {
		time.Sleep(10 * time.Millisecond)
	}
}

func launch() {
	timed := func(name string) func() float64 {
		return func() float64 {
			r := start(name)
			defer r.stop()
			return r.launched
		}
	}
	seconds := inTurns(5, timed("./phonglab"), timed("./floor"), timed("./released"))
	row("launch to the first preview", "%.2f s | the release: %.2f s; the floor: %.2f s | %.2f × the floor's time", seconds[0], seconds[2], seconds[1], seconds[0]/seconds[1])
}

func (r running) about(file string) string {
	text, err := os.ReadFile(fmt.Sprintf("/proc/%d/%s", r.Process.Pid, file))
	check(err)
	return string(text)
}

func number(text string) float64 {
	n, err := strconv.ParseFloat(text, 64)
	check(err)
	return n
}

// load is the share of a core that the program uses over a time.
func (r running) load(over time.Duration) float64 {
	used := func() float64 { // in the program and in the kernel, counted in hundredths of a second
		fields := strings.Fields(r.about("stat"))
		return (number(fields[13]) + number(fields[14])) / 100
	}
	before := used()
	time.Sleep(over)
	return (used() - before) / over.Seconds()
}

// awaitRest waits until the finished picture is drawn.
func (r running) awaitRest() {
	for began := time.Now(); r.load(300*time.Millisecond) > 0.15; {
		if time.Since(began) > time.Minute {
			log.Fatal(r.Path, " never comes to rest")
		}
	}
}

func rest() {
	percent := func(name string) float64 {
		r := start(name)
		defer r.stop()
		r.awaitRest()
		time.Sleep(time.Second)
		return 100 * r.load(10*time.Second)
	}
	row("at rest", "%.1f%% of a core | the release: %.1f%%; the floor: %.1f%% |", percent("./phonglab"), percent("./released"), percent("./floor"))
}

func growth() {
	r := start("./phonglab", "reloads.json")
	defer r.stop()
	resident := func() float64 {
		time.Sleep(time.Second)
		return number(regexp.MustCompile(`VmRSS:\s*(\d+)`).FindStringSubmatch(r.about("status"))[1]) * 1024 / 1e6
	}
	model, err := os.ReadFile("reloaded.obj")
	check(err)
	fmt.Print("memory after each further 5,000 edits and 50 loads of 100,000 triangles:")
	for range 4 {
		sweep(onSlider, leftOfObject, 5000*3/2) // two pixels in three change the number
		for range 50 {
			check(os.WriteFile("reloaded.obj", model, 0o666))
			time.Sleep(600 * time.Millisecond)
		}
		fmt.Printf(" %.0f MB", resident())
	}
	fmt.Println()
}
