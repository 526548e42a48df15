package povray

import "phonglab/presets/export/internal/bundle"

// Target describes this export to the command line and the dialog.
var Target = bundle.Target{
	Name: "povray", Title: "POV-Ray", Summary: "Textures and lights to include, and a scene that shows them.",
	Stock: Stock, StockCarries: []string{"uvOffset", "filter", "alphaCutoff"},
}
