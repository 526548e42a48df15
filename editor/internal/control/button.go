package control

import (
	"cmp"
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Look is how much a button stands out.
type Look int

// The looks.
const (
	Bare   Look = iota // nothing behind it until it is pointed at
	Faint              // bare, and grey
	Filled             // like a field
	Strong             // the main thing to do
)

// Button has a text, an icon, or both.
type Button struct {
	base
	OnTapped func()
	Leading  bool // the text starts at the left and is cut to fit, and the icon follows it

	text         string
	icon         fyne.Resource
	look         Look
	swatch       color.Color
	on, disabled bool
}

// NewButton makes one.
func NewButton(text string, icon fyne.Resource, look Look, guide Guide, tapped func()) *Button {
	b := &Button{OnTapped: tapped, text: text, icon: icon, look: look}
	b.Guide = guide
	b.ExtendBaseWidget(b)
	return b
}

// Named names a button whose text is missing or changes.
func (b *Button) Named(name string) *Button {
	b.Name = name
	return b
}

// AccessibilityLabel is the button's name, or else its text.
func (b *Button) AccessibilityLabel() string { return cmp.Or(b.Name, b.text) }

func set[T comparable](b *Button, field *T, value T) {
	if *field != value {
		*field = value
		b.Refresh()
	}
}

func (b *Button) SetText(text string)        { set(b, &b.text, text) }
func (b *Button) SetIcon(icon fyne.Resource) { set(b, &b.icon, icon) }
func (b *Button) SetEnabled(enabled bool)    { set(b, &b.disabled, !enabled) }

// SetSwatch fills the button with a colour.
func (b *Button) SetSwatch(c color.Color) { set(b, &b.swatch, c) }

// SetOn shows the button as a switch.
func (b *Button) SetOn(on bool) { set(b, &b.on, on) }

func (b *Button) Tapped(*fyne.PointEvent) {
	commitTyping(b)
	if !b.disabled {
		b.OnTapped()
	}
}

func (b *Button) TypedKey(key *fyne.KeyEvent) {
	if key.Name != fyne.KeySpace && key.Name != fyne.KeyReturn && key.Name != fyne.KeyEnter {
		passOn(b, key)
	} else if !b.disabled {
		b.OnTapped()
	}
}

// ShowMenu drops a menu below the button.
func (b *Button) ShowMenu(items ...*fyne.MenuItem) {
	widget.ShowPopUpMenuAtRelativePosition(fyne.NewMenu("", items...), canvasOf(b), fyne.NewPos(0, b.Size().Height), b)
}

const iconSize = 16

func (b *Button) CreateRenderer() fyne.WidgetRenderer {
	back, text, icon := newPlate(4), &canvas.Text{TextSize: theme.TextSize()}, &canvas.Image{ScaleMode: canvas.ImageScaleFastest}
	r := &Renderer{Parts: []fyne.CanvasObject{back.raster, text, icon}}
	var textWidth, iconWidth float32
	r.Paint = func() {
		ink := theme.ColorNameForeground
		switch {
		case b.disabled:
			ink = theme.ColorNameDisabled
		case b.look == Strong:
			ink = theme.ColorNameForegroundOnPrimary
		case b.look == Faint && !b.hovered:
			ink = theme.ColorNamePlaceHolder
		}
		text.Color = theme.Color(ink)
		outline(&back.style, b.focused || (b.swatch != nil && b.hovered))
		if b.swatch != nil && back.style.StrokeWidth == 0 {
			back.style.StrokeColor, back.style.StrokeWidth = theme.Color(theme.ColorNameInputBorder), 1
		}
		back.fill(b.fill())
		icon.Hidden, iconWidth = b.icon == nil, 0
		if b.icon != nil {
			icon.Resource, iconWidth = theme.NewColoredResource(b.icon, ink), iconSize+4
		}
		textWidth = 0
		if b.text != "" && !b.Leading {
			textWidth = fyne.MeasureText(b.text, text.TextSize, text.TextStyle).Width + 8
		}
		r.Minimum = fyne.NewSize(textWidth+iconWidth+8, Height)
	}
	r.Arrange = func(size fyne.Size) {
		back.raster.Resize(size)
		left, top := (size.Width-textWidth-iconWidth)/2, (size.Height-iconSize)/2
		text.Text = b.text
		if b.Leading {
			text.Text = Fit(b.text, size.Width-iconWidth-10, text.TextSize)
			Put(text, 6, 0, 0, size.Height)
			Put(icon, size.Width-iconWidth, top, iconSize, iconSize)
			return
		}
		Put(icon, left+2+min(textWidth, 2), top, iconSize, iconSize)
		Put(text, left+iconWidth+4, 0, 0, size.Height)
	}
	return r.Ready(b.Size())
}

func (b *Button) fill() color.Color {
	switch {
	case b.swatch != nil:
		return b.swatch
	case b.look == Strong && !b.disabled:
		return theme.Color(theme.ColorNamePrimary)
	case b.on:
		return theme.Color(theme.ColorNameSelection)
	case b.hovered && !b.disabled:
		return theme.Color(theme.ColorNameHover)
	case b.look == Bare || b.look == Faint:
		return color.Transparent
	}
	return theme.Color(theme.ColorNameInputBackground)
}

// NewCheck is a button that shows a tick; SetChecked keeps it in step.
func NewCheck(text string, guide Guide, tapped func()) *Button {
	return NewButton(text, theme.CheckButtonIcon(), Bare, guide, tapped)
}

// SetChecked ticks a check, or clears it.
func (b *Button) SetChecked(checked bool) {
	if checked {
		b.SetIcon(theme.CheckButtonCheckedIcon())
	} else {
		b.SetIcon(theme.CheckButtonIcon())
	}
}

// NewDropDown is a button that opens a menu.
func NewDropDown(guide Guide, items func() []*fyne.MenuItem) *Button {
	b := NewButton("", theme.MenuDropDownIcon(), Filled, guide, nil).Named("menu")
	b.Leading, b.OnTapped = true, func() { b.ShowMenu(items()...) }
	return b
}
