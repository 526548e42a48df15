//go:build bench

package main

import (
	"bytes"
	"cmp"
	"fmt"
	"image"
	"os/exec"
	"time"
)

// dragged is what the screen showed during a drag.
type dragged struct {
	rate  float64 // different pictures a second
	sharp float64 // the share of them at full resolution; it has a meaning only where the background is blue
}

// sweep drags to and fro by a pixel at a time. The outline is looked for to the right of a place outside the object.
func sweep(from, outside image.Point, moves int) dragged {
	const span = 130
	movePointer(from)
	time.Sleep(100 * time.Millisecond)
	check(exec.Command("xdotool", "mousedown", "1").Run())
	defer func() { check(exec.Command("xdotool", "mouseup", "1").Run()) }()
	tick, began := time.NewTicker(4*time.Millisecond), time.Now()
	var pictures, sharp float64
	last := strip(onObject, stripWidth)
	for move := range moves {
		<-tick.C
		movePointer(from.Add(image.Pt(min(move%(2*span), 2*span-move%(2*span)), 0)))
		if now := strip(onObject, stripWidth); !bytes.Equal(now, last) {
			last, pictures = now, pictures+1
			if hasHardOutline(strip(outside, onObject.X-outside.X+stripWidth)) {
				sharp++
			}
		}
	}
	return dragged{rate: pictures / time.Since(began).Seconds(), sharp: sharp / max(pictures, 1)}
}

// hasHardOutline tells whether a row goes from the blue background to the ball, which has no blue, in a single pixel.
// A picture that was scaled up has a mixture between them.
func hasHardOutline(row []byte) bool {
	for i := 0; i < len(row); i += 4 {
		if !bytes.Equal(row[i:i+3], row[:3]) {
			return row[i] == 0
		}
	}
	return false
}

func drag() {
	cases := []struct {
		title, program, file string
		from                 []image.Point
	}{
		{"the floor", "./floor", "", []image.Point{onFloor}},
		{"the shader ball, three lights", "./phonglab", "ball.json", []image.Point{inViewport, onSlider}},
		{"the same in the release", "./released", "ball.json", []image.Point{inViewport}},
		{"a sphere, eight lights, three maps, an environment and a shadow", "./phonglab", "heavy.json", []image.Point{inViewport, onSlider}},
		{"a million triangles, three lights", "./phonglab", "million.json", []image.Point{inViewport, onSlider}},
		{"a level of 436 pieces and 24 lights", "./phonglab", "level.json", []image.Point{inViewport, onSlider}},
		{"the same in the release", "./released", "level.json", []image.Point{inViewport, onSlider}},
	}
	const rounds = 3
	outsides := map[string]image.Point{"ball.json": leftOfObject, "level.json": leftOfLevel}
	rates, sharp := make([][2][]float64, len(cases)), make([][2][]float64, len(cases))
	for range rounds {
		for i, c := range cases {
			r := start(c.program, c.file)
			r.awaitRest()
			for way, from := range c.from {
				seen := sweep(from, cmp.Or(outsides[c.file], leftOfObject), 750)
				rates[i][way], sharp[i][way] = append(rates[i][way], seen.rate), append(sharp[i][way], seen.sharp)
				r.awaitRest()
			}
			r.stop()
		}
	}
	floor := median(rates[0][0])
	for i := 1; i < len(cases); i++ {
		for way := range cases[i].from {
			rate, sharpness := median(rates[i][way]), ""
			if _, blue := outsides[cases[i].file]; blue {
				sharpness = fmt.Sprintf(", %.0f%% at full resolution", 100*median(sharp[i][way]))
			}
			row([]string{"orbit: ", "slider: "}[way]+cases[i].title, "%.1f pictures a second%s | the floor: %.1f | %.2f of its rate", rate, sharpness, floor, rate/floor)
		}
	}
}
