package window

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"phonglab/editor"
)

func offer(label string, accept func()) editor.Offer {
	return editor.Offer{Label: label, Accept: accept}
}

// present shows a dialog whose last offer is the default. An offer with nothing to do just closes it.
func (w *window) present(title string, content fyne.CanvasObject, offers ...editor.Offer) dialog.Dialog {
	shown := dialog.NewCustomWithoutButtons(title, content, w.Window)
	var buttons []fyne.CanvasObject
	var last *dialogButton
	for _, each := range offers {
		last = newDialogButton(each.Label, shown.Hide, func() {
			shown.Hide()
			if each.Accept != nil {
				each.Accept()
			}
		})
		buttons = append(buttons, last)
	}
	last.Importance = widget.HighImportance
	shown.SetButtons(buttons)
	shown.Show()
	w.Canvas().Focus(last)
	return shown
}

func (w *window) ask(title, text string, offers ...editor.Offer) {
	var content fyne.CanvasObject = &widget.Label{Text: text, Wrapping: fyne.TextWrapWord}
	if len(text) > 600 {
		scroll := container.NewVScroll(content)
		scroll.SetMinSize(fyne.NewSize(0, 280))
		content = scroll
	}
	question := w.present(title, content, offers...)
	question.Resize(fyne.NewSize(560, 0))
	question.Resize(fyne.NewSize(560, 0)) // the text's height is known only once it has its width
}

func (w *window) fail(title string, err error) { w.ask(title, err.Error(), offer("OK", nil)) }

// dialogButton also answers to Enter and Escape.
type dialogButton struct {
	widget.Button
	dismiss func()
}

func newDialogButton(label string, dismiss, tapped func()) *dialogButton {
	b := &dialogButton{dismiss: dismiss}
	b.Text, b.OnTapped = "  "+label+"  ", tapped
	b.ExtendBaseWidget(b)
	return b
}

func (b *dialogButton) TypedKey(key *fyne.KeyEvent) {
	switch key.Name {
	case fyne.KeyEscape:
		b.dismiss()
	case fyne.KeySpace, fyne.KeyReturn, fyne.KeyEnter:
		b.Tapped(nil)
	}
}

// AccessibilityLabel names the button itself, so that a test can wait until it is enabled.
func (b *dialogButton) AccessibilityLabel() string { return b.Text }
