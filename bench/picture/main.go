//go:build bench

// Picture times the renderer alone. It uses only the public API, so scripts/bench builds it against the last release too.
// For each preset file it prints the median milliseconds of a picture, by the clock and in processor time.
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"math"
	"slices"
	"syscall"
	"time"

	"phonglab/presets/scene"
	"phonglab/preview"
	"phonglab/preview/offscreen"
)

func main() {
	options := preview.Options{Width: 800, Height: 600}
	flag.IntVar(&options.Samples, "samples", 4, "samples per pixel")
	flag.BoolVar(&options.Draft, "draft", false, "draw what the editor shows during a drag")
	count := flag.Int("count", 3, "pictures to time, after one that compiles the shaders")
	light := flag.Int("light", -1, "move the light with this index, and not the camera")
	flag.Parse()
	surface, err := offscreen.Open()
	check(err)
	renderer := preview.New(surface)
	defer renderer.Close()
	for _, file := range flag.Args() {
		s, err := scene.Open(context.Background(), file, scene.Options{})
		check(err)
		var clock, processor []float64
		for range *count + 1 {
			s = moved(s, *light)
			began, used := time.Now(), processorTime()
			options.Into, err = renderer.Draw(context.Background(), s, options)
			check(err)
			clock, processor = append(clock, time.Since(began).Seconds()), append(processor, (processorTime()-used).Seconds())
		}
		fmt.Printf("%7.1f %7.1f %s\n", 1000*median(clock[1:]), 1000*median(processor[1:]), file)
	}
}

// moved turns the camera or a light a little, so that no picture is the one before.
func moved(s *scene.Scene, light int) *scene.Scene {
	p := s.Preset.Clone()
	sin, cos := math.Sincos(0.002)
	at := &p.Stage.Camera.Position
	if light >= 0 {
		at = &p.Lights[light].Position
	}
	at[0], at[2] = cos*at[0]+sin*at[2], cos*at[2]-sin*at[0]
	return s.With(p)
}

func processorTime() time.Duration {
	var usage syscall.Rusage
	check(syscall.Getrusage(syscall.RUSAGE_SELF, &usage))
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
