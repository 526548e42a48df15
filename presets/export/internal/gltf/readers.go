package gltf

import (
	"math"

	"phonglab/presets/export/internal/bundle"
)

// reader is how a program imports glTF.
type reader struct {
	unitIntensity   float64 // the intensity that lights a surface which faces it to its own colour
	ignoresSpecular bool    // it does not read KHR_materials_specular, so every non-metal reflects 4%
	ignoresLayers   bool    // it reads neither KHR_materials_sheen nor KHR_materials_transmission
	tilesByBaseMap  bool    // it tiles all maps as the base colour map is tiled
	usage           string
}

var readers = map[string]reader{
	bundle.StandardReader: {
		unitIntensity: math.Pi,
		usage: "The lights are set for three.js, Babylon.js and most glTF viewers. They would be almost black in Blender and too " +
			"bright in Godot: for those, export again with `--reader blender` or `--reader godot`.",
	},
	bundle.BlenderReader: {
		unitIntensity: 683 * math.Pi, // its importer turns lumens into watts
		usage: "The lights are set for Blender, imported with its default Lighting Mode, Standard. Set the View Transform to " +
			"Standard and the World's strength to 0 to see PhongLab's picture.",
	},
	bundle.GodotReader: {
		unitIntensity:   1, // it takes the intensity for the light's energy
		ignoresSpecular: true, ignoresLayers: true, tilesByBaseMap: true,
		usage: "The lights are set for Godot. `--to godot` gives a closer match, in Godot's own materials.",
	},
}
