//go:build bench

package main

import (
	"bytes"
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
var onObject, inViewport, onFloor, onSlider, onLink image.Point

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
	seconds := inTurns(9, timed("./phonglab"), timed("./floor"))
	fmt.Printf("launch to the first preview: %.3f s; the floor %.3f s: %.2f × its time\n", seconds[0], seconds[1], seconds[0]/seconds[1])
}

// sweep drags to and fro by a pixel at a time, and counts the different pictures that the screen shows each second.
func sweep(from image.Point, moves int) float64 {
	const span = 130
	movePointer(from)
	time.Sleep(100 * time.Millisecond)
	check(exec.Command("xdotool", "mousedown", "1").Run())
	defer func() { check(exec.Command("xdotool", "mouseup", "1").Run()) }()
	tick, began, pictures := time.NewTicker(4*time.Millisecond), time.Now(), 0
	var last []byte
	for move := range moves {
		<-tick.C
		movePointer(from.Add(image.Pt(min(move%(2*span), 2*span-move%(2*span)), 0)))
		if now := strip(onObject, stripWidth); !bytes.Equal(now, last) {
			last, pictures = now, pictures+1
		}
	}
	return float64(pictures) / time.Since(began).Seconds()
}

func drag() {
	rate := func(from image.Point, name string, args ...string) func() float64 {
		return func() float64 {
			defer start(name, args...).stop()
			time.Sleep(1500 * time.Millisecond)
			return sweep(from, 1000)
		}
	}
	names, measures := []string{"the floor"}, []func() float64{rate(onFloor, "./floor")}
	for _, scene := range []string{"sphere", "heavy", "million"} {
		names = append(names, scene+", orbit", scene+", slider")
		measures = append(measures, rate(inViewport, "./phonglab", scene+".json"), rate(onSlider, "./phonglab", scene+".json"))
	}
	rates := inTurns(3, measures...)
	for i, name := range names {
		fmt.Printf("pictures a second, %-16s %.1f: %.2f of the floor\n", name+":", rates[i], rates[i]/rates[0])
	}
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

func rest() {
	const seconds = 20
	for _, name := range []string{"./phonglab", "./floor"} {
		r := start(name)
		ticks := func() float64 { // of a hundredth of a second, in the program and in the kernel
			fields := strings.Fields(r.about("stat"))
			return number(fields[13]) + number(fields[14])
		}
		time.Sleep(3 * time.Second)
		before := ticks()
		time.Sleep(seconds * time.Second)
		fmt.Printf("at rest, %s: %.2f%% of a core\n", name[2:], (ticks()-before)/seconds)
		r.stop()
	}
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
		sweep(onSlider, 5000*3/2) // two pixels in three change the number
		for range 50 {
			check(os.WriteFile("reloaded.obj", model, 0o666))
			time.Sleep(600 * time.Millisecond)
		}
		fmt.Printf(" %.0f MB", resident())
	}
	fmt.Println()
}
