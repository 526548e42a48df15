// Package offscreen makes OpenGL 3.3 core contexts that show nothing.
package offscreen

import (
	"errors"
	"fmt"
	"runtime"
	"sync"
	"sync/atomic"
	"unsafe"

	"github.com/go-gl/gl/v3.3-core/gl"
)

// Context is current on one thread at a time.
type Context struct {
	bind     func() error
	unbind   func()
	destroy  func()
	find     func(name string) unsafe.Pointer
	another  func() (*Context, error) // makes one of the same kind
	windowed bool
}

var errNoOpenGL = errors.New("PhongLab needs OpenGL 3.3, and this system does not offer it. " + remedy())

func remedy() string {
	if runtime.GOOS == "linux" {
		return "Update the graphics driver, or install Mesa, which needs no GPU (on Debian and Ubuntu: libegl1 and libgl1-mesa-dri)"
	}
	return "Update the graphics driver"
}

// Open makes a context, with or without a display. Call it on the main thread of a program that has no other window.
func Open() (*Context, error) {
	context, withoutDisplay := surfaceless()
	if withoutDisplay == nil {
		return context, nil
	}
	context, withDisplay := standalone()
	if withDisplay != nil {
		return nil, fmt.Errorf("%w\n(%w; %w)", errNoOpenGL, withoutDisplay, withDisplay)
	}
	return context, nil
}

// The bindings keep one set of function pointers for all contexts.
var functions struct {
	sync.Once
	err error
}

// Bind makes the context current on the calling thread, which must be locked.
func (c *Context) Bind() error {
	err := c.bind()
	if err == nil {
		functions.Do(func() { functions.err = gl.InitWithProcAddrFunc(c.find) })
		err = functions.err
	}
	if err != nil {
		return fmt.Errorf("%w\n(%w)", errNoOpenGL, err)
	}
	return nil
}

// Unbind undoes Bind, on the same thread.
func (c *Context) Unbind() { c.unbind() }

// Close destroys an unbound context, on the thread that made it.
func (c *Context) Close() { c.destroy() }

// Renew replaces an unbound context, which the driver has lost, with an empty one. Call it through OnOwnThread.
func (c *Context) Renew() error {
	next, err := c.another()
	if err != nil {
		return err
	}
	c.destroy()
	c.bind, c.unbind, c.destroy = next.bind, next.unbind, next.destroy
	return nil
}

// OnOwnThread runs a call on a thread that may make and destroy this kind of context, and waits for it.
func (c *Context) OnOwnThread(call func()) {
	if run := mainThread.Load(); c.windowed && run != nil {
		(*run)(call)
	} else {
		call()
	}
}

var mainThread atomic.Pointer[func(func())]

// SetMainThread gives the function that runs a call on the main thread and waits for it. A program that draws from
// other goroutines must set it, or a lost context is renewed on the goroutine that draws.
func SetMainThread(run func(call func())) { mainThread.Store(&run) }
