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
	"syscall"
	"time"
)

func main() {
	config, err := filepath.Abs("config")
	check(err)
	check(os.Setenv("XDG_CONFIG_HOME", config))
	writeInputs()
	findPlaces()
	for _, part := range []struct {
		name string
		run  func()
	}{{"render", render}, {"launch", launch}, {"drag", drag}, {"link", linkedDrag}, {"rest", rest}, {"growth", growth}} {
		if len(os.Args) == 1 || slices.Contains(os.Args[1:], part.name) {
			part.run()
		}
	}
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
	for _, model := range []string{"small.obj", "million.obj"} {
		var megabytes [2]float64
		timed := func(which int, name string, args ...string) func() float64 {
			return func() float64 {
				command, start := exec.Command(name, args...), time.Now()
				check(command.Run())
				megabytes[which] = max(megabytes[which], float64(command.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)*1024/1e6)
				return time.Since(start).Seconds()
			}
		}
		seconds := inTurns(7,
			timed(0, "./phonglab", "render", model, "-o", "phonglab.png", "--samples", "1"),
			timed(1, "f3d", "--dry-run", "--resolution=800,600", "--output=f3d.png", model))
		fmt.Printf("start to PNG, %-12s %.3f s, %.0f MB; F3D %.3f s, %.0f MB: %.1f × its speed, in %.2f of its memory\n",
			model+":", seconds[0], megabytes[0], seconds[1], megabytes[1], seconds[1]/seconds[0], megabytes[0]/megabytes[1])
	}
}
