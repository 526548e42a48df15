package viewport

import (
	"math"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"phonglab/editor/document"
	"phonglab/editor/internal/control"
	"phonglab/editor/internal/shared"
	"phonglab/presets/scene"
	"phonglab/preview"
)

// wipe shows the pinned look left of a line, from the same camera as the present one.
type wipe struct {
	control.Box
	state    *shared.State
	picture  *stream
	clip     *container.Clip
	line     *control.Sketch
	fraction float32
}

func newWipe(state *shared.State) *wipe {
	w := &wipe{state: state, picture: newStream(state, state.Aside), line: control.NewSketch(), fraction: 0.5}
	w.clip = control.NewClip(control.NewBox(control.Renderer{Parts: []fyne.CanvasObject{w.picture.raster}}))
	w.Renderer = control.Renderer{Parts: []fyne.CanvasObject{w.clip, w.line}, Arrange: w.arrange}
	w.ExtendBaseWidget(w)
	return w
}

func (w *wipe) arrange(size fyne.Size) {
	x, middle := float32(math.Round(float64(w.fraction*size.Width))), size.Height/2
	w.picture.raster.Resize(size)
	w.clip.Resize(fyne.NewSize(x, size.Height))
	w.line.Resize(size)
	w.line.Redraw(func() {
		w.line.Line(fyne.NewPos(x, 0), fyne.NewPos(x, size.Height), gizmoWhite, 1)
		w.line.Box(fyne.NewPos(x-4, middle-16), fyne.NewSize(8, 32), 4, gizmoWhite, gizmoDark, 1)
		w.line.Tag(fyne.NewPos(x-32, size.Height-20), "pinned", gizmoWhite)
		w.line.Tag(fyne.NewPos(x+24, size.Height-20), "now", gizmoWhite)
	})
}

func (w *wipe) show(options preview.Options) {
	pinned := w.state.Pinned
	if control.SetVisible(w, pinned != nil) && pinned == nil {
		w.picture.clear()
	}
	if pinned != nil {
		pinned = pinned.WithFit(w.state.Doc.Preset().Stage.Fit) // the camera is in the document's units
		seen := pinned.Preset.Clone()
		seen.Stage.Camera = w.state.Doc.Preset().Stage.Camera
		w.picture.show(pinned.With(seen).At(w.state.Doc.Time()), options)
	}
}

func (w *wipe) at(place fyne.Position) bool {
	return w.Visible() && math.Abs(float64(place.X-w.fraction*w.Size().Width)) < 8
}

func (w *wipe) moveTo(place fyne.Position) {
	w.fraction = max(0.01, min(place.X/w.Size().Width, 0.99))
	w.arrange(w.Size())
}

// newBlackHint gives the reason for a black object, once the edits pause.
func newBlackHint(state *shared.State) *shared.Card {
	hint := shared.NewCard("hint")
	hint.AtBottom = true
	var examined *scene.Scene
	var work background
	var said string
	pause := time.AfterFunc(time.Hour, func() {
		fyne.Do(func() {
			s := examined
			work.run(func() func() {
				reason := document.WhyBlack(s)
				if reason != "" {
					reason = "The object is black because " + reason + "."
				}
				return func() {
					if reason != said {
						said = reason
						hint.Display(reason)
					}
				}
			})
		})
	})
	state.Listen(func() {
		if s := state.Doc.Scene(); !s.Same(examined) {
			examined = s
			pause.Reset(250 * time.Millisecond)
		}
	})
	return hint
}

// newModeHint says which mode the viewport is in, and how to leave it.
func newModeHint(state *shared.State) *shared.Card {
	hint := shared.NewCard("mode")
	hint.AtBottom, hint.OnClosed = true, state.Escape
	state.Listen(func() {
		text := map[shared.Tool]string{
			shared.PlaceTool: "Click the surface that the light should hang on. Escape cancels.",
			shared.AimTool:   "Click the point that the light should shine at. Escape cancels.",
			shared.FlyTool:   "Flying: W, A, S and D move, Q and E go down and up, and Shift is faster. Drag to look around. Escape ends it.",
		}[state.Tool]
		if text == "" && state.Isolated() {
			text = "Some parts are shown alone. Escape shows the rest again."
		}
		if text != hint.Text() {
			hint.Display(text)
		}
	})
	return hint
}
