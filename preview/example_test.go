package preview_test

import (
	"context"
	"fmt"
	"log"

	"phonglab/presets"
	"phonglab/presets/scene"
	"phonglab/preview"
	"phonglab/preview/offscreen"
)

// A renderer draws any scene into an image.RGBA. On Linux it needs no display.
func ExampleRenderer_Draw() {
	preset := presets.New()
	preset.Lights = nil
	preset.Materials[0].Ambient, preset.Materials[0].Emissive = presets.Color{}, presets.Color{1, 0.2, 0}
	s, err := scene.Load(context.Background(), preset, nil, scene.Options{})
	if err != nil {
		log.Fatal(err)
	}

	surface, err := offscreen.Open()
	if err != nil {
		log.Fatal(err)
	}
	renderer := preview.New(surface)
	picture, err := renderer.Draw(context.Background(), s, preview.Options{Width: 80, Height: 60, Samples: 4})
	renderer.Close()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(picture.At(40, 30))
	// Output: {255 51 0 255}
}
