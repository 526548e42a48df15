package shared

import (
	"fyne.io/fyne/v2"
	"github.com/go-gl/glfw/v3.3/glfw"
)

// KeyName is the name of a key as a shortcut. Where the layout lacks a Latin letter, as Russian, Greek and Hebrew do,
// the key in that letter's place on a US keyboard stands for it.
func KeyName(event *fyne.KeyEvent) fyne.KeyName {
	if event.Physical.ScanCode == 0 { // not from a keyboard
		return event.Name
	}
	for key := glfw.KeyA; key <= glfw.KeyZ; key++ {
		if glfw.GetKeyScancode(key) == event.Physical.ScanCode && !layoutHas('a'+rune(key-glfw.KeyA)) {
			return fyne.KeyName(rune(key))
		}
	}
	return event.Name
}

func layoutHas(letter rune) bool {
	const printable = "ABCDEFGHIJKLMNOPQRSTUVWXYZ',-./;=[\\]`" // GLFW numbers these keys as ASCII does
	for _, key := range printable {
		if glfw.GetKeyScancode(glfw.Key(key)) > 0 && glfw.GetKeyName(glfw.Key(key), 0) == string(letter) {
			return true
		}
	}
	return false
}
