package window

import (
	"reflect"
	"slices"

	"fyne.io/fyne/v2"
	"github.com/go-gl/glfw/v3.3/glfw"
)

// rescueKeys keeps Escape, Enter and the editor's plain keys working while one of Fyne's own lists or buttons has the
// focus. Those swallow every key, and Fyne offers no way to see one first, so this listens to GLFW.
func (w *window) rescueKeys() {
	native := glfwWindow(w.Window)
	if native == nil {
		return
	}
	var toFyne glfw.KeyCallback
	toFyne = native.SetKeyCallback(func(from *glfw.Window, key glfw.Key, scancode int, action glfw.Action, modifiers glfw.ModifierKey) {
		if focused := w.Canvas().Focused(); focused != nil && action == glfw.Press {
			kind := reflect.Indirect(reflect.ValueOf(focused)).Type().String()
			swallows := slices.Contains([]string{"widget.List", "widget.GridWrap", "widget.Check",
				"widget.Select", "widget.Button", "widget.radioItem"}, kind)
			printable := key > glfw.KeySpace && key <= glfw.KeyGraveAccent
			switch {
			case key == glfw.KeyEscape && (kind == "widget.Entry" || kind == "widget.SelectEntry"):
				w.Canvas().Unfocus()
				if w.Canvas().Overlays().Top() == nil {
					return
				}
			case !swallows:
			case key == glfw.KeyEnter || key == glfw.KeyKPEnter:
				w.pressEnter(focused, kind == "widget.Button")
				return
			case key == glfw.KeyEscape || key == glfw.KeyDelete || printable:
				w.Canvas().Unfocus() // so that the window gets it
			}
		}
		toFyne(from, key, scancode, action, modifiers)
	})
}

// pressEnter accepts a dialog that has a default, and else does what Space does.
func (w *window) pressEnter(focused fyne.Focusable, isButton bool) {
	if top := w.Canvas().Overlays().Top(); top != nil && top == w.accepting.dialog && !isButton {
		w.accepting.button.Tapped(nil)
		return
	}
	focused.TypedKey(&fyne.KeyEvent{Name: fyne.KeySpace})
	focused.TypedRune(' ')
}

// setDefault names the button that Enter presses in the dialog that has just been shown.
func (w *window) setDefault(button *dialogButton) {
	w.accepting.dialog, w.accepting.button = w.Canvas().Overlays().Top(), button
}
