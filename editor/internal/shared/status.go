package shared

import (
	"fmt"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"

	"phonglab/editor/internal/control"
	"phonglab/internal/plain"
)

// Status is the bar at the bottom: a line of help or an error, work in progress, the warnings and the hidden parts.
type Status struct {
	control.Box
	state            *State
	line             *canvas.Text
	text             string
	errorShown       time.Time
	warnings, cancel *control.Button
	hidden           *control.Button
	item             fyne.CanvasObject
	task             *task
	loaded           func() // ends the document's own task
}

type task struct {
	what     string
	progress func() float64
	cancel   func()
}

func newStatus(state *State) *Status {
	s := &Status{state: state, line: &canvas.Text{TextSize: theme.TextSize()}}
	s.warnings = control.NewButton("", theme.WarningIcon(), control.Bare, nil, s.onWarnings)
	s.cancel = control.NewButton("", theme.CancelIcon(), control.Filled, nil, s.onCancel)
	s.hidden = control.NewButton("", theme.VisibilityOffIcon(), control.Bare,
		state.Guide("Hidden parts are not exported. Click to show them again."), state.ShowHiddenParts)
	s.item = control.NewBox(control.Renderer{})
	s.cancel.Hide()
	s.Renderer = control.Renderer{Parts: []fyne.CanvasObject{s.item, s.line, s.hidden, s.warnings, s.cancel},
		Arrange: s.arrange, Paint: func() {
			s.line.Color = control.Quiet()
			if !s.errorShown.IsZero() {
				s.line.Color = theme.Color(theme.ColorNameError)
			}
		}}
	s.Name = "status"
	s.ExtendBaseWidget(s)
	state.Listen(s.show)
	return s
}

func (s *Status) arrange(size fyne.Size) {
	right := size.Width - 4
	for _, button := range []fyne.CanvasObject{s.item, s.warnings, s.hidden, s.cancel} {
		if button.Visible() {
			right -= button.MinSize().Width + 4
			control.Put(button, right, 2, button.MinSize().Width, size.Height-3)
		}
	}
	s.line.Text = control.Fit(s.text, right-2*control.Margin, s.line.TextSize)
	control.Put(s.line, control.Margin, 0, 0, size.Height)
}

func (s *Status) Explain(text string) {
	// An error stays long enough to be read, even if the pointer moves on.
	if text != s.text && time.Since(s.errorShown) > 3*time.Second {
		s.text, s.errorShown = text, time.Time{}
		s.Refresh()
	}
}

func (s *Status) clearError() {
	if !s.errorShown.IsZero() {
		s.errorShown = time.Time{}
		s.Explain("")
	}
}

func (s *Status) showError(text string) {
	s.text, s.errorShown = strings.ReplaceAll(text, "\n", "; "), time.Now()
	s.Refresh()
}

func (s *Status) showCount(button *control.Button, count int, noun string) {
	before := button.MinSize()
	button.SetText(plain.Count(count, noun))
	if control.SetVisible(button, count > 0) || button.MinSize() != before {
		s.Refresh()
	}
}

func (s *Status) show() {
	s.showCount(s.warnings, len(s.state.Doc.WithoutSolo().Faults()), "warning")
	s.showCount(s.hidden, s.state.HiddenParts(), "hidden part")
	doc := s.state.Doc
	switch _, busy := doc.Loading(); {
	case busy && s.loaded == nil && s.task == nil:
		s.loaded = s.Track("Loading", func() float64 { done, _ := doc.Loading(); return done }, doc.CancelLoading)
	case !busy && s.loaded != nil:
		s.loaded()
		s.loaded = nil
	}
}

// SetItem puts a control at the right end, or lays it out again. nil removes it.
func (s *Status) SetItem(item fyne.CanvasObject) {
	if item == nil {
		item = control.NewBox(control.Renderer{})
	}
	s.item, s.Renderer.Parts[0] = item, item
	s.Refresh()
}

func (s *Status) onWarnings() {
	s.state.Ask("Warnings", strings.Join(s.state.Doc.WithoutSolo().Faults(), "\n\n"), Offer{Label: "Close"})
}

func (s *Status) Track(what string, progress func() float64, cancel func()) (done func()) {
	t := &task{what: what, progress: progress, cancel: cancel}
	s.task = t
	var tick func()
	tick = func() {
		// Work that is over by the first tick is never shown.
		time.AfterFunc(150*time.Millisecond, func() {
			fyne.Do(func() {
				if s.task == t {
					s.cancel.SetText(fmt.Sprintf("%s, %.0f%%. Cancel", t.what, 100*t.progress()))
					s.cancel.Show()
					s.Refresh()
					tick()
				}
			})
		})
	}
	tick()
	return func() {
		if s.task == t {
			s.endTask()
		}
	}
}

func (s *Status) endTask() {
	s.task = nil
	if control.SetVisible(s.cancel, false) {
		s.Refresh()
	}
}

func (s *Status) onCancel() {
	if t := s.task; t != nil {
		s.endTask()
		t.cancel()
	}
}
