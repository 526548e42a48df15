package shared

import (
	"slices"

	"fyne.io/fyne/v2"

	"phonglab/editor/document"
	"phonglab/presets"
	"phonglab/preview"
)

// Tool is a mode of the viewport, which lasts until it is used or Escape is pressed.
type Tool int

// The tools.
const (
	NoTool    Tool = iota
	PlaceTool      // the next click puts the selected light on a surface
	AimTool        // the next click aims it
	FlyTool        // the keys move the camera, and a drag looks around
)

// ToggleTool starts a tool, or ends it if it is in use.
func (s *State) ToggleTool(tool Tool) {
	if s.Tool == tool {
		tool = NoTool
	}
	s.Tool = tool
	s.Changed()
}

// DraggedMaterial is a thumbnail on its way from the library to a part.
type DraggedMaterial struct {
	Title string
	At    fyne.Position      // in the window
	Parts *preview.Selection // what it would be given to; nil away from the model
}

// Escape ends one thing: the tool, else the showing of parts alone, else the selection.
func (s *State) Escape() {
	switch {
	case s.Tool != NoTool:
		s.Tool = NoTool
	case s.Isolated():
		s.isolated = nil
	case s.Panel == LightsPanel && len(s.Doc.SelectedLights()) > 1:
		s.Doc.Select(document.Lights, s.Doc.Selected(document.Lights))
	default:
		s.selected = nil
	}
	s.Changed()
}

// NoteLeakingLights offers to switch off the lights that shine through the walls, if the selected one is in a room.
// The default rig does, and would drown it.
func (s *State) NoteLeakingLights() {
	lights := s.Doc.Preset().Lights
	leaks := func(l presets.Light) bool {
		return l.Enabled && !l.Type.HasPosition() && l.Type.HasShadow() && !l.Shadows
	}
	if !slices.ContainsFunc(lights, leaks) {
		return
	}
	if own := s.Doc.Light(s.Doc.Selected(document.Lights)); !own.Type.HasPosition() || !s.Doc.Indoors(own.At) {
		return
	}
	s.Notice.Display("Directional lights without shadows also shine into this room, through its walls.",
		Offer{Label: "Switch them off", Accept: func() {
			s.Report(s.Doc.Edit(func(p *presets.Preset) {
				selected := s.Doc.Selected(document.Lights)
				suited := func() float64 {
					return s.Doc.IntensityInRoom(p.Lights[selected], slices.Delete(slices.Clone(p.Lights), selected, selected+1))
				}
				dimmed := len(p.Lights) > 0 && p.Lights[selected].Type.HasPosition() && p.Lights[selected].Intensity == suited()
				for i, l := range p.Lights {
					p.Lights[i].Enabled = l.Enabled && !leaks(l)
				}
				if dimmed { // it was made dim for their sake
					p.Lights[selected].Intensity = suited()
				}
			}))
		}})
}
