package babylon

import "phonglab/presets/export/internal/bundle"

// Target describes this export to the command line and the dialog.
var Target = bundle.Target{
	Name: "babylon", Title: "Babylon.js", Summary: "A .babylon scene, and a page that shows it.",
	Stock: Stock, Exact: Exact, Lit: Lit, DisplayCode: displayCode,
	StockCarries: append([]string{"fresnel", "rim", "rimPower"}, bundle.SamplingAndCutouts...),
}
