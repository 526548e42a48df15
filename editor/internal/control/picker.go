package control

import (
	"image"
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"
	"github.com/lucasb-eyer/go-colorful"

	"phonglab/internal/geom"
	"phonglab/presets"
)

// OnScreen is how a colour of a preset shows. One that is brighter than white keeps its hue.
func OnScreen(c presets.Color, space presets.ColorSpace) colorful.Color {
	c = c.Scale(1/max(1, c.Max())).Convert(space, presets.Direct)
	return colorful.Color{R: c[0], G: c[1], B: c[2]}.Clamped()
}

// Picker is a square of saturation and value, over a strip of hues.
type Picker struct {
	base
	moved func(shown presets.Color)
	ended func()

	hue, saturation, value float64
	onStrip                bool // the press began there
}

// NewPicker makes one.
func NewPicker(guide Guide, moved func(shown presets.Color), ended func()) *Picker {
	p := &Picker{moved: moved, ended: ended}
	p.Name, p.Guide = "picker", guide
	p.ExtendBaseWidget(p)
	return p
}

// Display moves the marks. A grey has no hue, and black no saturation, so those marks stay where they are.
func (p *Picker) Display(c colorful.Color) {
	if c.DistanceRgb(colorful.Hsv(p.hue, p.saturation, p.value)) < 0.003 {
		return
	}
	hue, saturation, value := c.Hsv()
	p.value = value
	if value > 0 {
		p.saturation = saturation
	}
	if saturation > 0 {
		p.hue = hue
	}
	p.Refresh()
}

const stripHeight, stripGap = 12, 5

func (p *Picker) pick(hue, saturation, value float64) {
	p.hue, p.saturation, p.value = geom.Clamp(hue, 0, 359.9), geom.Clamp(saturation, 0, 1), geom.Clamp(value, 0, 1)
	p.Refresh()
	c := colorful.Hsv(p.hue, p.saturation, p.value)
	p.moved(presets.Color{c.R, c.G, c.B})
}

func (p *Picker) moveTo(at fyne.Position) {
	across := float64(at.X / p.Size().Width)
	if p.onStrip {
		p.pick(360*across, p.saturation, p.value)
	} else {
		p.pick(p.hue, across, 1-float64(at.Y/(p.Size().Height-stripHeight-stripGap)))
	}
}

func (p *Picker) MouseDown(e *desktop.MouseEvent) {
	if e.Button == desktop.MouseButtonPrimary {
		commitTyping(p)
		p.onStrip = e.Position.Y > p.Size().Height-stripHeight-stripGap/2
		p.moveTo(e.Position)
	}
}

func (p *Picker) MouseUp(*desktop.MouseEvent) { p.ended() }
func (p *Picker) Dragged(e *fyne.DragEvent)   { p.moveTo(e.Position) }
func (p *Picker) DragEnd()                    { p.ended() }
func (p *Picker) KeyDown(*fyne.KeyEvent)      {}
func (p *Picker) KeyUp(*fyne.KeyEvent)        { p.ended() }

func (p *Picker) TypedKey(key *fyne.KeyEvent) {
	switch key.Name {
	case fyne.KeyLeft, fyne.KeyRight:
		p.pick(p.hue, p.saturation+arrow(key)/50, p.value)
	case fyne.KeyUp, fyne.KeyDown:
		p.pick(p.hue, p.saturation, p.value+arrow(key)/50)
	case fyne.KeyPageUp:
		p.pick(p.hue+6, p.saturation, p.value)
	case fyne.KeyPageDown:
		p.pick(p.hue-6, p.saturation, p.value)
	default:
		passOn(p, key)
	}
}

// gradient is a small picture that the canvas stretches smoothly.
func gradient(width, height int, at func(x, y float64) colorful.Color) *canvas.Raster {
	raster := canvas.NewRaster(func(int, int) image.Image {
		picture := image.NewRGBA(image.Rect(0, 0, width, height))
		for i := range width * height {
			r, g, b := at((float64(i%width)+0.5)/float64(width), (float64(i/width)+0.5)/float64(height)).RGB255()
			copy(picture.Pix[4*i:], []byte{r, g, b, 255})
		}
		return picture
	})
	raster.ScaleMode = canvas.ImageScaleFastest
	return raster
}

func (p *Picker) CreateRenderer() fyne.WidgetRenderer {
	square := gradient(48, 32, func(x, y float64) colorful.Color { return colorful.Hsv(p.hue, x, 1-y) })
	strip := gradient(120, 1, func(x, _ float64) colorful.Color { return colorful.Hsv(360*x, 1, 1) })
	ring, bar := rounded(6), rounded(2)
	return (&Renderer{
		Parts: []fyne.CanvasObject{square, strip, ring, bar},
		Paint: func() {
			ring.FillColor, ring.StrokeColor, ring.StrokeWidth = colorful.Hsv(p.hue, p.saturation, p.value), color.White, 2
			bar.FillColor, bar.StrokeColor, bar.StrokeWidth = color.White, color.Gray{Y: 60}, 1
			if p.focused {
				outline(ring, true)
			}
		},
		Arrange: func(size fyne.Size) {
			height := size.Height - stripHeight - stripGap
			Put(square, 0, 0, size.Width, height)
			Put(strip, 0, height+stripGap, size.Width, stripHeight)
			Put(ring, float32(p.saturation)*size.Width-6, float32(1-p.value)*height-6, 12, 12)
			Put(bar, float32(p.hue/360)*size.Width-2.5, height+stripGap-2, 5, stripHeight+4)
		},
	}).Ready(p.Size())
}
