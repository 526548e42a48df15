package viewport

import (
	"image/color"
	"math"

	"fyne.io/fyne/v2"

	"phonglab/editor/internal/control"
	"phonglab/internal/geom"
	"phonglab/presets/scene"
)

// projection converts between the world and places in the viewport.
type projection struct {
	scene.View
	width, height float64
	center        geom.Vec // what the lights are turned about: the object's centre, or the camera's pivot inside a room
	radius        float64
	covered       float32 // the height at the top that a notice hides
}

func projectionOf(s *scene.Scene, size fyne.Size) projection {
	center, radius := s.Bounds()
	// From inside the object, its centre may lie anywhere, even behind the camera.
	if eye, pivot := s.View().Eye, geom.From(s.Preset.Stage.Camera.Target); eye.Sub(center).Len() < radius ||
		eye.Sub(center).Dot(s.View().Back) < radius/2 {
		center, radius = pivot, min(radius, eye.Sub(pivot).Len()/2)
	}
	return projection{View: s.View(), width: float64(size.Width), height: float64(size.Height), center: center, radius: radius}
}

func (l projection) ray(at fyne.Position) geom.Ray {
	return l.Ray(float64(at.X), float64(at.Y), l.width, l.height)
}

func (l projection) depth(point geom.Vec) float64 { return l.Eye.Sub(point).Dot(l.Back) }

// near is the least depth that is drawn.
func (l projection) near() float64 { return l.radius / 20 }

func (l projection) place(point geom.Vec) fyne.Position {
	x, y, _ := l.Project(point.Add(l.Back.Scale(min(0, l.depth(point)-l.near()))), l.width, l.height)
	return fyne.NewPos(float32(x), float32(y))
}

// inView keeps a place far enough inside the edges to be grabbed.
func (l projection) inView(at fyne.Position) fyne.Position {
	const margin = 26
	return fyne.NewPos(max(margin, min(at.X, float32(l.width)-margin)), max(margin+l.covered, min(at.Y, float32(l.height)-margin)))
}

// atEdge is the place on the edge of the view that lies towards a point, or at the top for one straight behind.
func (l projection) atEdge(point geom.Vec) fyne.Position {
	offset := point.Sub(l.Eye)
	x, y := offset.Dot(l.Right), -offset.Dot(l.Up)
	if math.Hypot(x, y) <= 0.01*max(offset.Len(), l.radius) {
		x, y = 0, -1
	}
	stretch := 1 / max(math.Abs(x)/l.width, math.Abs(y)/l.height) / 2
	return l.inView(fyne.NewPos(float32(l.width/2+x*stretch), float32(l.height/2+y*stretch)))
}

func (l projection) sees(point geom.Vec) bool {
	return l.depth(point) > max(l.near(), l.depth(l.center)/4) && l.inView(l.place(point)) == l.place(point)
}

// pointSize is the length in the world of one unit of the viewport, at a point's depth.
func (l projection) pointSize(point geom.Vec) float64 {
	return max(l.depth(point), l.depth(l.center)/4, l.near()) / l.Focal(l.height)
}

// moved carries a point across the view, as far as the mouse has gone.
func (l projection) moved(point geom.Vec, by fyne.Position) geom.Vec {
	return point.Add(l.Right.Scale(float64(by.X)).Sub(l.Up.Scale(float64(by.Y))).Scale(l.pointSize(point)))
}

// slid is how far the mouse has carried a point along a unit direction. One that lies along the view follows the
// mouse upwards.
func (l projection) slid(point, direction geom.Vec, by fyne.Position) float64 {
	sight := point.Sub(l.Eye).Scale(1 / max(l.depth(point), l.near()))
	across := direction.Add(sight.Scale(direction.Dot(l.Back)))
	if !l.sees(point) {
		across = direction.Sub(l.Back.Scale(direction.Dot(l.Back)))
	}
	if across.Len() < 0.15 {
		across = l.Up
	}
	return l.moved(point, by).Sub(point).Dot(across) / across.Dot(across)
}

// line draws the part of a line that lies in front of the camera.
func (l projection) line(s *control.Sketch, from, to geom.Vec, ink color.Color, width float32) {
	if l.depth(from) > l.depth(to) {
		from, to = to, from
	}
	if l.depth(to) <= l.near() {
		return
	}
	if l.depth(from) < l.near() {
		from = from.Lerp(to, (l.near()-l.depth(from))/(l.depth(to)-l.depth(from)))
	}
	a, b := l.place(from), l.place(to)
	if max(a.X, b.X) > 0 && max(a.Y, b.Y) > 0 && min(a.X, b.X) < float32(l.width) && min(a.Y, b.Y) < float32(l.height) {
		s.Line(a, b, ink, width)
	}
}

// ring draws a circle, given two of its radii at right angles.
func (l projection) ring(s *control.Sketch, center, u, v geom.Vec, steps int, ink color.Color) {
	at := func(step int) geom.Vec {
		sin, cos := math.Sincos(2 * math.Pi * float64(step) / float64(steps))
		return center.Add(u.Scale(cos)).Add(v.Scale(sin))
	}
	for step := range steps {
		l.line(s, at(step), at(step+1), ink, 1)
	}
}

func pixelDistance(a, b fyne.Position) float64 { return math.Hypot(float64(a.X-b.X), float64(a.Y-b.Y)) }
