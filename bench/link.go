//go:build bench

package main

import (
	"bytes"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"time"
)

// resetSettings leaves only a link from linked.json to the folder "game", which starts paused.
func resetSettings() {
	config := os.Getenv("XDG_CONFIG_HOME")
	here := filepath.Dir(config)
	check(os.RemoveAll(config))
	check(os.MkdirAll(filepath.Join(config, "phonglab"), 0o777))
	settings := fmt.Sprintf(`{"version": 1, "exports": {%q: {"link": {"target": "threejs", "lit": true, "bare": true, "name": "linked", "folder": %q}}}}`,
		filepath.Join(here, "linked.json"), filepath.Join(here, "game"))
	check(os.WriteFile(filepath.Join(config, "phonglab", "settings.json"), []byte(settings), 0o666))
}

// linkedDrag drags the same slider with the link paused and running. No game runs, since it would take the same cores.
func linkedDrag() {
	exported := func() []byte { data, _ := os.ReadFile("game/preset.data.json"); return data }
	rate := func(linked bool) func() float64 {
		return func() float64 {
			check(os.RemoveAll("game"))
			defer start("./phonglab", "linked.json").stop()
			if linked {
				movePointer(onLink)
				check(exec.Command("xdotool", "sleep", "0.2", "click", "1").Run())
				for clicked := time.Now(); exported() == nil; time.Sleep(10 * time.Millisecond) {
					if time.Since(clicked) > time.Minute {
						log.Fatal("the link wrote nothing")
					}
				}
			}
			time.Sleep(1500 * time.Millisecond)
			before := exported()
			pictures := sweep(onSlider, leftOfObject, 750).rate
			if bytes.Equal(exported(), before) == linked {
				log.Fatal("the export must change during a linked drag, and only then")
			}
			return pictures
		}
	}
	rates := inTurns(3, rate(false), rate(true))
	row("slider: a sphere, with the live link running", "%.1f pictures a second | paused: %.1f | %.2f of its rate", rates[1], rates[0], rates[1]/rates[0])
}
