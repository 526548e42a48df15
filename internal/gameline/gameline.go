// Package gameline holds the line to paste into a game's console, which saves its scene as a file that PhongLab opens.
package gameline

import (
	_ "embed"
	"strings"
)

// Engine says how to get a scene out of one engine.
type Engine struct {
	Name  string
	Steps string // complete sentences, to show above the line
	Line  string // "" where the engine's own file is opened
}

var (
	//go:embed threejs.js
	threejs string
	//go:embed babylon.js
	babylon string
)

// Engines are those whose scenes PhongLab opens.
func Engines() []Engine {
	const paste = "While your game runs, open the browser's console (F12) and paste this line. "
	const move = " Move that file into your project, and open it here."
	return []Engine{
		{Name: "three.js", Steps: paste + "It saves the next frame as game-scene.json." + move, Line: oneLine(threejs)},
		{Name: "Babylon.js", Line: oneLine(babylon), Steps: paste + "It saves game-scene.babylon." + move +
			" If your game imports @babylonjs/core, it must first set window.BABYLON = { EngineStore, SceneSerializer, Texture }."},
		{Name: "Godot", Steps: "Open the scene's .tscn file itself, where it lies in your Godot 4 project."},
	}
}

// oneLine drops a script's comments, which each have a line of their own, and joins the rest.
func oneLine(script string) string {
	var code []string
	for line := range strings.Lines(script) {
		line = strings.TrimSpace(line)
		if line != "" && !strings.HasPrefix(line, "//") && !strings.HasPrefix(line, "/**") {
			code = append(code, line)
		}
	}
	return strings.Join(code, " ")
}
