package window

import (
	"errors"
	"runtime"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"
	"github.com/go-gl/glfw/v3.3/glfw"

	"phonglab/app/internal/console"
	"phonglab/app/internal/system"
)

// failWithoutOpenGL also tells users who started the program from a menu, and cannot see standard error.
func failWithoutOpenGL(about fyne.AppMetadata, cause error) error {
	if runtime.GOOS == "windows" {
		return cause // Main prints it, or shows it in a message box
	}
	console.Report(cause)
	fault, _ := errors.AsType[*glfw.Error](cause)
	if runtime.GOOS == "darwin" || (fault != nil && fault.Code == glfw.APIUnavailable) || !fyneCanDraw() {
		system.ShowError(CannotStart(about), cause.Error())
		return console.ErrReported
	}
	program := newProgram(about, "")
	w := program.NewWindow(CannotStart(about))
	w.SetContent(container.NewPadded(container.NewBorder(nil, container.NewCenter(widget.NewButton("Quit", program.Quit)), nil, nil,
		&widget.Label{Text: cause.Error(), Wrapping: fyne.TextWrapWord})))
	w.Resize(fyne.NewSize(520, 170))
	w.ShowAndRun()
	return console.ErrReported
}

// CannotStart is the title of a message about an error at the start.
func CannotStart(about fyne.AppMetadata) string { return about.Name + " cannot start" }

// fyneCanDraw tries the OpenGL 2.1 that Fyne needs. Without it, Fyne would panic or run for ever with no window.
func fyneCanDraw() (can bool) {
	defer func() { _ = recover() }() // the bindings report most errors by panicking
	defer glfw.DefaultWindowHints()
	glfw.WindowHint(glfw.Visible, glfw.False)
	glfw.WindowHint(glfw.ContextVersionMajor, 2)
	glfw.WindowHint(glfw.ContextVersionMinor, 1)
	window, err := glfw.CreateWindow(1, 1, "", nil, nil)
	if err != nil || window.Handle() == nil {
		return false
	}
	window.Destroy()
	return true
}
