// Package viewport shows the scene, with its gizmos and the probe, and turns the mouse into edits.
package viewport

import (
	"image"
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"phonglab/editor/document"
	"phonglab/editor/internal/control"
	"phonglab/editor/internal/shared"
	"phonglab/internal/geom"
	"phonglab/presets/lighting"
	"phonglab/preview"
)

// Viewport is the picture, what is drawn over it, and what the mouse does there.
type Viewport struct {
	control.Box
	state     *shared.State
	picture   *stream
	gizmos    *gizmos
	probe     *probe
	wipe      *wipe
	reference *reference

	drag          func(at fyne.Position) // what the pressed button does
	pressed, last fyne.Position
	clicked       bool // the press may still turn out to be a click
}

const viewportHelp = "Drag to orbit, right-drag to pan, wheel to zoom. Shift-click the object to put the selected light's highlight there."

// New builds the viewport.
func New(state *shared.State) *Viewport {
	v := &Viewport{state: state, gizmos: newGizmos(state), wipe: newWipe(state), reference: newReference()}
	v.picture = newStream(func() (*preview.Renderer, error) { return state.Renderer, nil }, state.Report)
	v.probe = newProbe(state, v.picture)
	layers := []fyne.CanvasObject{v.wipe, v.gizmos.sketch, v.reference, v.probe.sketch, newBlackHint(state), state.Notice}
	over := control.NewBox(control.Renderer{Parts: layers, Arrange: func(size fyne.Size) {
		for _, layer := range layers {
			layer.Resize(size)
		}
	}})
	clip := control.NewClip(over)
	v.Renderer = control.Renderer{Parts: []fyne.CanvasObject{v.picture.raster, clip}, Arrange: func(size fyne.Size) {
		v.picture.raster.Resize(size)
		clip.Resize(size)
		v.show()
	}}
	v.Name = "viewport"
	v.ExtendBaseWidget(v)
	state.Listen(v.show)
	state.Status.Explain(viewportHelp)
	return v
}

func (v *Viewport) show() {
	options := preview.Options{Term: v.state.Term, MarkClipping: v.state.Clipping}
	v.picture.show(v.state.Doc.Scene(), options)
	v.wipe.show(options)
	v.gizmos.show()
	v.probe.show()
}

// PixelSize is the picture's size in the screen's own pixels.
func (v *Viewport) PixelSize() image.Point { return v.picture.size }

// Landmarks tells where each light's marker is, by the light's name.
func (v *Viewport) Landmarks() map[string]fyne.Position {
	places := map[string]fyne.Position{}
	for _, h := range v.gizmos.handles {
		if h.isMarker {
			places[shared.NameOr(v.state.Doc.Preset().Lights[h.light].Name, "Light", h.light)] = h.at
		}
	}
	return places
}

// Frame fits the object into the view.
func (v *Viewport) Frame() { v.state.Doc.Frame(float64(v.Size().Width / v.Size().Height)) }

func (v *Viewport) MouseDown(e *desktop.MouseEvent) {
	doc := v.state.Doc
	v.state.Window.Canvas().Unfocus()
	v.pressed, v.last, v.clicked = e.Position, e.Position, false
	switch grabbed := v.gizmos.at(e.Position); {
	case e.Button != desktop.MouseButtonPrimary:
		v.drag = func(at fyne.Position) {
			doc.Pan(float64((v.last.X-at.X)/v.Size().Height), float64((at.Y-v.last.Y)/v.Size().Height))
		}
	case e.Modifier&fyne.KeyModifierShift != 0:
		v.drag = v.placeHighlight
		v.placeHighlight(e.Position)
	case grabbed != nil:
		v.drag = v.gizmos.grab(*grabbed, e.Position)
	case v.wipe.at(e.Position):
		v.drag = v.wipe.moveTo
	default:
		const degreesPerPoint = 0.4
		v.clicked, v.drag = true, func(at fyne.Position) {
			doc.Orbit(degreesPerPoint*float64(v.last.X-at.X), degreesPerPoint*float64(at.Y-v.last.Y))
		}
	}
}

func (v *Viewport) Dragged(e *fyne.DragEvent) { v.dragTo(e.Position) }
func (v *Viewport) DragEnd()                  { v.release() }

func (v *Viewport) dragTo(at fyne.Position) {
	if v.drag != nil {
		v.drag(at)
		v.last, v.clicked = at, v.clicked && pixelDistance(at, v.pressed) < 4
	}
}

func (v *Viewport) MouseUp(e *desktop.MouseEvent) {
	switch {
	case v.clicked && v.state.Probing:
		v.probe.pin(e.Position)
	case v.clicked:
		if hit := v.pick(e.Position); hit.Hit {
			v.state.Choose(document.Materials, hit.Material)
		}
	}
	v.release()
}

func (v *Viewport) release() {
	v.drag, v.clicked = nil, false
	v.state.Doc.Finish()
	v.gizmos.release()
}

func (v *Viewport) MouseIn(e *desktop.MouseEvent) { v.MouseMoved(e) }
func (v *Viewport) MouseOut()                     { v.gizmos.hover(fyne.NewPos(-100, -100), "") }

func (v *Viewport) MouseMoved(e *desktop.MouseEvent) {
	if e.Button == desktop.MouseButtonSecondary { // Fyne reports no drag for this button
		v.dragTo(e.Position)
		return
	}
	if e.Button == 0 {
		v.last = e.Position
		v.probe.point(e.Position)
		v.state.Status.Explain(v.gizmos.hover(e.Position, viewportHelp))
	}
}

func (v *Viewport) Cursor() desktop.Cursor {
	switch {
	case v.gizmos.at(v.last) != nil:
		return desktop.PointerCursor
	case v.wipe.at(v.last):
		return desktop.HResizeCursor
	case v.state.Probing:
		return desktop.CrosshairCursor
	}
	return desktop.DefaultCursor
}

func (v *Viewport) Scrolled(e *fyne.ScrollEvent) {
	factor := math.Exp(-geom.Clamp(float64(e.Scrolled.DY), -100, 100) / 220)
	if !v.gizmos.scroll(e.Position, factor) {
		v.state.Doc.Zoom(factor)
	}
}

// pick finds the mesh under a place. It leaves out the lights and the ground, which would only take time.
func (v *Viewport) pick(at fyne.Position) lighting.Probe {
	s := v.state.Doc.Scene()
	bare := s.Preset.Clone()
	bare.Lights, bare.Stage.Ground = nil, false
	return lighting.New(s.With(bare)).Trace(projectionOf(s, v.Size()).ray(at))
}

func (v *Viewport) placeHighlight(at fyne.Position) {
	if hit := v.pick(at); hit.Hit {
		v.state.Panel = shared.LightsPanel
		v.state.Report(v.state.Doc.PlaceHighlight(geom.From(hit.Position), geom.From(hit.Normal), geom.From(hit.ToViewer)))
	}
}
