package app

import (
	"context"
	"image"
	"strings"

	"phonglab/app/internal/match"
	"phonglab/editor/document"
	"phonglab/presets/scene"
	"phonglab/preview"
)

// matcapSize is the size of Blender's own matcaps.
const matcapSize = 512

func drawMatcap(ctx context.Context, renderer *preview.Renderer, s *scene.Scene, material int, options preview.Options) (*image.RGBA, error) {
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

func matcapLosses(s *scene.Scene, material int) (losses []string) {
	if s.Textures[material] != (scene.Textures{}) {
		losses = append(losses, "A matcap cannot hold maps, so it shows their average colour and no bumps.")
	}
	if s.Transparent(material) {
		losses = append(losses, "A matcap is opaque, so the material's opacity is left out.")
	}
	return losses
}

func (w *window) onSaveMatcap() {
	s := w.doc.Scene()
	material := min(w.doc.Selected(document.Materials), len(s.Preset.Materials)-1) // the scene may still be loading
	losses := strings.Join(matcapLosses(s, material), " ")
	w.savePicture("matcap", w.workspace.Stem()+"-matcap", losses, func(ctx context.Context, renderer *preview.Renderer) (*image.RGBA, error) {
		return drawMatcap(ctx, renderer, s, material, preview.Options{Width: matcapSize, Height: matcapSize, Samples: preview.DefaultSamples})
	})
}
