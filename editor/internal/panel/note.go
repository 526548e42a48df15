package panel

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"

	"phonglab/editor/internal/control"
)

// note is a line of quiet text in a panel, perhaps with a button at its right.
type note struct {
	control.Box
	text   *canvas.Text
	full   string
	button *control.Button
}

func newNote(text string) *note {
	n := &note{full: text, text: &canvas.Text{TextSize: theme.TextSize()}, button: control.NewButton("", nil, control.Filled, nil, nil)}
	n.button.Hide()
	n.Renderer = control.Renderer{
		Parts: []fyne.CanvasObject{n.text, n.button}, Minimum: fyne.NewSize(0, control.Height), Paint: func() { n.text.Color = control.Quiet() },
		Arrange: func(size fyne.Size) {
			if width := n.button.MinSize().Width; n.button.Visible() {
				size.Width -= width
				control.Put(n.button, size.Width, 0, width, size.Height)
			}
			n.text.Text = control.Fit(n.full, size.Width, n.text.TextSize)
			control.Put(n.text, 0, 0, 0, size.Height)
		},
	}
	n.ExtendBaseWidget(n)
	return n
}

func (n *note) set(text string) { n.offer(text, "", nil) }

// offer shows the text with a button, or without one if its label is empty.
func (n *note) offer(text, label string, tapped func()) {
	changed := text != n.full || label != n.button.AccessibilityLabel()
	n.full, n.button.OnTapped = text, tapped
	if changed {
		n.button.SetText(label)
		control.SetVisible(n.button, label != "")
		n.Refresh()
	}
}

// newButtonRow shares a row evenly between buttons.
func newButtonRow(buttons ...*control.Button) *control.Box {
	r := control.Renderer{Minimum: fyne.NewSize(0, control.Height), Arrange: func(size fyne.Size) { distribute(buttons, 0, size.Width) }}
	for _, button := range buttons {
		r.Parts = append(r.Parts, button)
	}
	return control.NewBox(r)
}
