package offscreen

import (
	"errors"
	"fmt"
	"io"
	"log"

	"github.com/go-gl/glfw/v3.3/glfw"
)

// StartWindows readies GLFW, or says why no window can open. Call it on the main thread.
func StartWindows() error {
	defer log.SetOutput(log.Writer())
	log.SetOutput(io.Discard) // the bindings log a platform's error, and then panic at the next call
	return catching(func() error {
		glfw.InitHint(glfw.CocoaChdirResources, glfw.False) // relative paths must keep their meaning in a Mac bundle
		if err := glfw.Init(); err != nil {
			return err
		}
		glfw.DefaultWindowHints()
		return nil
	})
}

// HiddenWindow makes a context beside a program's windows. Call it on the main thread, after StartWindows.
func HiddenWindow() (*Context, error) {
	context, err := hiddenWindow()
	if err != nil {
		return nil, fmt.Errorf("%w\n(%w)", errNoOpenGL, err)
	}
	return context, nil
}

func standalone() (*Context, error) {
	glfw.InitHint(glfw.CocoaMenubar, glfw.False) // with a menu bar, GLFW puts the program in the Dock
	if err := StartWindows(); err != nil {
		return nil, fmt.Errorf("no display: %w", err)
	}
	return hiddenWindow()
}

// hiddenWindow asks to be told when the driver is reset, if the driver can do that.
func hiddenWindow() (*Context, error) {
	context, err := hiddenWindowWith(glfw.LoseContextOnReset)
	if fault, _ := errors.AsType[*glfw.Error](err); err == nil || (fault != nil && fault.Code == glfw.APIUnavailable) {
		return context, err // with no OpenGL at all, a second try only makes GLFW print errors
	}
	return hiddenWindowWith(glfw.NoRobustness)
}

func hiddenWindowWith(robustness int) (*Context, error) {
	var window *glfw.Window
	err := catching(func() (err error) {
		glfw.DefaultWindowHints()
		defer glfw.DefaultWindowHints() // hints left set make Fyne's next window panic
		glfw.WindowHint(glfw.Visible, glfw.False)
		glfw.WindowHint(glfw.ContextRobustness, robustness)
		glfw.WindowHint(glfw.ContextVersionMajor, 3)
		glfw.WindowHint(glfw.ContextVersionMinor, 3)
		glfw.WindowHint(glfw.OpenGLProfile, glfw.OpenGLCoreProfile)
		glfw.WindowHint(glfw.OpenGLForwardCompatible, glfw.True) // macOS has no other kind of core profile
		if window, err = glfw.CreateWindow(1, 1, "", nil, nil); err == nil {
			window.GetAttrib(glfw.ContextVersionMajor) // panics if a platform's error left no window
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	return &Context{
		bind:    func() error { return catching(func() error { window.MakeContextCurrent(); return nil }) },
		unbind:  glfw.DetachCurrentContext,
		destroy: window.Destroy,
		find:    glfw.GetProcAddress,
		another: hiddenWindow, windowed: true,
	}, nil
}

// catching turns the panic with which the GLFW bindings report most errors into an error.
func catching(call func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%v", cause)
		}
	}()
	return call()
}
