package control

import (
	"image"
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
	"github.com/srwiley/rasterx"
	"golang.org/x/image/math/fixed"

	"phonglab/internal/geom"
)

// Chart is what a plot shows.
type Chart struct {
	X, Y     Axis
	Curves   []Curve
	Band     [2]float64 // a stretch of X that is marked
	BandName string
}

// Axis runs from From to To.
type Axis struct {
	Name     string
	From, To float64
}

// Curve is a function of x. A faint one is there for comparison.
type Curve struct {
	Name  string
	Faint bool
	At    func(x float64) float64
}

func (c Curve) ink() color.Color {
	if c.Faint {
		return Quiet()
	}
	return theme.Color(theme.ColorNamePrimary)
}

// Plot draws a chart. Its curves are one picture, where a line for each step would be slow to repaint.
type Plot struct {
	widget.BaseWidget
	chart Chart
}

// NewPlot makes an empty one.
func NewPlot() *Plot {
	p := &Plot{}
	p.ExtendBaseWidget(p)
	return p
}

// Display replaces the chart.
func (p *Plot) Display(chart Chart) {
	p.chart = chart
	p.Refresh()
}

func (p *Plot) CreateRenderer() fyne.WidgetRenderer {
	curves, frame := canvas.NewRaster(p.drawCurves), NewSketch()
	curves.ScaleMode = canvas.ImageScalePixels
	return (&Renderer{Parts: []fyne.CanvasObject{frame, curves}, Minimum: fyne.NewSize(200, 112), Arrange: func(size fyne.Size) {
		Put(curves, 34, 22, size.Width-44, size.Height-42)
		frame.Resize(size)
		frame.Redraw(func() { p.drawFrame(frame, curves.Position(), curves.Size()) })
	}}).Ready(p.Size())
}

func (p *Plot) drawFrame(s *Sketch, corner fyne.Position, size fyne.Size) {
	c := p.chart
	s.Box(corner, size, 0, theme.Color(theme.ColorNameInputBackground), nil, 0)
	across := func(x float64) float32 { return size.Width * float32(geom.Clamp((x-c.X.From)/(c.X.To-c.X.From), 0, 1)) }
	if left, right := across(c.Band[0]), across(c.Band[1]); right > left {
		s.Box(corner.AddXY(left, 0), fyne.NewSize(right-left, size.Height), 0, theme.Color(theme.ColorNameSelection), nil, 0)
		s.Text(corner.AddXY(max(20, min((left+right)/2, size.Width-20)), size.Height-9), fyne.TextAlignCenter, c.BandName, Quiet())
	}
	s.Text(corner.AddXY(0, -10), fyne.TextAlignLeading, c.Y.Name, Quiet())
	s.Text(corner.AddXY(-4, 4), fyne.TextAlignTrailing, Short(c.Y.To), Quiet())
	s.Text(corner.AddXY(-4, size.Height-4), fyne.TextAlignTrailing, Short(c.Y.From), Quiet())
	s.Text(corner.AddXY(0, size.Height+9), fyne.TextAlignLeading, Short(c.X.From), Quiet())
	s.Text(corner.AddXY(size.Width/2, size.Height+9), fyne.TextAlignCenter, c.X.Name, Quiet())
	s.Text(corner.AddXY(size.Width, size.Height+9), fyne.TextAlignTrailing, Short(c.X.To), Quiet())
	for i, curve := range c.Curves {
		if curve.Name != "" {
			s.Text(corner.AddXY(size.Width-40*float32(i), -10), fyne.TextAlignTrailing, curve.Name, curve.ink())
		}
	}
}

func (p *Plot) drawCurves(width, height int) image.Image {
	width, height = max(width, 1), max(height, 1)
	picture, c := image.NewRGBA(image.Rect(0, 0, width, height)), p.chart
	pen := rasterx.NewStroker(width, height, rasterx.NewScannerGV(width, height, picture, picture.Rect))
	thickness := float64(height) / 40
	pen.SetStroke(fixed.Int26_6(64*thickness), 0, rasterx.ButtCap, nil, rasterx.FlatGap, rasterx.Bevel)
	const steps = 160
	for _, curve := range c.Curves {
		for i := range steps + 1 {
			fraction := float64(i) / steps
			up := geom.Clamp((curve.At(c.X.From+fraction*(c.X.To-c.X.From))-c.Y.From)/(c.Y.To-c.Y.From), 0, 1.1)
			if point := rasterx.ToFixedP(fraction*float64(width), thickness/2+(1-up)*(float64(height)-thickness)); i == 0 {
				pen.Start(point)
			} else {
				pen.Line(point)
			}
		}
		pen.Stop(false)
		pen.SetColor(curve.ink())
		pen.Draw()
		pen.Clear()
	}
	return picture
}
