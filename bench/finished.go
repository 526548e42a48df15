//go:build bench

package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"strings"

	"phonglab/presets"
	"phonglab/presets/scene"
)

// writeLook writes the shader ball with a material and a rig from the library, and gives the file's name.
func writeLook(material, rig string) string {
	read := func(name string) *presets.Preset {
		p, _, err := scene.ReadPreset(context.Background(), name, scene.Options{})
		check(err)
		return p
	}
	look := read(material)
	look.Lights, look.Stage.Mesh = read(rig).Lights, "shaderball"
	name := material + "-" + rig + ".json"
	check(os.WriteFile(name, look.JSON(), 0o666))
	return name
}

// finished times the renderer alone, built from this source and from the last release's.
func finished() {
	for _, look := range [][2]string{{"leather", "noon"}, {"bottle-glass", "studio"}, {"anodised-blue", "softbox"}} {
		file := writeLook(look[0], look[1])
		compareRenderers(fmt.Sprintf("finished picture: `%s` under `%s`", look[0], look[1]), file)
	}
	compareRenderers("a draft of the level, as a light with shadows moves", "-draft", "-samples", "1", "-count", "9", "-light", "8", "level.json")
	compareRenderers("a draft of the larger level, as it is orbited", "-draft", "-samples", "1", "large-level.json")
}

func compareRenderers(work string, args ...string) {
	timed := func(program string) float64 {
		output, err := exec.Command(program, args...).Output()
		check(err)
		return number(strings.Fields(string(output))[0])
	}
	now, released := timed("./picture"), timed("./released-picture")
	row(work, "%.0f ms | the release: %.0f ms | %.1f × its speed", now, released, released/now)
}
