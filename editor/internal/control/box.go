// Package control holds the editor's own small widgets. Fyne repaints the whole window for every picture of a drag,
// so these draw with as few objects as they can.
package control

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Height is that of a row of controls.
const Height = 24

// Guide is told when a control is pointed at or gains the focus, so that it can be explained.
type Guide func(focused bool)

func (g Guide) tell(focused bool) {
	if g != nil {
		g(focused)
	}
}

// Renderer is a widget's renderer made of functions. Its fixed minimum size spares Fyne a walk over the objects.
type Renderer struct {
	Parts   []fyne.CanvasObject
	Minimum fyne.Size
	Arrange func(fyne.Size)
	Paint   func() // sets what depends on the theme

	size fyne.Size
}

func (r *Renderer) Destroy()                     {}
func (r *Renderer) MinSize() fyne.Size           { return r.Minimum }
func (r *Renderer) Objects() []fyne.CanvasObject { return r.Parts }

func (r *Renderer) Layout(size fyne.Size) {
	r.size = size
	if r.Arrange != nil {
		r.Arrange(size)
	}
}

func (r *Renderer) Refresh() {
	if r.Paint != nil {
		r.Paint()
	}
	r.Layout(r.size)
	for _, part := range r.Parts {
		part.Refresh()
	}
}

// Ready paints and lays out a new renderer. Fyne drops the renderer of a widget that has been out of sight for a
// minute, and does not lay the next one out.
func (r *Renderer) Ready(size fyne.Size) fyne.WidgetRenderer {
	if r.Paint != nil {
		r.Paint()
	}
	if !size.IsZero() {
		r.Layout(size)
	}
	return r
}

// named lets a test find a control wherever the layout puts it.
type named struct{ Name string }

// AccessibilityLabel is the control's name, or empty.
func (n *named) AccessibilityLabel() string { return n.Name }

// Box is a widget that only arranges others.
type Box struct {
	widget.BaseWidget
	named
	Renderer Renderer
}

// NewBox makes one.
func NewBox(renderer Renderer) *Box {
	b := &Box{Renderer: renderer}
	b.ExtendBaseWidget(b)
	return b
}

func (b *Box) CreateRenderer() fyne.WidgetRenderer { return b.Renderer.Ready(b.Size()) }

// NewClip is Fyne's, which ignores Resize until it has been extended.
func NewClip(content fyne.CanvasObject) *container.Clip {
	clip := container.NewClip(content)
	clip.ExtendBaseWidget(clip)
	return clip
}

// Put moves and sizes an object.
func Put(object fyne.CanvasObject, x, y, width, height float32) {
	object.Move(fyne.NewPos(x, y))
	object.Resize(fyne.NewSize(width, height))
}

// SetVisible does nothing where nothing changes; Show and Hide always repaint.
func SetVisible(object fyne.CanvasObject, visible bool) (changed bool) {
	switch {
	case object.Visible() == visible:
		return false
	case visible:
		object.Show()
	default:
		object.Hide()
	}
	return true
}

// SetText repaints only where the text changes.
func SetText(text *canvas.Text, to string) {
	if text.Text != to {
		text.Text = to
		text.Refresh()
	}
}

// Fit shortens text to a width.
func Fit(text string, width, size float32) string {
	runes := []rune(text)
	for full := fyne.MeasureText(text, size, fyne.TextStyle{}).Width; full > width && len(runes) > 0; {
		runes = runes[:min(len(runes)-1, int(float32(len(runes))*max(width, 0)/full)+1)]
		text = string(runes) + "…"
		full = fyne.MeasureText(text, size, fyne.TextStyle{}).Width
	}
	return text
}

// Quiet is the colour of text that should not draw the eye.
func Quiet() color.Color { return theme.Color(theme.ColorNamePlaceHolder) }

func rounded(radius float32) *canvas.Rectangle { return &canvas.Rectangle{CornerRadius: radius} }

func outline(r *canvas.Rectangle, focused bool) {
	r.StrokeColor, r.StrokeWidth = theme.Color(theme.ColorNamePrimary), 0
	if focused {
		r.StrokeWidth = 1.5
	}
}

func canvasOf(object fyne.CanvasObject) fyne.Canvas {
	return fyne.CurrentApp().Driver().CanvasForObject(object)
}

// passOn hands a key that a control has no use for to the window.
func passOn(from fyne.CanvasObject, key *fyne.KeyEvent) {
	if c := canvasOf(from); c != nil && c.OnTypedKey() != nil {
		c.OnTypedKey()(key)
	}
}

// base is a control that can be pointed at, and reached by Tab.
type base struct {
	widget.BaseWidget
	named
	Guide            Guide
	focused, hovered bool
}

func (b *base) TypedRune(rune)                 {}
func (b *base) MouseMoved(*desktop.MouseEvent) {}

func (b *base) FocusGained() {
	b.focused = true
	b.Refresh()
	b.Guide.tell(true)
}

func (b *base) FocusLost() {
	b.focused = false
	b.Refresh()
}

func (b *base) MouseIn(*desktop.MouseEvent) {
	b.hovered = true
	b.Refresh()
	b.Guide.tell(false)
}

func (b *base) MouseOut() {
	b.hovered = false
	b.Refresh()
}

// commitTyping ends any typing before a click has its effect, so that the text goes to the thing that it was typed for.
func commitTyping(clicked fyne.CanvasObject) {
	if c := canvasOf(clicked); c != nil {
		c.Unfocus()
	}
}

// arrow is 1 for right and up, −1 for left and down, and else 0.
func arrow(key *fyne.KeyEvent) float64 {
	switch key.Name {
	case fyne.KeyRight, fyne.KeyUp:
		return 1
	case fyne.KeyLeft, fyne.KeyDown:
		return -1
	}
	return 0
}
