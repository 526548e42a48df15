package threejs

import "phonglab/presets/export/internal/bundle"

// Target describes this export to the command line and the dialog.
var Target = bundle.Target{
	Name: "threejs", Title: "three.js", Summary: "A module for your game, a scene for ObjectLoader, and a page that shows it.",
	Stock: Stock, Exact: Exact, Lit: Lit, DisplayCode: displayCode, StockCarries: bundle.SamplingAndCutouts,
}
