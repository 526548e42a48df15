package editor

import (
	"fyne.io/fyne/v2"

	"phonglab/editor/internal/shared"
	"phonglab/presets"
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
type Layout shared.Layout

// Offer is something that a notice or a question lets the user do.
type Offer shared.Offer

// internal converts to the type that the editor's own packages use, which is free to change. An alias would change the
// released types' package.
func (h Host) internal() shared.Host {
	return shared.Host{
		Window: h.Window, Renderer: h.Renderer, Aside: h.Aside, ChooseFile: h.ChooseFile,
		Open: h.Open, Save: h.Save, Export: h.Export, Replace: h.Replace, Match: h.Match, Help: h.Help, NewShader: h.NewShader,
		Ask: func(title, text string, offers ...shared.Offer) { h.Ask(title, text, convertOffers[Offer](offers)...) },
	}
}

func convertOffers[To, From Offer | shared.Offer](offers []From) []To {
	converted := make([]To, len(offers))
	for i, offer := range offers {
		converted[i] = To(offer)
	}
	return converted
}
