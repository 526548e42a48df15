//go:build windowtest

// Package inspector is linked into the program only for tests. It answers each line on standard input with one line
// of JSON on standard output, which lists the window's controls. It changes nothing in the window.
package inspector

import (
	"bufio"
	"encoding/json"
	"image"
	"os"
	"reflect"
	"slices"
	"strings"
	"time"
	"unsafe"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/widget"

	"phonglab/internal/usershader/sandbox"
	"phonglab/internal/windowtest"
)

// rendererOf is what Fyne's test package offers too, but importing that package would start a second application.
//
//go:linkname rendererOf fyne.io/fyne/v2/internal/cache.Renderer
func rendererOf(fyne.Widget) fyne.WidgetRenderer

func init() {
	if os.Getenv(sandbox.ChildVariable) != "" { // the standard input of that process is for its own requests
		return
	}
	go func() {
		for requests := bufio.NewScanner(os.Stdin); requests.Scan(); {
			awaitFrames(2) // so that input sent before the request has been handled
			var controls windowtest.Controls
			fyne.DoAndWait(func() { controls = list(fyne.CurrentApp().Driver().AllWindows()[0].Canvas()) })
			_ = json.NewEncoder(os.Stdout).Encode(controls)
		}
	}()
}

func awaitFrames(count int) {
	frames := make(chan struct{}, 1)
	animation := fyne.NewAnimation(time.Hour, func(float32) {
		select {
		case frames <- struct{}{}:
		default:
		}
	})
	fyne.Do(animation.Start)
	for range count {
		<-frames
	}
	fyne.Do(animation.Stop)
}

type walker struct {
	scale    float32
	controls windowtest.Controls
}

func list(c fyne.Canvas) windowtest.Controls {
	w := walker{scale: c.Scale()}
	whole := w.bounds(fyne.Position{}, c.Size())
	w.walk(c.Content(), nil, fyne.Position{}, whole)
	// Fyne gives no access to its menu bar.
	if field := reflect.ValueOf(c).Elem().FieldByName("menu"); !field.IsNil() {
		w.walk(*(*fyne.CanvasObject)(unsafe.Pointer(field.UnsafeAddr())), []string{"menubar"}, fyne.Position{}, whole)
	}
	if top := c.Overlays().Top(); top != nil {
		w.controls = append(w.controls, windowtest.Control{Path: []string{"dialog"}, Bounds: whole, Clip: whole})
		w.walk(top, []string{"dialog"}, fyne.Position{}, whole)
	}
	return w.controls
}

func (w *walker) bounds(at fyne.Position, size fyne.Size) image.Rectangle {
	pixels := func(length float32) int { return int(length*w.scale + 0.5) }
	return image.Rect(pixels(at.X), pixels(at.Y), pixels(at.X+size.Width), pixels(at.Y+size.Height))
}

func nameOf(object fyne.CanvasObject) string {
	switch o := object.(type) {
	case interface{ AccessibilityLabel() string }:
		return o.AccessibilityLabel()
	case *canvas.Text:
		return o.Text
	case *widget.Label:
		return o.Text
	case *widget.Button:
		return o.Text
	}
	return ""
}

func (w *walker) walk(object fyne.CanvasObject, path []string, origin fyne.Position, clip image.Rectangle) {
	if object == nil || !object.Visible() {
		return
	}
	at := origin.Add(object.Position())
	bounds := w.bounds(at, object.Size())
	if name := strings.TrimSpace(nameOf(object)); name != "" && (len(path) == 0 || name != path[len(path)-1]) {
		path = append(slices.Clip(path), name)
		switchable, ok := object.(fyne.Disableable)
		w.controls = append(w.controls, windowtest.Control{Path: path, Bounds: bounds, Clip: clip, Disabled: ok && switchable.Disabled()})
	}
	if drawing, ok := object.(interface {
		Landmarks() map[string]fyne.Position
	}); ok {
		for name, place := range drawing.Landmarks() {
			mark := w.bounds(at.Add(place).SubtractXY(1, 1), fyne.NewSquareSize(2))
			w.controls = append(w.controls, windowtest.Control{Path: append(slices.Clip(path), name), Bounds: mark, Clip: bounds})
		}
	}
	if _, scrolls := object.(fyne.Scrollable); scrolls && bounds.Overlaps(clip) {
		clip = clip.Intersect(bounds)
	}
	var children []fyne.CanvasObject
	switch o := object.(type) {
	case *widget.Label: // its lines would only repeat its text
	case *fyne.Container:
		children = o.Objects
	case fyne.Widget:
		children = rendererOf(o).Objects()
	}
	for _, child := range children {
		w.walk(child, path, at, clip)
	}
}
