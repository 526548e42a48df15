// Package shared holds what the viewport, the panels and the library have in common.
package shared

import (
	"cmp"
	"context"
	"fmt"
	"image"
	"slices"
	"time"

	"fyne.io/fyne/v2"

	"phonglab/editor/document"
	"phonglab/editor/internal/control"
	"phonglab/internal/plain"
	"phonglab/presets"
	"phonglab/presets/scene"
	"phonglab/preview"
)

// Host is what the editor needs from its window.
type Host struct {
	Window   fyne.Window
	Renderer *preview.Renderer
	// Aside gives the background renderer, for pictures that must not hold up the viewport. It is called off the window's goroutine.
	Aside              func() (*preview.Renderer, error)
	ChooseFile         func(title string, extensions []string, chosen func(path string))
	Ask                func(title, text string, offers ...Offer)
	Open, Save, Export func()
	// Replace, if set, opens a lesson or a whole scene in place of the document. It calls then unless the user cancels.
	Replace func(p *presets.Preset, title string, then func())
	// Match, if set, fits a material and lights to a picture.
	Match func(path string)
	// Help, if set, shows the manual.
	Help func()
	// NewShader, if set, saves a copy of the starter shader and uses it.
	NewShader func()
}

// Layout is what is remembered of the editor between runs.
type Layout struct {
	Panel      int     `json:"panel"`
	PanelWidth float32 `json:"panelWidth"`
	Library    bool    `json:"library"`
	HideGizmos bool    `json:"hideGizmos"`
}

// Offer is something that a notice or a question lets the user do.
type Offer struct {
	Label  string
	Accept func()
	// Answers, if set, is the part of a notice that this offer answers. The rest stays up after it is taken.
	Answers string
}

// State is all that the editor's parts share. None of them knows another: each changes the document or this state,
// and updates itself when told. Only the document is saved with the preset and undone.
type State struct {
	Host
	Layout
	selection
	Tool      Tool
	Wireframe bool
	Dragged   *DraggedMaterial
	// PartAt finds the part under a place in the window. The viewport sets it.
	PartAt                     func(fyne.Position) (part int, found bool)
	Doc                        *document.Document
	Status                     *Status
	Notice                     *Card
	Term                       preview.Term
	Playing, Probing, Clipping bool
	Pinned                     *scene.Scene // the look that is being compared with
	OwnShader                  OwnShader
	Redraws                    int // rises when the picture changes although the scene has not
	listeners                  []func()
}

// OwnShader draws with the user's shader where the preset names one. It is called off the window's goroutine.
type OwnShader interface {
	Draw(context.Context, *preview.Renderer, *scene.Scene, preview.Options) (*image.RGBA, error)
	Pixel(s *scene.Scene, at, size image.Point) (c presets.Color, drawn bool)
}

// NewState makes the state with its status bar and its notice.
func NewState(doc *document.Document, host Host, layout Layout) *State {
	s := &State{Host: host, Layout: layout, Doc: doc, Notice: NewCard("notice")}
	s.Panel, s.Notice.onChanged = max(MaterialPanel, min(s.Panel, PartsPanel)), s.Changed
	s.Listen(s.followMesh)
	s.Status = newStatus(s)
	s.startClock()
	doc.Listen(s.Changed)
	return s
}

// The panels, as Layout.Panel counts them.
const (
	MaterialPanel = iota
	LightsPanel
	ShadingPanel
	StagePanel
	PartsPanel
)

// Listen calls show now, and after every change.
func (s *State) Listen(show func()) {
	s.listeners = append(s.listeners, show)
	show()
}

func (s *State) Changed() {
	for _, show := range s.listeners {
		show()
	}
}

func (s *State) Toggle(flag *bool) func() {
	return func() {
		*flag = !*flag
		s.Changed()
	}
}

func (s *State) ShowPanel(panel int) {
	s.Panel = panel
	s.Changed()
}

func (s *State) Guide(help string) control.Guide { return func(bool) { s.Status.Explain(help) } }

// Report shows why an edit was refused, if it was.
func (s *State) Report(err error) {
	if err != nil {
		s.Status.showError(err.Error())
	} else {
		s.Status.clearError()
	}
}

func (s *State) ShowTerm(term preview.Term) {
	s.Term = term
	s.Changed()
}

// Help lines for commands that have more than one button.
const (
	SoloHelp    = "Show only the selected lights, without changing the preset (S)."
	IsolateHelp = "Show only the selected parts, without changing the preset (I)."
)

func (s *State) ToggleSolo() { s.Doc.SetSolo(!s.Doc.Solo()) }

func (s *State) ToggleCompare() {
	if s.Pinned == nil {
		s.Pinned = s.Doc.Scene()
	} else {
		s.Pinned = nil
	}
	s.Changed()
}

func (s *State) Copy(list document.List) error {
	if text := s.Doc.Copy(list); text != "" {
		fyne.CurrentApp().Clipboard().SetContent(text)
		s.Status.Explain("Copied as JSON.")
	}
	return nil
}

func (s *State) Paste() {
	text := fyne.CurrentApp().Clipboard().Content()
	if whole, _, err := presets.Parse("the clipboard", []byte(text)); err == nil && whole.Sections == presets.AllSections && s.Replace != nil {
		whole.Dir = s.Doc.Preset().Dir
		s.Replace(whole, cmp.Or(whole.Name, "the pasted preset"), func() {})
		return
	}
	list, err := s.Doc.Paste(text)
	s.Report(err)
	if err == nil {
		s.ShowPanel(map[document.List]int{document.Materials: MaterialPanel, document.Lights: LightsPanel}[list])
	}
}

// NameOr gives an unnamed material or light a name such as "Light 2".
func NameOr(name, kind string, index int) string {
	name = plain.OneLine(name)
	if name != "" {
		return name
	}
	return fmt.Sprint(kind, " ", index+1)
}

// Orbits tells whether any light moves by itself.
func Orbits(p *presets.Preset) bool {
	return slices.ContainsFunc(p.Lights, func(l presets.Light) bool { return l.Enabled && l.Orbit != 0 })
}

// startClock moves the document's time on while something plays, and costs nothing otherwise.
func (s *State) startClock() {
	var last time.Time
	clock := &fyne.Animation{Duration: time.Hour, RepeatCount: fyne.AnimationRepeatForever, Tick: func(float32) {
		if !last.IsZero() {
			step := min(time.Since(last), 100*time.Millisecond)
			last = time.Now()
			s.Doc.SetTime(s.Doc.Time() + step.Seconds())
		}
	}}
	s.Listen(func() {
		switch runs := s.Playing && Orbits(s.Doc.Preset()); {
		case runs && last.IsZero():
			last = time.Now()
			clock.Start()
		case !runs && !last.IsZero():
			last = time.Time{}
			clock.Stop()
		}
	})
}
