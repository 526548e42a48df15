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
		timed := func(program string) float64 {
			output, err := exec.Command(program, file).Output()
			check(err)
			return number(strings.Fields(string(output))[0])
		}
		now, released := timed("./picture"), timed("./released-picture")
		row(fmt.Sprintf("finished picture: `%s` under `%s`", look[0], look[1]), "%.0f ms | the release: %.0f ms | %.1f × its speed", now, released, released/now)
	}
}
