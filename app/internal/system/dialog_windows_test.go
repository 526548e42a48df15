package system

import (
	"context"
	"testing"
	"time"
	"unsafe"

	"golang.org/x/sys/windows"
)

// showing shows a dialog, and calls act again and again while its window is in view.
func showing(ctx context.Context, t *testing.T, d Dialog, act func(window uintptr)) string {
	var path string
	done, class := make(chan error), windows.StringToUTF16Ptr("#32770") // the class of dialog boxes
	go func() {
		var err error
		path, err = d.Show(ctx)
		done <- err
	}()
	for deadline := time.After(90 * time.Second); ; {
		select {
		case err := <-done:
			if err != nil {
				t.Fatal(err)
			}
			return path
		case <-deadline:
			t.Fatal("the dialog did not end")
		case <-time.After(200 * time.Millisecond):
			if window, _, _ := user32.NewProc("FindWindowW").Call(uintptr(unsafe.Pointer(class)), 0); windows.IsWindowVisible(windows.HWND(window)) {
				act(window)
			}
		}
	}
}

func TestTheFolderDialogStartsInItsFolder(t *testing.T) {
	const wmCommand, ok = 0x0111, 1
	want := Documents.Path()
	got := showing(t.Context(), t, Dialog{Purpose: PickFolder, Folder: want}, func(window uintptr) {
		_, _, _ = postMessage.Call(window, wmCommand, ok, 0)
	})
	if got != want || got == "" {
		t.Errorf("got %q, not %q", got, want)
	}
}

func TestADialogEndsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if got := showing(ctx, t, Dialog{Purpose: SaveFile, Name: "a.json", Extensions: []string{".json"}},
		func(uintptr) { cancel() }); got != "" {
		t.Errorf("got %q", got)
	}
}
