// Package figure draws the pictures that both the command line and the window save.
package figure

import (
	"context"
	"image"

	"phonglab/app/internal/match"
	"phonglab/internal/picture"
	"phonglab/internal/textfile"
	"phonglab/presets/scene"
	"phonglab/preview"
)

// MatcapSize is the size of Blender's own matcaps.
const MatcapSize = 512

// Matcap draws one material on a ball that fills the picture.
func Matcap(ctx context.Context, renderer *preview.Renderer, s *scene.Scene, material int, options preview.Options) (*image.RGBA, error) {
	ball, err := match.MatcapScene(ctx, s, material)
	if err != nil {
		return nil, err
	}
	drawn, err := renderer.Draw(ctx, ball, options)
	if err == nil {
		match.SpreadEdges(drawn)
	}
	return drawn, err
}

// MatcapLosses says what a matcap cannot show of a material.
func MatcapLosses(s *scene.Scene, material int) (losses []string) {
	if s.Textures[material] != (scene.Textures{}) {
		losses = append(losses, "A matcap cannot hold maps, so it shows their average colour and no bumps.")
	}
	if s.Transparent(material) {
		losses = append(losses, "A matcap is opaque, so the material's opacity is left out.")
	}
	return losses
}

// ExportPreview draws an export's preview.png.
func ExportPreview(ctx context.Context, renderer *preview.Renderer, s *scene.Scene) (image.Image, error) {
	return renderer.Draw(ctx, s, preview.Options{Width: 800, Height: 600, Samples: preview.DefaultSamples})
}

// WritePNG replaces the file atomically.
func WritePNG(path string, drawn image.Image) error {
	data, err := picture.EncodePNG(drawn)
	if err != nil {
		return textfile.Fault(path, err)
	}
	return textfile.Write(path, data)
}
