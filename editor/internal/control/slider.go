package control

import (
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"

	"phonglab/internal/geom"
	"phonglab/internal/property"
)

// Slider picks a fraction from 0 to 1. Unlike Fyne's, showing a value never rounds it or reports it back.
type Slider struct {
	base
	OnMoved  func(fraction float64)
	OnEnded  func()
	fraction float64
}

// NewSlider makes one.
func NewSlider(guide Guide, moved func(fraction float64), ended func()) *Slider {
	s := &Slider{OnMoved: moved, OnEnded: ended}
	s.Name, s.Guide = "slider", guide
	s.ExtendBaseWidget(s)
	return s
}

// Display moves the thumb. NaN greys it, in the middle.
func (s *Slider) Display(fraction float64) {
	s.fraction = fraction
	s.Refresh()
}

const thumbSize = 12

func (s *Slider) moveTo(at fyne.Position) {
	s.OnMoved(geom.Clamp(float64((at.X-thumbSize/2)/(s.Size().Width-thumbSize)), 0, 1))
}

func (s *Slider) MouseDown(e *desktop.MouseEvent) {
	if e.Button == desktop.MouseButtonPrimary {
		canvasOf(s).Focus(s)
		s.moveTo(e.Position)
	}
}

func (s *Slider) MouseUp(*desktop.MouseEvent) { s.OnEnded() }
func (s *Slider) Dragged(e *fyne.DragEvent)   { s.moveTo(e.Position) }
func (s *Slider) DragEnd()                    { s.OnEnded() }
func (s *Slider) KeyDown(*fyne.KeyEvent)      {}
func (s *Slider) KeyUp(*fyne.KeyEvent)        { s.OnEnded() }

func (s *Slider) TypedKey(key *fyne.KeyEvent) {
	step := map[fyne.KeyName]float64{fyne.KeyPageUp: 0.1, fyne.KeyPageDown: -0.1, fyne.KeyHome: -1, fyne.KeyEnd: 1}[key.Name] + arrow(key)/100
	switch {
	case step == 0:
		passOn(s, key)
	case math.IsNaN(s.fraction):
		s.OnMoved(0.5)
	default:
		s.OnMoved(geom.Clamp(s.fraction+step, 0, 1))
	}
}

func (s *Slider) CreateRenderer() fyne.WidgetRenderer {
	track, filled, thumb := &canvas.Rectangle{}, &canvas.Rectangle{}, rounded(thumbSize/2)
	return (&Renderer{
		Parts: []fyne.CanvasObject{track, filled, thumb},
		Paint: func() {
			track.FillColor, filled.FillColor = theme.Color(theme.ColorNameInputBorder), theme.Color(theme.ColorNamePrimary)
			thumb.FillColor = theme.Color(theme.ColorNameForeground)
			if math.IsNaN(s.fraction) {
				thumb.FillColor = Quiet()
			}
			if s.focused || s.hovered {
				thumb.FillColor = filled.FillColor
			}
		},
		Arrange: func(size fyne.Size) {
			length, middle := size.Width-thumbSize, size.Height/2
			Put(track, thumbSize/2, middle-1, length, 2)
			filled.Hidden = math.IsNaN(s.fraction)
			if filled.Hidden {
				Put(thumb, length/2, middle-thumbSize/2, thumbSize, thumbSize)
				return
			}
			Put(filled, thumbSize/2, middle-1, length*float32(s.fraction), 2)
			Put(thumb, length*float32(s.fraction), middle-thumbSize/2, thumbSize, thumbSize)
		},
	}).Ready(s.Size())
}

// Scale maps a slider's fractions, from 0 to 1, to a property's numbers.
type Scale struct{ property.Property }

// Fraction is where a number lies; one beyond the slider's range lies at its end.
func (s Scale) Fraction(n float64) float64 {
	low, high := s.Slider.Min, s.Slider.Max
	if s.Log {
		n, low, high = math.Log(max(n, low)), math.Log(low), math.Log(high)
	}
	return geom.Clamp((n-low)/(high-low), 0, 1)
}

// Number is as round as a slider's precision allows. A logarithmic slider that would end at next to nothing ends at 0.
func (s Scale) Number(fraction float64) float64 {
	low, high := s.Slider.Min, s.Slider.Max
	n := geom.Round(low+fraction*(high-low), -int(math.Floor(math.Log10((high-low)/100))))
	if s.Log {
		n = Digits(low*math.Pow(high/low, fraction), 3)
		if fraction == 0 && high/low > 5000 && s.Limits.Min == 0 {
			return 0
		}
	}
	if s.Kind == property.Integer {
		return math.Round(n)
	}
	return n
}

// Nudged is a number moved by a fraction, which may carry it past the slider's range.
func (s Scale) Nudged(n, by float64) float64 {
	low, high := s.Slider.Min, s.Slider.Max
	moved := geom.Round(n+by*(high-low), -int(math.Floor(math.Log10((high-low)/200))))
	if s.Log {
		moved = Digits(n*math.Pow(high/low, by), 3)
	}
	return geom.Clamp(moved, s.Limits.Min, s.Limits.Max)
}
