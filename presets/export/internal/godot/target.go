package godot

import "phonglab/presets/export/internal/bundle"

// Target describes this export to the command line and the dialog.
var Target = bundle.Target{
	Name: "godot", Title: "Godot 4", Summary: "Materials, a scene of lights, and a project that shows them.",
	Stock: Stock, Exact: Exact, Lit: Lit, DisplayCode: displayCode, StockCarries: bundle.SamplingAndCutouts,
	StockAdapts: []string{"ramp", "sharpness", "rim", "rimPower"},
}
