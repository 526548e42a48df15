package app

import (
	"fmt"
	"strings"
	"testing"
	"time"
)

// answer gives the system's dialog a name or a path, unless that is "", and accepts it.
func (s screen) answer(title, text string) {
	s.Helper()
	dialog := s.Active(title)
	if text != "" { // it is pasted, because GTK's completion garbles quick typing
		clipboard := s.Command("timeout", "90", "xclip", "-quiet", "-loops", "1", "-selection", "clipboard")
		clipboard.Stdin = strings.NewReader(text)
		s.Check(clipboard.Start())
		s.Until("the clipboard is filled", func() bool { return s.Output("xclip", "-o", "-selection", "clipboard", "-t", "TARGETS") != "" })
		s.Press("ctrl+l", "ctrl+a", "ctrl+v")
		s.Check(clipboard.Wait())
	}
	var pressed time.Time
	s.Until("the dialog closes", func() bool {
		open := s.Output("xdotool", "getactivewindow") == dialog
		if open && time.Since(pressed) > 4*time.Second { // GTK ignores Return while it is still reading the folder
			s.Press("Return")
			pressed = time.Now()
		}
		return !open
	})
}

func TestThePortalOpensSavesAndExports(t *testing.T) {
	s := newScreen(t)
	s.Write("Documents/taken.json", "mine")
	s.Write("C++ 100%/a b.JSON", redBall)
	s.StartPortal(true)
	s.Open()

	s.Press("ctrl+s")
	dialog := s.Active("Save the preset")
	var parent int
	_, _ = fmt.Sscanf(s.Output("xprop", "-id", dialog, "WM_TRANSIENT_FOR"), "WM_TRANSIENT_FOR(WINDOW): window id # %v", &parent)
	if fmt.Sprint(parent) != s.Window {
		t.Errorf("the dialog belongs to window %d, not to %s", parent, s.Window)
	}
	s.answer("Save the preset", "")
	if s.Titled("untitled.json"); s.Read("Documents/untitled.json") == "" {
		t.Error("the first save did not go to Documents")
	}

	s.Press("ctrl+shift+s")
	s.answer("Save the preset", "taken") // the dialog cannot know that this replaces taken.json
	s.Find("dialog/Replace it?")
	if s.Click("dialog/Cancel"); s.Read("Documents/taken.json") != "mine" {
		t.Error("the file was replaced")
	}

	s.Press("ctrl+o")
	s.answer("Open a preset or a model, or a picture to match", s.Path("C++ 100%/a b.JSON"))
	s.Titled("a b.JSON")
	s.Shows("the opened file", s.ball(), red)

	s.Press("ctrl+e")
	s.Click("dialog/Wavefront MTL", "dialog/Export…")
	s.Active("Export into a folder")
	s.Press("alt+Home") // GTK takes no typed folder while it lists the recent ones
	s.answer("Export into a folder", s.Path("Documents"))
	if s.Says("Exported to"); !strings.Contains(s.Read("Documents/a-b-mtl/preset.mtl"), fullKd) {
		t.Error("the export has no folder of its own")
	}

	s.Press("ctrl+shift+s")
	s.Active("Save the preset")
	time.Sleep(time.Second) // a dialog that ends at once counts as one that failed
	s.Press("Escape")
	s.Until("the editor is free again", func() bool { return !s.Has("dialog") })

	s.Press("ctrl+shift+s")
	s.Input("windowmove", "--sync", s.Active("Save the preset"), "1000", "700") // off the editor's message
	s.Click("dialog/Cancel")
	s.Until("the editor's Cancel closes the system's dialog", func() bool {
		return s.Output("xdotool", "search", "--onlyvisible", "--name", "Save the preset") == ""
	})
	s.Output("wmctrl", "-ic", s.Window)
	s.Closed()
}

func TestAPortalWithoutFileDialogsLeavesThemToUs(t *testing.T) {
	s := newScreen(t)
	s.StartPortal(false)
	s.Open()
	s.Press("ctrl+s")
	s.Click("dialog/Save")
	s.Titled("untitled.json")
}
