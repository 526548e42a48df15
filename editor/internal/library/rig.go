package library

import (
	"slices"

	"phonglab/editor/internal/parts"
	"phonglab/editor/internal/shared"
	"phonglab/internal/plain"
	"phonglab/presets"
)

// applyRig replaces the lights with a built-in rig, scaled to the selected parts or else to the whole object.
func (l *Dock) applyRig(rig *presets.Preset, selected []int) {
	state, doc := l.state, l.state.Doc
	s, old := doc.WithoutSolo(), doc.Preset().Lights
	center, radius := s.Bounds()
	toSelection := false
	if len(selected) > 0 && len(selected) < len(state.Parts()) {
		if middle, reach := parts.Bounds(s, selected); reach > 0 {
			center, radius, toSelection = middle, reach, true
		}
	}
	fitted := rig.Clone()
	if aboutTheBall := center.Len() < 0.25 && radius > 0.75 && radius < 1.5; toSelection || !aboutTheBall {
		fitted.Lights = doc.Fitted(rig.Lights, center, radius)
	}
	err := doc.Edit(func(p *presets.Preset) { p.Apply(fitted, 0) })
	state.Report(err)
	if err != nil {
		return
	}
	doc.SelectLights(0)

	var text string
	var offers []shared.Offer
	version := doc.Version()
	if toSelection && !slices.Equal(fitted.Lights, rig.Lights) {
		text = "The lights are placed around the " + plain.Count(len(selected), "selected part") + ". "
		offers = append(offers, shared.Offer{Label: "Light the whole model", Accept: func() {
			if doc.Version() == version {
				doc.Undo()
			}
			l.applyRig(rig, nil)
		}})
	}
	// A level's own lamps and torches are work that a new sun should not undo.
	lamps := slices.DeleteFunc(slices.Clone(old), func(light presets.Light) bool {
		return !light.Type.HasPosition() || slices.Contains(l.rigLights, light) || slices.Contains(doc.Preset().Lights, light)
	})
	if slices.Equal(old, l.rigLights) { // the user is trying one rig after another
		lamps = l.replacedLamps
	}
	l.replacedLamps = lamps
	if len(lamps) > 0 && !presets.IsBuiltin(s.Preset.Stage.Mesh) {
		text += "The rig has replaced " + plain.Count(len(lamps), "lamp") + " of your own."
		offers = append(offers, shared.Offer{Label: "Keep mine too", Accept: func() { state.Report(doc.AddLights(lamps...)) }})
	}
	l.rigLights = doc.Preset().Lights
	l.notify(text, offers...)
}

// notify shows a notice of the library's own. No text takes down only such a notice.
func (l *Dock) notify(text string, offers ...shared.Offer) {
	if text != "" || l.state.Notice.Text() == l.notice {
		l.state.Notice.Display(text, offers...)
	}
	l.notice = text
}
