// Package figure draws the pictures that both the command line and the window save.
package figure

import (
	"context"
	"fmt"
	"image"
	"strconv"
	"strings"

	"phonglab/app/internal/match"
	"phonglab/internal/limit"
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

// Size is a picture's, written 800x600.
type Size struct{ Width, Height int }

// UnmarshalText reads one.
func (s *Size) UnmarshalText(text []byte) error {
	across, down, _ := strings.Cut(strings.ToLower(string(text)), "x")
	width, badWidth := strconv.Atoi(strings.TrimSpace(across))
	height, badHeight := strconv.Atoi(strings.TrimSpace(down))
	switch {
	case badWidth != nil || badHeight != nil || min(width, height) < 1:
		return fmt.Errorf("%q is not a size such as 800x600", text)
	case max(width, height) > limit.RenderSide:
		return fmt.Errorf("%s is over the limit of %d pixels a side", text, limit.RenderSide)
	}
	s.Width, s.Height = width, height
	return nil
}
