// Package viewport shows the scene, with its gizmos and the probe, and turns the mouse into edits.
package viewport

import (
	"image"

	"fyne.io/fyne/v2"

	"phonglab/editor/internal/control"
	"phonglab/editor/internal/parts"
	"phonglab/editor/internal/shared"
	"phonglab/internal/plain"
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

	dropTag *control.Sketch
	mouse
}

// New builds the viewport.
func New(state *shared.State) *Viewport {
	v := &Viewport{state: state, gizmos: newGizmos(state), wipe: newWipe(state), reference: newReference(), dropTag: control.NewSketch()}
	v.picture = newStream(state, func() (*preview.Renderer, error) { return state.Renderer, nil })
	v.probe = newProbe(state, v.picture)
	layers := []fyne.CanvasObject{v.wipe, v.gizmos.sketch, v.reference, v.probe.sketch,
		newBlackHint(state), newModeHint(state), state.Notice, v.dropTag}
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
	v.listenForFlying()
	state.PartAt = v.PartAt
	state.Listen(v.show)
	state.Status.Explain(viewportHelp)
	return v
}

func (v *Viewport) show() {
	options := preview.Options{Term: v.state.Term, MarkClipping: v.state.Clipping, Wireframe: v.state.Wireframe}
	v.wipe.show(options)
	options.Outline = v.state.Outline()
	if part := v.showDrop(); part != nil {
		options.Outline = part
	}
	v.picture.show(v.state.Scene(), options)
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

// Frame fits the selected parts into the view, or the whole object if none is selected.
func (v *Viewport) Frame() {
	if selected := v.state.SelectedParts(); len(selected) > 0 && len(selected) < len(v.state.Parts()) {
		if center, radius := parts.Bounds(v.state.Doc.WithoutSolo(), selected); radius > 0 {
			v.state.Doc.FrameSphere(center, radius, v.aspect())
			return
		}
	}
	v.FrameAll()
}

// FrameAll fits the whole object into the view.
func (v *Viewport) FrameAll() { v.state.Doc.Frame(v.aspect()) }

func (v *Viewport) aspect() float64 { return float64(v.Size().Width / v.Size().Height) }

// showDrop labels the pointer while a material is dragged from the library, and gives the parts that it would go to.
func (v *Viewport) showDrop() *preview.Selection {
	dragged := v.state.Dragged
	v.dropTag.Redraw(func() {
		if dragged == nil {
			return
		}
		text := "Drop " + dragged.Title + " on a part"
		if targets := dragged.Parts; targets != nil && len(targets.Parts) == 1 {
			text = dragged.Title + " → " + shared.PartName(v.state.Parts(), targets.Parts[0])
		} else if targets != nil {
			text = dragged.Title + " → " + plain.Count(len(targets.Parts), "part")
		}
		v.dropTag.Tag(dragged.At.Subtract(fyne.CurrentApp().Driver().AbsolutePositionForObject(v)).AddXY(0, -20), text, gizmoWhite)
	})
	if dragged == nil {
		return nil
	}
	return dragged.Parts
}
