package windowtest

import (
	"bufio"
	"bytes"
	"fmt"
	"image"
	"image/png"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"
)

// patience is long because the machine may be busy. It is no measure of speed.
const patience = 90 * time.Second

// Screen is a display of one test's own, on which it opens the editor.
type Screen struct {
	*Home
	Editor *exec.Cmd
	Log    bytes.Buffer // the editor's standard error
	Window string       // its X11 window ID
	list   func() (Controls, error)
}

// NewScreen starts Xvfb and a window manager, which last until the test ends. The options go to Xvfb.
func NewScreen(t testing.TB, options ...string) *Screen {
	s := &Screen{Home: NewHome(t)}
	s.Write(".config/phonglab/settings.json", `{"version": 1}`) // without it the library and a welcome would be open
	server := s.Command("Xvfb", append([]string{"-displayfd", "1", "-screen", "0", "1440x900x24", "-noreset"}, options...)...)
	announced, err := server.StdoutPipe()
	s.Check(err)
	s.Start(server)
	number, err := bufio.NewReader(announced).ReadString('\n')
	s.Check(err)
	s.Env = append(s.Env, "DISPLAY=:"+strings.TrimSpace(number))
	s.Start(s.Command("openbox", "--sm-disable", "--startup", "touch .managed"))
	s.Until("the window manager starts", func() bool { _, err := os.Stat(s.Path(".managed")); return err == nil })
	return s
}

// Until waits for a condition. If it gives up, it keeps a screenshot and a list of the controls.
func (s *Screen) Until(what string, holds func() bool) {
	s.Helper()
	for start := time.Now(); !holds(); time.Sleep(100 * time.Millisecond) {
		if time.Since(start) > patience {
			file, err := os.CreateTemp("", "phonglab-*.png")
			s.Check(err)
			s.Output("import", "-window", "root", file.Name())
			if s.list != nil {
				controls, _ := s.list()
				s.Check(os.WriteFile(file.Name()+".txt", []byte(controls.String()), 0o666))
			}
			s.Fatalf("gave up waiting until %s; see %s and %[2]s.txt\n%s", what, file.Name(), &s.Log)
		}
	}
}

// Open starts the editor with the given arguments, and waits for its window.
func (s *Screen) Open(args ...string) {
	s.Helper()
	program, err := inspectable()
	s.Check(err)
	s.Editor, s.list = s.Command(program, args...), nil
	s.Editor.Stderr = &s.Log
	list, err := Inspect(s.Editor)
	s.Check(err)
	s.Start(s.Editor)
	s.Until("the window opens", func() bool {
		s.Window = s.Output("xdotool", "search", "--onlyvisible", "--pid", fmt.Sprint(s.Editor.Process.Pid), "--name", "PhongLab")
		return s.Window != "" && s.Output("xdotool", "getactivewindow") == s.Window
	})
	s.list = list
	s.Controls()
}

// Kill ends the editor as a crash would.
func (s *Screen) Kill() {
	s.Check(s.Editor.Process.Kill())
	_ = s.Editor.Wait()
}

// Closed waits for the editor to end, which it must do without an error or a warning.
func (s *Screen) Closed() {
	s.Helper()
	defer time.AfterFunc(patience, func() { _ = s.Editor.Process.Kill() }).Stop()
	if err := s.Editor.Wait(); err != nil || s.Log.Len() > 0 {
		s.Fatalf("the editor did not end quietly: %v\n%s", err, &s.Log)
	}
}

// Controls lists what the window shows, once it has handled all input so far.
func (s *Screen) Controls() Controls {
	s.Helper()
	controls, err := s.list()
	if err != nil {
		s.Fatalf("the editor has ended: %v\n%s", err, &s.Log)
	}
	return controls
}

// Has tells whether the named control is there now. See [Controls.Named] for names.
func (s *Screen) Has(name string) bool { return len(s.Controls().Named(name)) > 0 }

// Says waits until the text is part of a control's full name.
func (s *Screen) Says(text string) {
	s.Helper()
	s.Until("the window says "+text, func() bool { return strings.Contains(s.Controls().String(), text) })
}

// Titled waits until the window's title names the given file.
func (s *Screen) Titled(want string) {
	s.Helper()
	s.Until("the title is "+want, func() bool { return s.Output("xdotool", "getwindowname", s.Window) == want+" - PhongLab" })
}

// Shot is the window as it is on the screen.
func (s *Screen) Shot() image.Image {
	data, _ := s.Command("import", "-window", s.Window, "-quality", "10", "png:-").Output()
	shot, err := png.Decode(bytes.NewReader(data))
	s.Check(err)
	return shot
}

// Shows waits until a pixel has a colour, to within three levels.
func (s *Screen) Shows(what string, at image.Point, want [3]int) {
	s.Helper()
	s.Until(fmt.Sprintf("%v shows %s, %v", at, what, want), func() bool {
		got := Levels(s.Shot(), at)
		return max(got[0]-want[0], want[0]-got[0], got[1]-want[1], want[1]-got[1], got[2]-want[2], want[2]-got[2]) <= 3
	})
}

// Levels is a pixel's red, green and blue, from 0 to 255.
func Levels(picture image.Image, at image.Point) [3]int {
	r, g, b, _ := picture.At(at.X, at.Y).RGBA()
	return [3]int{int(r >> 8), int(g >> 8), int(b >> 8)}
}
