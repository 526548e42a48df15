package unity

import "phonglab/presets/export/internal/bundle"

// Target describes the export for the built-in render pipeline to the command line and the dialog.
var Target = bundle.Target{
	Name: "unity", Title: "Unity", Summary: "A shader with PhongLab's equation for the built-in render pipeline, and a material asset for each material.",
	Exact: Exact,
}

// URPTarget describes the export for the Universal Render Pipeline.
var URPTarget = bundle.Target{
	Name: "unity-urp", Title: "Unity URP", Summary: "Simple Lit materials for the Universal Render Pipeline, and a prefab of the lights.",
	Stock: URP, StockCarries: bundle.SamplingAndCutouts,
}
