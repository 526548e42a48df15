package script

import (
	"fmt"
	"strings"
)

// columns are the cells of the light table, for the shaders that read it and the scripts that fill it. Exports from
// different releases share one table in a game, so a column never moves.
var columns = []struct {
	name  string
	index int
	holds string
}{
	// Row 0 describes the scene.
	{"COUNTS", 0, "the numbers of lights and environments, 1 if the ambient light is linear, and 1 if a rig set it"},
	{"SCENE_AMBIENT", 1, "the scene's ambient light"},
	{"SCENE_ENGINE", 10, "what only one engine needs to know of the scene"},
	// Then each light has a row, and then each environment.
	{"PLACE", 0, "a light's position and kind, or an environment's place in the atlas and its brightest value"},
	{"AIM", 1, "a light's direction and falloff, or an environment's z axis"},
	{"KEY", 2, "the colour that the engine gives the shader, by which a light is found, and 1 if the row's colours are linear"},
	{"ATTENUATION", 3, "constant, linear, quadratic and radius"},
	{"CONE", 4, "a spot's two cosines and its exponent"},
	{"RIGHT", 5, "half of an area light's width, or an environment's x axis"},
	{"UP", 6, "half of an area light's height, or an environment's y axis"},
	{"AMBIENT", 7, "a colour and its intensity"},
	{"DIFFUSE", 8, "a colour and its intensity"},
	{"SPECULAR", 9, "a colour and its intensity"},
	{"ENGINE", 10, "the engine's own falloff, where the shader must undo that"},
	{"SHADOW", 11, "1 if the engine's light casts a shadow"},
}

// Columns declares the light table's columns in some language. The format takes a name, an index and a comment.
func Columns(format string) string {
	var text strings.Builder
	for _, column := range columns {
		fmt.Fprintf(&text, format, column.name, column.index, column.holds)
	}
	return text.String()
}
