package editor

import (
	"context"
	"image"
	"image/draw"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"phonglab/editor/internal/control"
	"phonglab/editor/internal/panel"
	"phonglab/presets/scene"
	"phonglab/preview"
)

// Annotator gives a function that draws the pinned probe's vectors over a picture of a scene, or nil if no point is
// pinned. That function must be called off the window's goroutine.
func (e *Editor) Annotator() func(*image.RGBA, *scene.Scene) { return e.viewport.Annotator() }

// Plots draws the selected material's highlight and the selected light's falloff and cone, side by side in a width.
func (e *Editor) Plots(width int) *image.RGBA {
	const plotWidth, plotHeight = 300, 120
	charts := panel.Charts(e.state)
	scale := float32(width) / float32(max(2, len(charts))*plotWidth)
	picture := image.NewRGBA(image.Rect(0, 0, width, int(plotHeight*scale)))
	draw.Draw(picture, picture.Rect, image.NewUniform(theme.Color(theme.ColorNameBackground)), image.Point{}, draw.Src)
	margin := (float32(width)/scale - float32(len(charts)*plotWidth)) / 2
	for i, chart := range charts {
		plot := control.NewPlot()
		plot.Display(chart)
		control.Put(plot, margin+float32(i*plotWidth), 2, plotWidth, plotHeight-4)
		control.Snapshot(picture, plot, fyne.Position{}, scale)
	}
	return picture
}

// Draw draws a scene as the viewport does, which is with the user's own shader if the preset names one. It must be called
// off the window's goroutine.
func (e *Editor) Draw(ctx context.Context, with *preview.Renderer, s *scene.Scene, options preview.Options) (*image.RGBA, error) {
	return e.state.OwnShader.Draw(ctx, with, s, options)
}
