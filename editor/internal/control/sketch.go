package control

import (
	"image/color"
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/widget"
)

// Sketch is a drawing that is made anew each time, from objects that are kept.
type Sketch struct {
	widget.BaseWidget
	renderer Renderer
	lines    pool[canvas.Line]
	boxes    pool[canvas.Rectangle]
	texts    pool[canvas.Text]
}

type pool[T canvas.Line | canvas.Rectangle | canvas.Text] struct {
	all  []*T
	used int
}

func (p *pool[T]) next() *T {
	if p.used == len(p.all) {
		p.all = append(p.all, new(T))
	}
	p.used++
	return p.all[p.used-1]
}

// NewSketch makes an empty one.
func NewSketch() *Sketch {
	s := &Sketch{}
	s.ExtendBaseWidget(s)
	return s
}

func (s *Sketch) CreateRenderer() fyne.WidgetRenderer { return &s.renderer }

// Redraw replaces the drawing with what draw adds.
func (s *Sketch) Redraw(draw func()) {
	before := len(s.renderer.Parts)
	s.renderer.Parts, s.lines.used, s.boxes.used, s.texts.used = s.renderer.Parts[:0], 0, 0, 0
	draw()
	if before+len(s.renderer.Parts) > 0 {
		canvas.Refresh(s)
	}
}

// Line adds one.
func (s *Sketch) Line(from, to fyne.Position, ink color.Color, width float32) {
	line := s.lines.next()
	*line = canvas.Line{Position1: from, Position2: to, StrokeColor: ink, StrokeWidth: width}
	s.renderer.Parts = append(s.renderer.Parts, line)
}

// Arrow adds a line with a head at its second end.
func (s *Sketch) Arrow(from, to fyne.Position, ink color.Color, width float32) {
	s.Line(from, to, ink, width)
	back := math.Atan2(float64(from.Y-to.Y), float64(from.X-to.X))
	length := min(4+2.5*float64(width), math.Hypot(float64(from.X-to.X), float64(from.Y-to.Y))/2)
	for _, side := range []float64{-0.45, 0.45} {
		sin, cos := math.Sincos(back + side)
		s.Line(to, to.AddXY(float32(cos*length), float32(sin*length)), ink, width)
	}
}

// Box adds a rectangle with round corners.
func (s *Sketch) Box(at fyne.Position, size fyne.Size, corner float32, fill, edge color.Color, edgeWidth float32) {
	box := s.boxes.next()
	*box = canvas.Rectangle{FillColor: fill, StrokeColor: edge, StrokeWidth: edgeWidth, CornerRadius: corner}
	Put(box, at.X, at.Y, size.Width, size.Height)
	s.renderer.Parts = append(s.renderer.Parts, box)
}

// Dot adds a disc.
func (s *Sketch) Dot(center fyne.Position, radius float32, fill, edge color.Color, edgeWidth float32) {
	s.Box(center.SubtractXY(radius, radius), fyne.NewSquareSize(2*radius), radius, fill, edge, edgeWidth)
}

// SmallText is the size of a sketch's text.
const SmallText = 11

// Text adds a line whose left end, middle or right end is at a place.
func (s *Sketch) Text(at fyne.Position, align fyne.TextAlign, words string, ink color.Color) {
	text := s.texts.next()
	*text = canvas.Text{Text: words, Color: ink, TextSize: SmallText, Alignment: align}
	Put(text, at.X, at.Y-10, 0, 20)
	s.renderer.Parts = append(s.renderer.Parts, text)
}

// Tag adds light text on a dark label, which reads over any picture.
func (s *Sketch) Tag(center fyne.Position, words string, ink color.Color) {
	size := fyne.NewSize(fyne.MeasureText(words, SmallText, fyne.TextStyle{}).Width+10, 17)
	center.X = max(size.Width/2+2, min(center.X, s.Size().Width-size.Width/2-2))
	s.Box(center.SubtractXY(size.Width/2, size.Height/2), size, 4, color.NRGBA{R: 16, G: 16, B: 18, A: 200}, nil, 0)
	s.Text(center, fyne.TextAlignCenter, words, ink)
}
