package shared

import (
	"slices"

	"phonglab/editor/document"
	"phonglab/presets"
)

// ChooseLights selects some lights, and brings up their panel. The last is the active one.
func (s *State) ChooseLights(indices ...int) {
	if len(indices) > 0 {
		s.Panel = LightsPanel
		s.Doc.SelectLights(indices...)
	}
}

// ToggleLight adds a light to the selection, or takes it out unless it is the only one.
func (s *State) ToggleLight(light int) {
	selected := s.Doc.SelectedLights()
	if at := slices.Index(selected, light); at >= 0 {
		s.ChooseLights(slices.Delete(selected, at, at+1)...)
	} else {
		s.ChooseLights(append(selected, light)...)
	}
}

// SelectAllLights keeps the active light.
func (s *State) SelectAllLights() { s.selectLightsWhere(func(_, _ presets.Light) bool { return true }) }

// SelectSimilarLights selects those with the active light's type and colour, such as all of a level's torches.
func (s *State) SelectSimilarLights() {
	s.selectLightsWhere(func(l, active presets.Light) bool {
		const alike = 0.05
		a, b := l.Diffuse, active.Diffuse
		return l.Type == active.Type && max(a.Add(b.Scale(-1)).Max(), b.Add(a.Scale(-1)).Max()) <= alike*b.Max()
	})
}

func (s *State) selectLightsWhere(passes func(l, active presets.Light) bool) {
	lights, active := s.Doc.Preset().Lights, s.Doc.Selected(document.Lights)
	var chosen []int
	for i, l := range lights {
		if passes(l, lights[active]) {
			chosen = append(chosen, i)
		}
	}
	if len(chosen) > 0 {
		s.ChooseLights(append(chosen, active)...)
	}
}
