package mtl

import "phonglab/presets/export/internal/bundle"

// Target describes this export to the command line and the dialog.
var Target = bundle.Target{
	Name: "mtl", Title: "Wavefront MTL", Summary: "The materials' numbers and maps, with the mesh as OBJ.",
	Stock: Stock, StockCarries: []string{"uvOffset", "wrap"},
}
