package shared

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"phonglab/editor/internal/control"
	"phonglab/internal/plain"
)

// Card is a sentence or two that floats over the viewport, with buttons. It lies over the top of the room that it is
// given, or over the bottom.
type Card struct {
	control.Box
	AtBottom  bool
	OnClosed  func() // by its own button
	onChanged func()
	back      *canvas.Rectangle
	label     *widget.Label
	buttons   []fyne.CanvasObject
}

// NewCard makes an empty one.
func NewCard(name string) *Card {
	c := &Card{onChanged: func() {}, OnClosed: func() {}, back: &canvas.Rectangle{CornerRadius: 6, StrokeWidth: 1},
		label: &widget.Label{Wrapping: fyne.TextWrapWord}}
	c.Renderer = control.Renderer{Arrange: c.arrange, Paint: func() {
		c.back.FillColor, c.back.StrokeColor = theme.Color(theme.ColorNameOverlayBackground), theme.Color(theme.ColorNameInputBorder)
	}}
	c.Name = name
	c.ExtendBaseWidget(c)
	return c
}

func (c *Card) Display(text string, offers ...Offer) {
	if text == "" && c.label.Text == "" {
		return
	}
	c.label.Text, c.buttons, c.Renderer.Parts = text, nil, nil
	if text != "" {
		for i, offer := range offers {
			c.buttons = append(c.buttons, control.NewButton(offer.Label, nil, control.Filled, nil, func() {
				if offer.Answers != "" {
					c.Display(plain.OneLine(strings.Replace(text, offer.Answers, "", 1)), slices.Delete(slices.Clone(offers), i, i+1)...)
				} else {
					c.Display("")
				}
				offer.Accept()
			}))
		}
		c.buttons = append(c.buttons, control.NewButton("", theme.CancelIcon(), control.Faint, nil, func() {
			c.Display("")
			c.OnClosed()
		}).Named("Close"))
		c.Renderer.Parts = append([]fyne.CanvasObject{c.back, c.label}, c.buttons...)
	}
	c.Refresh()
	canvas.Refresh(c)
	c.onChanged()
}

// Text is what the card says.
func (c *Card) Text() string { return c.label.Text }

// Depth is how far down the card reaches.
func (c *Card) Depth() float32 {
	if c.label.Text == "" {
		return 0
	}
	return c.back.Position().Y + c.back.Size().Height
}

func (c *Card) arrange(room fyne.Size) {
	if c.label.Text == "" {
		return
	}
	const pad, edge = 6, 10
	var buttonsWidth float32
	for _, button := range c.buttons {
		buttonsWidth += button.MinSize().Width + pad
	}
	oneLine := fyne.MeasureText(c.label.Text, theme.TextSize(), fyne.TextStyle{}).Width + 2*theme.InnerPadding() + pad
	width := min(room.Width-2*edge, 680, oneLine+buttonsWidth+pad)
	// Buttons that would leave the text too little room go below it.
	textWidth, below := width-buttonsWidth-pad, float32(0)
	if buttonsWidth > width/3 && oneLine > textWidth+1 {
		textWidth, below = width-2*pad, control.Height+pad
	}
	c.label.Resize(fyne.NewSize(textWidth, 0))
	textHeight := c.label.MinSize().Height
	height := textHeight + 2*pad + below
	x, y := (room.Width-width)/2, float32(edge)
	if c.AtBottom {
		y = room.Height - height - edge
	}
	control.Put(c.back, x, y, width, height)
	control.Put(c.label, x+pad, y+pad, textWidth, textHeight)
	x, buttonsTop := x+width-buttonsWidth, y+(height-control.Height)/2
	if below > 0 {
		buttonsTop = y + height - below
	}
	for _, button := range c.buttons {
		control.Put(button, x, buttonsTop, button.MinSize().Width, control.Height)
		x += button.MinSize().Width + pad
	}
}
