package system

import (
	"context"
	"runtime"

	"golang.org/x/sys/windows"
)

var (
	user32            = windows.NewLazySystemDLL("user32.dll")
	enumThreadWindows = user32.NewProc("EnumThreadWindows")
	postMessage       = user32.NewProc("PostMessageW")

	closeWindow = windows.NewCallback(func(window windows.HWND, _ uintptr) uintptr {
		const wmClose, goOn = 0x0010, 1
		if windows.IsWindowVisible(window) {
			_, _, _ = postMessage.Call(uintptr(window), wmClose, 0, 0)
		}
		return goOn
	})
)

// Show runs the dialog on a thread of its own, so that a dead network drive cannot freeze the editor.
func (d Dialog) Show(ctx context.Context) (string, error) {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	if windows.CoInitializeEx(0, windows.COINIT_APARTMENTTHREADED) == nil { // the folder dialog needs it for New Folder
		defer windows.CoUninitialize()
	}
	thread := windows.GetCurrentThreadId()
	defer context.AfterFunc(ctx, func() { _, _, _ = enumThreadWindows.Call(uintptr(thread), closeWindow, 0) })()
	return d.run()
}

// LacksStandardError tells whether printed errors go nowhere, as in the windowed program when Explorer starts it.
func LacksStandardError() bool {
	kind, _ := windows.GetFileType(windows.Stderr)
	return kind == windows.FILE_TYPE_UNKNOWN
}
