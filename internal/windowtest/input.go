package windowtest

import (
	"fmt"
	"image"
	"slices"
)

// The mouse buttons, as xdotool numbers them.
const (
	Left, Middle, Right = "1", "2", "3"
	WheelUp, WheelDown  = "4", "5"
)

// Input runs xdotool, and waits until the editor has handled the event or has ended.
func (s *Screen) Input(args ...string) {
	if output, err := s.Command("xdotool", args...).CombinedOutput(); err != nil {
		s.Fatalf("xdotool %q: %v\n%s%s", args, err, output, &s.Log)
	}
	_, _ = s.list()
}

// Find waits until a control of that name is enabled, and scrolls it into view with the wheel. Of several, it gives the first.
func (s *Screen) Find(name string) (found Control) {
	s.Helper()
	s.Until(name+" can be used", func() bool {
		matches := s.Controls().Named(name)
		first := slices.IndexFunc(matches, func(c Control) bool { return !c.Disabled })
		if first < 0 {
			return false
		}
		found = matches[first]
		if found.Center().In(found.Clip) {
			return true
		}
		s.Point(image.Pt(found.Clip.Min.X+12, (found.Clip.Min.Y+found.Clip.Max.Y)/2))
		wheel := WheelDown
		if found.Center().Y < found.Clip.Min.Y {
			wheel = WheelUp
		}
		s.Input("click", "--repeat", "3", "--delay", "20", wheel)
		return false
	})
	return found
}

// Point moves the pointer.
func (s *Screen) Point(at image.Point) {
	s.Input("mousemove", "--window", s.Window, fmt.Sprint(at.X), fmt.Sprint(at.Y))
}

// ClickAt clicks the left button at a point.
func (s *Screen) ClickAt(at image.Point) {
	s.Point(at)
	s.Input("click", Left)
}

// Click clicks the middle of each named control in turn.
func (s *Screen) Click(names ...string) {
	s.Helper()
	for _, name := range names {
		s.ClickAt(s.Find(name).Center())
	}
}

// Menu chooses from the menu bar, as in Menu("File", "Save As…").
func (s *Screen) Menu(labels ...string) {
	s.Helper()
	for _, label := range labels {
		s.Click("menubar/" + label)
	}
}

// Drag holds a button from one point to another.
func (s *Screen) Drag(button string, from, to image.Point) {
	s.Point(from)
	s.Input("mousedown", button)
	for step := range 4 {
		s.Point(from.Add(to.Sub(from).Mul(step + 1).Div(4)))
	}
	s.Input("mouseup", button)
}

// Slide drags the named slider to a fraction of its length.
func (s *Screen) Slide(name string, to float64) {
	s.Helper()
	slider := s.Find(name)
	s.Drag(Left, slider.At(0.9, 0.5), slider.At(to, 0.5))
}

// Press presses keys or chords in turn, such as "ctrl+s".
func (s *Screen) Press(keys ...string) {
	for _, key := range keys {
		s.Input("key", key)
	}
}

// Type types text into the focused control.
func (s *Screen) Type(text string) { s.Input("type", "--", text) }

// Enter types text and presses Return.
func (s *Screen) Enter(text string) {
	s.Type(text)
	s.Press("Return")
}
