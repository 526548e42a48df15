package app

import (
	"context"

	"fyne.io/fyne/v2"

	"phonglab/preview"
)

func (w *window) onSavePicture() {
	w.chooseToSave("Save the picture", w.workspace.Stem(), ".png", func(path string) {
		s, options := w.doc.Scene(), w.editor.Picture()
		options.Samples = 2 * preview.DefaultSamples
		ctx, cancel := context.WithCancel(context.Background())
		idle := w.editor.Busy("Drawing", func() float64 { return 0 }, cancel)
		go func() {
			defer cancel()
			renderer, err := w.backgroundRenderer()
			if err == nil {
				if options.Into, err = renderer.Draw(ctx, s, options); err == nil {
					err = writePNG(path, options.Into)
				}
			}
			cancelled := ctx.Err() != nil
			fyne.Do(func() {
				if idle(); err == nil {
					w.editor.Tell("Saved " + path)
				} else if !cancelled {
					w.fail("The picture was not saved", err)
				}
			})
		}()
	})
}
