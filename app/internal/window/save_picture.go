package window

import (
	"context"
	"image"
	"strings"

	"fyne.io/fyne/v2"

	"phonglab/app/internal/figure"
	"phonglab/editor/document"
	"phonglab/preview"
)

// savePicture asks for a file, and then draws and writes it in the background. A notice, if there is one, follows.
func (w *window) savePicture(noun, stem, notice string, draw func(context.Context, *preview.Renderer) (*image.RGBA, error)) {
	w.chooseToSave("Save the "+noun, stem, ".png", func(path string) {
		ctx, cancel := context.WithCancel(context.Background())
		idle := w.editor.Busy("Drawing", func() float64 { return 0 }, cancel)
		go func() {
			defer cancel()
			renderer, err := w.backgroundRenderer()
			if err == nil {
				var drawn *image.RGBA
				if drawn, err = draw(ctx, renderer); err == nil {
					err = figure.WritePNG(path, drawn)
				}
			}
			cancelled := ctx.Err() != nil
			fyne.Do(func() {
				idle()
				if err == nil {
					w.editor.Tell("Saved " + path)
					if notice != "" {
						w.editor.Notify(notice)
					}
				} else if !cancelled {
					w.fail("The "+noun+" was not saved", err)
				}
			})
		}()
	})
}

func (w *window) onSaveMatcap() {
	s := w.doc.Scene()
	material := min(w.doc.Selected(document.Materials), len(s.Preset.Materials)-1) // the scene may still be loading
	losses := strings.Join(figure.MatcapLosses(s, material), " ")
	w.savePicture("matcap", w.workspace.Stem()+"-matcap", losses, func(ctx context.Context, renderer *preview.Renderer) (*image.RGBA, error) {
		return figure.Matcap(ctx, renderer, s, material,
			preview.Options{Width: figure.MatcapSize, Height: figure.MatcapSize, Samples: preview.DefaultSamples})
	})
}
