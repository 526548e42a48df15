// Package windowtest drives the real editor on a virtual X display, with real mouse and keyboard events, and finds its
// controls by name. The program is built with the tag windowtest, which adds only app/internal/inspector.
package windowtest

import (
	"bufio"
	"encoding/json"
	"image"
	"io"
	"os/exec"
	"strings"
)

// Control is a named control, or a piece of text, in the window.
type Control struct {
	Path     []string        // the names of the controls that contain it, and then its own
	Bounds   image.Rectangle // in the window's pixels
	Clip     image.Rectangle // the area that it scrolls in
	Disabled bool
}

// At is the point at the given fractions of the control's width and height.
func (c Control) At(x, y float64) image.Point {
	return c.Bounds.Min.Add(image.Pt(int(x*float64(c.Bounds.Dx())), int(y*float64(c.Bounds.Dy()))))
}

// Center is the middle of the control.
func (c Control) Center() image.Point { return c.At(0.5, 0.5) }

// Controls are in drawing order.
type Controls []Control

// Named gives the controls that match a name such as "panel/kd/slider". The last part is the control's own name. The
// others are containers, of which any may be left out. The topmost dialog or pop-up is "dialog", the menus are "menubar".
func (all Controls) Named(name string) (found Controls) {
	for _, c := range all {
		rest := name
		for _, container := range c.Path[:len(c.Path)-1] {
			rest = strings.TrimPrefix(rest, container+"/")
		}
		if own := c.Path[len(c.Path)-1]; rest == own || name == own {
			found = append(found, c)
		}
	}
	return found
}

// String lists the controls' full names, one on each line.
func (all Controls) String() string {
	var names strings.Builder
	for _, c := range all {
		names.WriteString(strings.Join(c.Path, "/") + "\n")
	}
	return names.String()
}

// Inspect connects to an editor that has not been started yet. Once its window is open, list gives its controls.
func Inspect(editor *exec.Cmd) (list func() (Controls, error), err error) {
	requests, err := editor.StdinPipe()
	if err != nil {
		return nil, err
	}
	replies, err := editor.StdoutPipe()
	decoder := json.NewDecoder(bufio.NewReader(replies))
	return func() (controls Controls, err error) {
		if _, err = io.WriteString(requests, "\n"); err == nil {
			err = decoder.Decode(&controls)
		}
		return controls, err
	}, err
}
