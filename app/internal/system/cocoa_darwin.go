package system

/*
#cgo LDFLAGS: -framework Cocoa
#include <stdint.h>

void phonglabTagAsSRGB(uintptr_t window);
void phonglabListenToFinder(void);
void phonglabStayOutOfDock(void);
*/
import "C"

import (
	"context"
	"net/url"
	"strings"
)

// Show runs the panel, which is modal: the editor waits for it, and cannot close it.
func (d Dialog) Show(context.Context) (string, error) {
	d.Folder = (&url.URL{Scheme: "file", Path: d.Folder}).String() // sqweek/dialog reads it as a URL
	return d.run()
}

// TagAsSRGB has macOS convert an NSWindow's colours for the screen. Untagged, they are too saturated on a P3 screen.
func TagAsSRGB(window uintptr) { C.phonglabTagAsSRGB(C.uintptr_t(window)) }

// StayOutOfDock is for a command that shows no window, even when it runs from the bundle. Call it before GLFW starts.
func StayOutOfDock() { C.phonglabStayOutOfDock() }

var openRequests = make(chan []string, 8)

// OpenRequests gives the files of each "Open With" in Finder, and of each drop on the Dock's icon. Call it before GLFW starts.
func OpenRequests() <-chan []string {
	C.phonglabListenToFinder()
	return openRequests
}

//export phonglabOpenFiles
func phonglabOpenFiles(paths *C.char, length C.int) {
	select {
	case openRequests <- strings.Split(strings.TrimSuffix(C.GoStringN(paths, length), "\x00"), "\x00"):
	default: // the main thread must not wait
	}
}
