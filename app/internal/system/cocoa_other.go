//go:build !darwin

package system

// TagAsSRGB is needed only on macOS.
func TagAsSRGB(uintptr) {}

// OpenRequests is needed only on macOS. Other systems name the files on the command line.
func OpenRequests() <-chan []string { return nil }

// StayOutOfDock is needed only on macOS.
func StayOutOfDock() {}
