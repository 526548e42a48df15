package window

import (
	"image"
	"image/color"
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"phonglab/app/internal/match"
	"phonglab/internal/geom"
)

// circlePicker shows a whole picture with a circle on it. Dragging inside the circle moves it, and dragging its rim
// or anywhere beyond resizes it.
type circlePicker struct {
	widget.BaseWidget
	thumbnail *canvas.Image
	ring      *canvas.Circle
	handle    *canvas.Circle
	pixels    image.Point // the picture's size
	circle    match.Circle

	dragging, resizing bool
	onChanged          func(finished bool)
}

func newCirclePicker(thumbnail image.Image, pixels image.Point, onChanged func(finished bool)) *circlePicker {
	accent := theme.Color(theme.ColorNamePrimary)
	p := &circlePicker{
		thumbnail: &canvas.Image{Image: thumbnail, FillMode: canvas.ImageFillContain}, pixels: pixels, onChanged: onChanged,
		ring:   &canvas.Circle{StrokeColor: accent, StrokeWidth: 1.5},
		handle: &canvas.Circle{FillColor: color.White, StrokeColor: accent, StrokeWidth: 1.5},
	}
	p.ExtendBaseWidget(p)
	return p
}

// place gives the picture's top left corner in the widget, and the size there of one of its pixels.
func (p *circlePicker) place() (corner fyne.Position, scale float32) {
	size := p.Size()
	scale = min(size.Width/float32(p.pixels.X), size.Height/float32(p.pixels.Y))
	return fyne.NewPos((size.Width-scale*float32(p.pixels.X))/2, (size.Height-scale*float32(p.pixels.Y))/2), scale
}

// fromCenter is a place's distance from the circle's centre, in the picture's pixels.
func (p *circlePicker) fromCenter(at fyne.Position) float64 {
	corner, scale := p.place()
	return math.Hypot(float64((at.X-corner.X)/scale)-p.circle.X, float64((at.Y-corner.Y)/scale)-p.circle.Y)
}

func (p *circlePicker) set(c match.Circle) {
	p.circle = c
	p.Refresh()
}

func (p *circlePicker) Dragged(event *fyne.DragEvent) {
	_, scale := p.place()
	before, c := event.Position.Subtract(event.Dragged), p.circle
	if !p.dragging {
		const rim = 8 // how near the rim counts as on it, on the screen
		p.dragging, p.resizing = true, p.fromCenter(before) > max(0.6*c.Radius, c.Radius-rim/float64(scale))
	}
	if p.resizing {
		c.Radius = geom.Clamp(c.Radius+p.fromCenter(event.Position)-p.fromCenter(before),
			match.SmallestRadius, 0.65*float64(min(p.pixels.X, p.pixels.Y)))
	} else {
		c.X = geom.Clamp(c.X+float64(event.Dragged.DX/scale), 0, float64(p.pixels.X))
		c.Y = geom.Clamp(c.Y+float64(event.Dragged.DY/scale), 0, float64(p.pixels.Y))
	}
	p.set(c)
	p.onChanged(false)
}

func (p *circlePicker) DragEnd() {
	p.dragging = false
	p.onChanged(true)
}

func (p *circlePicker) Cursor() desktop.Cursor { return desktop.CrosshairCursor }

func (p *circlePicker) CreateRenderer() fyne.WidgetRenderer { return circleRenderer{p} }

type circleRenderer struct{ picker *circlePicker }

func (r circleRenderer) Layout(size fyne.Size) {
	p := r.picker
	p.thumbnail.Resize(size)
	corner, scale := p.place()
	center, radius := corner.AddXY(scale*float32(p.circle.X), scale*float32(p.circle.Y)), scale*float32(p.circle.Radius)
	around := func(shape *canvas.Circle, center fyne.Position, radius float32) {
		shape.Position1, shape.Position2 = center.SubtractXY(radius, radius), center.AddXY(radius, radius)
		shape.Refresh()
	}
	around(p.ring, center, radius)
	around(p.handle, center.AddXY(radius*math.Sqrt2/2, radius*math.Sqrt2/2), 4)
}

func (r circleRenderer) MinSize() fyne.Size { return fyne.NewSquareSize(matchPane) }
func (r circleRenderer) Refresh()           { r.Layout(r.picker.Size()) }
func (r circleRenderer) Destroy()           {}

func (r circleRenderer) Objects() []fyne.CanvasObject {
	return []fyne.CanvasObject{r.picker.thumbnail, r.picker.ring, r.picker.handle}
}
