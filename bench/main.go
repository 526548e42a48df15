//go:build bench

// Bench measures the built program from outside, beside its peers. scripts/bench runs it, in the folder that holds them.
package main

import (
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"
)

func main() {
	config, err := filepath.Abs("config")
	check(err)
	check(os.Setenv("XDG_CONFIG_HOME", config))
	writeInputs()
	findPlaces()
	fmt.Print("| work | PhongLab | beside | ratio |\n|---|---|---|---|\n")
	for _, part := range []struct {
		name string
		run  func()
	}{{"drag", drag}, {"link", linkedDrag}, {"finished", finished}, {"render", render}, {"launch", launch}, {"rest", rest}, {"growth", growth}} {
		if (len(os.Args) == 1 && part.name != "growth") || slices.Contains(os.Args[1:], part.name) {
			part.run()
		}
	}
}

// row prints a line of the table in docs/performance.md.
func row(work, cells string, figures ...any) {
	fmt.Printf("| %s | %s |\n", work, fmt.Sprintf(cells, figures...))
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }

// inTurns takes each measure several times, in turns so that a busy moment hits all alike. The first round only warms caches.
func inTurns(rounds int, measures ...func() float64) (medians []float64) {
	taken := make([][]float64, len(measures))
	for range rounds + 1 {
		for i, measure := range measures {
			taken[i] = append(taken[i], measure())
		}
	}
	for _, values := range taken {
		medians = append(medians, median(values[1:]))
	}
	return medians
}

func render() {
	for _, each := range []struct {
		file, title, samples string
		rounds               int
	}{
		{"small.obj", "4,000 triangles", "1", 5}, {"million.obj", "a million triangles (a 77 MB OBJ)", "1", 5},
		{"level.json", "the level, with four samples", "4", 3}, {"large-level.json", "a level of ten times the pieces", "4", 1},
	} {
		file, model := each.file, strings.Replace(each.file, ".json", ".obj", 1) // F3D has lights of its own, and no shadows
		var megabytes [3]float64
		timed := func(which int, name string, args ...string) func() float64 {
			return func() float64 {
				command, start := exec.Command(name, args...), time.Now()
				check(command.Run())
				megabytes[which] = max(megabytes[which], float64(command.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)*1024/1e6)
				return time.Since(start).Seconds()
			}
		}
		seconds := inTurns(each.rounds,
			timed(0, "./phonglab", "render", file, "-o", "phonglab.png", "--samples", each.samples),
			timed(1, "./released", "render", file, "-o", "released.png", "--samples", each.samples),
			timed(2, "f3d", "--dry-run", "--resolution=800,600", "--output=f3d.png", model))
		row("start to PNG: "+each.title, "%.2f s, %.0f MB | the release: %.2f s, %.0f MB; F3D: %.2f s, %.0f MB | %.2f × the release's speed, %.1f × F3D's",
			seconds[0], megabytes[0], seconds[1], megabytes[1], seconds[2], megabytes[2], seconds[1]/seconds[0], seconds[2]/seconds[0])
	}
}
