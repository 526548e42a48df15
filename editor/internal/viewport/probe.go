package viewport

import (
	"image"
	"image/color"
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

// probe explains one pixel: its vectors where it lies, and its arithmetic in a table.
type probe struct {
	*shared.State
	sketch  *control.Sketch
	picture *stream
	work    background
	at      fyne.Position
	pinned  bool

	asked  *scene.Scene
	pixel  image.Point
	scene  *scene.Scene // that the result is of
	result lighting.Probe
}

var lightInk, probeBackground = color.NRGBA{R: 255, G: 215, B: 80, A: 255}, color.NRGBA{R: 20, G: 20, B: 22, A: 230}

func newProbe(state *shared.State, picture *stream) *probe {
	return &probe{State: state, sketch: control.NewSketch(), picture: picture}
}

func (p *probe) point(at fyne.Position) {
	if !p.pinned {
		p.at = at
		p.show()
	}
}

func (p *probe) pin(at fyne.Position) {
	p.at, p.pinned = at, !p.pinned || pixelDistance(at, p.at) > 10
	p.show()
}

func (p *probe) show() {
	if !p.Probing || p.sketch.Size().IsZero() {
		p.asked, p.scene, p.pinned = nil, nil, false
		p.sketch.Redraw(func() {})
		return
	}
	s, size := p.Scene(), p.picture.size
	scale := float32(size.X) / p.sketch.Size().Width
	if pixel := image.Pt(int(p.at.X*scale), int(p.at.Y*scale)); pixel != p.pixel || !s.Same(p.asked) {
		p.asked, p.pixel = s, pixel
		p.work.run(func() func() {
			result := lighting.New(s).Probe(pixel.X, pixel.Y, size.X, size.Y)
			return func() {
				p.scene, p.result = s, result
				p.show()
			}
		})
	}
	p.sketch.Redraw(func() {
		if p.scene != nil && p.result.Hit {
			p.drawVectors()
			p.drawEquation(p.drawTable())
		} else {
			p.sketch.Tag(fyne.NewPos(p.sketch.Size().Width/2, p.sketch.Size().Height-24), "Point at the object to see why it has its colour", gizmoWhite)
		}
	})
}

// explainedLight is the light whose vectors are drawn: the selected one if it has a direction here, else the first that has.
func (p *probe) explainedLight() (share lighting.Share) {
	for _, each := range slices.Backward(p.result.Lights) {
		if each.ToLight == (presets.Vec3{}) {
			continue
		}
		if share = each; each.Light == p.Doc.Selected(document.Lights) {
			break
		}
	}
	return share
}

func (p *probe) drawVectors() {
	proj, from := projectionOf(p.scene, p.sketch.Size()), geom.From(p.result.Position)
	n, v, l := geom.From(p.result.Normal), geom.From(p.result.ToViewer), geom.From(p.explainedLight().ToLight).Unit()
	arrows := []struct {
		name      string
		direction geom.Vec
		ink       color.NRGBA
	}{
		{"n", n, color.NRGBA{R: 120, G: 230, B: 130, A: 255}}, {"v", v, gizmoWhite}, {"l", l, lightInk},
		{"r", l.Mirror(n), color.NRGBA{R: 255, G: 130, B: 120, A: 255}}, {"h", l.Add(v).Unit(), color.NRGBA{R: 130, G: 200, B: 255, A: 255}},
	}
	if l == (geom.Vec{}) {
		arrows = arrows[:2]
	}
	// A vector that points at the viewer has no length on the screen; its label goes on the side away from the light.
	offset := float32(math.Copysign(19, l.Dot(proj.Up)))
	spare := p.at.AddXY(0, offset/2)
	for i, arrow := range arrows {
		// Each has its own length, so that labels stay apart where vectors nearly meet.
		tip := from.Add(arrow.direction.Scale(float64(190-20*i) * proj.pointSize(from)))
		proj.line(p.sketch, from, tip, gizmoDark, 4)
		proj.line(p.sketch, from, tip, arrow.ink, 2)
		if at := proj.place(tip); pixelDistance(at, p.at) > 45 {
			p.sketch.Tag(at, arrow.name, arrow.ink)
		} else {
			spare.Y += offset
			p.sketch.Tag(spare, arrow.name+", towards you", arrow.ink)
		}
	}
	dot := gizmoWhite
	if p.pinned {
		dot = gizmoSelected
	}
	p.sketch.Dot(proj.place(from), 4, dot, gizmoDark, 1.5)
}

// background runs slow work off the window's goroutine, one piece at a time. Of those that wait, only the newest runs.
type background struct {
	busy    bool
	waiting func() func()
}

// run calls work, and then on the window's goroutine the function that work returns.
func (b *background) run(work func() (then func())) {
	if b.busy {
		b.waiting = work
		return
	}
	b.busy, b.waiting = true, nil
	go func() {
		then := work()
		fyne.Do(func() {
			then()
			if b.busy = false; b.waiting != nil {
				b.run(b.waiting)
			}
		})
	}()
}
