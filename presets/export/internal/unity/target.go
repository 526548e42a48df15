package unity

import "phonglab/presets/export/internal/bundle"

// Target describes this export to the command line and the dialog.
var Target = bundle.Target{
	Name: "unity", Title: "Unity", Summary: "A shader with PhongLab's equation, and a material asset for each material.",
	Exact: Exact,
}
