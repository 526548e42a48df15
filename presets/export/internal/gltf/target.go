package gltf

import "phonglab/presets/export/internal/bundle"

// Target describes this export to the command line and the dialog.
var Target = bundle.Target{
	Name: "gltf", Title: "glTF", Summary: "PBR materials for Blender and most engines, alone and in a lit scene.",
	Stock: Stock, StockCarries: bundle.SamplingAndCutouts, StockAdapts: []string{"rim", "rimPower", "preserveSpecular"},
	Readers: []string{bundle.StandardReader, bundle.BlenderReader, bundle.GodotReader},
}
