package window

import (
	"image"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver"
	"github.com/go-gl/glfw/v3.3/glfw"
)

// fitToScreen shrinks and moves a window that has just been shown into its monitor's work area. Fyne multiplies a
// window's size by the display scale whatever the screen, and knows that scale only once the window exists.
func fitToScreen(w fyne.Window) {
	native := glfwWindow(w)
	if native == nil {
		return
	}
	at := image.Pt(native.GetPos())
	content := image.Rectangle{Min: at, Max: at.Add(image.Pt(native.GetSize()))}
	area := workArea(content)
	left, top, right, bottom := native.GetFrameSize()
	area.Min, area.Max = area.Min.Add(image.Pt(left, top)), area.Max.Sub(image.Pt(right, bottom))
	if area.Empty() || content.In(area) {
		return
	}
	size, scale := image.Pt(min(content.Dx(), area.Dx()), min(content.Dy(), area.Dy())), w.Canvas().Scale()
	if size != content.Size() {
		inUnits := func(pixels int) float32 { return float32(int(float32(pixels) / scale)) } // rounded down, since Fyne rounds up
		w.Resize(fyne.NewSize(inUnits(size.X), inUnits(size.Y)))
	}
	native.SetPos(max(area.Min.X, min(at.X, area.Max.X-size.X)), max(area.Min.Y, min(at.Y, area.Max.Y-size.Y)))
}

func glfwWindow(w fyne.Window) (native *glfw.Window) {
	if drawn, ok := w.(interface{ RunWithContext(func()) }); ok { // Fyne gives no other access to it
		drawn.RunWithContext(func() { native = glfw.GetCurrentContext() })
	}
	return native
}

// workArea is what panels and task bars leave free of the monitor that shows most of a window.
func workArea(window image.Rectangle) (best image.Rectangle) {
	most := -1
	for _, monitor := range glfw.GetMonitors() {
		x, y, width, height := monitor.GetWorkarea()
		area := image.Rect(x, y, x+width, y+height)
		if shared := area.Intersect(window).Size(); shared.X*shared.Y > most {
			best, most = area, shared.X*shared.Y
		}
	}
	return best
}

// nativeHandle is the window's X11 ID or its NSWindow.
func nativeHandle(w fyne.Window) (handle uintptr) {
	if native, ok := w.(driver.NativeWindow); ok {
		native.RunNative(func(context any) {
			switch c := context.(type) {
			case driver.X11WindowContext:
				handle = c.WindowHandle
			case driver.MacWindowContext:
				handle = c.NSWindow
			}
		})
	}
	return handle
}
