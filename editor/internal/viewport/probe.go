package viewport

import (
	"cmp"
	"image"
	"math"
	"slices"

	"fyne.io/fyne/v2"

	"phonglab/editor/document"
	"phonglab/editor/internal/control"
	"phonglab/editor/internal/shared"
	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/lighting"
	"phonglab/presets/scene"
)

// probe explains one point of the surface: its vectors where it lies, and its arithmetic in a readout.
type probe struct {
	*shared.State
	sketch  *control.Sketch
	readout *readout
	picture *stream
	work    background
	pointer fyne.Position
	pin     *sighting

	askedFor *scene.Scene
	askedAt  sighting
	scene    *scene.Scene // that the result is of
	result   lighting.Probe
	own      *presets.Color // what the user's shader draws there, if there is one
	redraws  int
}

// sighting is a point as one camera sees it. A pinned point keeps that viewer while the user walks round it.
type sighting struct {
	camera presets.Camera
	ray    geom.Ray
}

func (at sighting) trace(s *scene.Scene) lighting.Probe {
	return lighting.New(at.viewing(s)).Trace(at.ray)
}

func (at sighting) viewing(s *scene.Scene) *scene.Scene {
	p := s.Preset.Clone()
	p.Stage.Camera = at.camera
	return s.With(p)
}

func newProbe(state *shared.State, picture *stream) *probe {
	p := &probe{State: state, sketch: control.NewSketch(), picture: picture}
	p.readout = newReadout(func() { p.readout.show(p) })
	return p
}

// underPointer goes through the centre of the picture's pixel.
func (p *probe) underPointer() sighting {
	s, size := p.Scene(), p.picture.size
	scale := float32(size.X) / p.sketch.Size().Width
	x, y := math.Floor(float64(p.pointer.X*scale))+0.5, math.Floor(float64(p.pointer.Y*scale))+0.5
	return sighting{camera: s.Preset.Stage.Camera, ray: s.View().Ray(x, y, float64(size.X), float64(size.Y))}
}

func (p *probe) point(at fyne.Position) {
	p.pointer = at
	if p.pin == nil && p.Probing {
		p.show()
	}
}

// togglePin pins the point at a place. A click on the pin, or beside the object, frees it.
func (p *probe) togglePin(at fyne.Position) {
	onPin := p.pin != nil && pixelDistance(at, p.placeOfResult()) < 10
	p.pointer, p.pin = at, nil
	if seen := p.underPointer(); !onPin && seen.trace(p.Scene()).Hit {
		p.pin = &seen
	}
	p.show()
}

func (p *probe) placeOfResult() fyne.Position {
	return projectionOf(p.Scene(), p.sketch.Size()).place(geom.From(p.result.Position))
}

func (p *probe) show() {
	if !p.Probing || p.sketch.Size().IsZero() || p.picture.size.X == 0 {
		p.askedFor, p.scene, p.pin = nil, nil, nil
		p.sketch.Redraw(func() {})
		return
	}
	at := *cmp.Or(p.pin, new(p.underPointer()))
	if s := at.viewing(p.Scene()); at != p.askedAt || !s.Same(p.askedFor) || p.redraws != p.Redraws {
		p.askedFor, p.askedAt, p.redraws = s, at, p.Redraws
		size := p.picture.size
		p.work.run(func() func() {
			result := at.trace(s)
			x, y, _ := s.View().Project(at.ray.Origin.Add(at.ray.Direction), float64(size.X), float64(size.Y))
			own, drawn := p.OwnShader.Pixel(s, image.Pt(int(x), int(y)), size)
			return func() {
				p.scene, p.result, p.own = s, result, nil
				if drawn {
					p.own = &own
				}
				p.show()
			}
		})
	}
	p.readout.show(p)
	p.sketch.Redraw(func() {
		hint, dot := "Point at the object, and click to pin the point", gizmoWhite
		if p.pin != nil {
			hint, dot = "Drag to walk round the vectors. Click the pin to free it", gizmoSelected
		}
		if p.scene != nil && p.result.Hit {
			drawVectors(p.sketch, p.Scene(), p.result, p.explainedLight())
			p.sketch.Dot(p.placeOfResult(), 4, dot, gizmoDark, 1.5)
		}
		p.sketch.Tag(fyne.NewPos(p.sketch.Size().Width/2, p.sketch.Size().Height-14), hint, gizmoWhite)
	})
}

func (p *probe) explainedLight() lighting.Share {
	return lightToExplain(p.result, p.Doc.Selected(document.Lights))
}

// lightToExplain is the selected one if it is on, else the first that has a direction here.
func lightToExplain(result lighting.Probe, selected int) (share lighting.Share) {
	for _, each := range slices.Backward(result.Lights) {
		if each.Light == selected {
			return each
		}
		if each.ToLight != (presets.Vec3{}) || share.ToLight == (presets.Vec3{}) {
			share = each
		}
	}
	return share
}

// Readout is the probe's arithmetic, for the editor to place.
func (v *Viewport) Readout() fyne.CanvasObject { return v.probe.readout.Scroll }

// Annotator draws the pinned point's vectors over a picture of a scene. It is nil if no point is pinned.
func (v *Viewport) Annotator() func(*image.RGBA, *scene.Scene) {
	pin, light := v.probe.pin, v.state.Doc.Selected(document.Lights)
	if pin == nil {
		return nil
	}
	return func(picture *image.RGBA, s *scene.Scene) {
		result := pin.trace(s)
		if !result.Hit {
			return
		}
		fyne.DoAndWait(func() {
			sketch, size := control.NewSketch(), picture.Rect.Size()
			scale := max(1, float32(min(size.X, size.Y))/400) // large enough for a slide
			sketch.Resize(fyne.NewSize(float32(size.X)/scale, float32(size.Y)/scale))
			sketch.Redraw(func() { drawVectors(sketch, s, result, lightToExplain(result, light)) })
			control.Snapshot(picture, sketch, fyne.Position{}, scale)
		})
	}
}

// Reset forgets what was pinned in the last document.
func (v *Viewport) Reset() {
	v.probe.pin = nil
	v.ShowReference("", nil)
}
