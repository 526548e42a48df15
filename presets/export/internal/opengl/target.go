package opengl

import "phonglab/presets/export/internal/bundle"

// Target describes this export to the command line and the dialog.
var Target = bundle.Target{
	Name: "opengl", Title: "fixed-function OpenGL", Summary: "A C header of glMaterial and glLight calls.",
	Stock: Stock, StockCarries: bundle.SamplingAndCutouts,
}
