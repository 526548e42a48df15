package presets_test

import (
	"fmt"
	"log"

	"phonglab/presets"
)

// A preset is read with every default filled in. Load does the same for a file.
func ExampleParse() {
	preset, _, err := presets.Parse("paint.json", []byte(`{
		"version": 1,
		"materials": [{ "name": "paint", "diffuse": "#ff0000" }],
		"lights": [{ "type": "spot" }]
	}`))
	if err != nil {
		log.Fatal(err)
	}
	material, light := preset.Materials[0], preset.Lights[0]
	fmt.Println(material.Name, material.Diffuse, material.Shininess)
	fmt.Println(light.Type, light.Type.HasCone(), light.Cutoff)
	// Output:
	// paint [1 0 0] 32
	// spot true 30
}
