//go:build bench

package main

import (
	"bufio"
	"fmt"
	"math"
	"os"

	"phonglab/internal/geom"
)

const (
	plainMaterial = `"materials": [{"diffuse": [0.8, 0.1, 0.1], "specular": [1, 1, 1]}]`
	threeLights   = `{"type": "point", "position": [3, 3, 3]}, {"type": "directional", "direction": [1, -1, -1], "intensity": 0.3},
		{"type": "spot", "position": [-2, -1, 3], "direction": [2, 1, -3], "softness": 0.5, "intensity": 0.3}`
	// The ball has no blue in it, and its background nothing else, so that a blurred outline shows as a mixture.
	shaderBall = `"materials": [{"ambient": [0.8, 0.3, 0], "diffuse": [0.8, 0.3, 0], "specular": [1, 1, 0]}], "lights": [` + threeLights + `],
		"stage": {"mesh": "shaderball", "background": [0, 0, 0.15]}`
	heavy = `"materials": [{"specular": [1, 1, 1], "maps": {"diffuse": "tiles", "specular": "tiles-specular", "normal": "tiles-normal"}}],
		"lights": [` + threeLights + `, ` + threeLights + `, {"type": "environment", "image": "sunset", "intensity": 0.3},
		{"type": "spot", "position": [1, 4, 2], "direction": [-1, -4, -2], "intensity": 0.3, "shadows": true}]`
)

func writeInputs() {
	for name, members := range map[string]string{
		"sphere.json":  plainMaterial + `, "lights": [` + threeLights + `]`,
		"linked.json":  plainMaterial + `, "lights": [` + threeLights + `]`,
		"ball.json":    shaderBall,
		"heavy.json":   heavy,
		"million.json": plainMaterial + `, "lights": [` + threeLights + `], "stage": {"mesh": "million.obj"}`,
		"reloads.json": plainMaterial + `, "stage": {"mesh": "reloaded.obj"}`,
	} {
		check(os.WriteFile(name, []byte(`{"version": 1, `+members+`}`), 0o666))
	}
	writeLevel("level", 16, 14, 120)
	writeLevel("large-level", 50, 45, 1230)
	writeBall("small.obj", 40, 50)
	writeBall("reloaded.obj", 200, 250)
	writeBall("million.obj", 500, 1000)
}

// writeBall writes a lumpy ball of 2 × rows × columns triangles, with normals.
func writeBall(name string, rows, columns int) {
	file, err := os.Create(name)
	check(err)
	out := bufio.NewWriter(file)
	at := func(row, column float64) geom.Vec {
		down, around := math.Pi*(row+0.5)/float64(rows+1), 2*math.Pi*column/float64(columns)
		radius := 1 + 0.04*math.Sin(9*down)*math.Sin(7*around)*math.Sin(down)
		return geom.V(math.Sin(down)*math.Sin(around), math.Cos(down), math.Sin(down)*math.Cos(around)).Scale(radius)
	}
	for i := range (rows + 1) * columns {
		row, column := float64(i/columns), float64(i%columns)
		p := at(row, column)
		n := at(row+0.01, column).Sub(p).Cross(at(row, column+0.01).Sub(p)).Unit()
		fmt.Fprintf(out, "v %.6f %.6f %.6f\nvn %.6f %.6f %.6f\n", p.X, p.Y, p.Z, n.X, n.Y, n.Z)
	}
	for i := range rows * columns {
		here, right := i+1, i-i%columns+(i+1)%columns+1
		fmt.Fprintf(out, "f %[1]d//%[1]d %[2]d//%[2]d %[3]d//%[3]d\nf %[1]d//%[1]d %[3]d//%[3]d %[4]d//%[4]d\n", here, here+columns, right+columns, right)
	}
	check(out.Flush())
	check(file.Close())
}
