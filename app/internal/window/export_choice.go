package window

import (
	"cmp"
	"slices"

	"phonglab/presets/export"
)

// exportChoice is an export's options as the settings store them.
type exportChoice struct {
	Target string `json:"target"`
	Lit    bool   `json:"lit,omitempty"`
	Exact  bool   `json:"exact,omitempty"`
	Bare   bool   `json:"bare,omitempty"`
	Reader string `json:"reader,omitempty"`
	Dir    string `json:"folder"`
	Name   string `json:"name"` // stays through Save As, because the engine's identifiers are made from it
}

// exports are the places that one document has been sent to. A choice with no Dir has not been made.
type exports struct {
	Last exportChoice `json:"last,omitzero"`
	Link exportChoice `json:"link,omitzero"`
}

func choiceOf(o export.Options) exportChoice {
	return exportChoice{Target: o.Target, Lit: o.Lit, Exact: o.Exact, Bare: o.Bare, Reader: o.Reader, Dir: o.Dir, Name: o.Name}
}

func (c exportChoice) options() export.Options {
	return export.Options{Target: c.Target, Lit: c.Lit, Exact: c.Exact, Bare: c.Bare, Reader: c.Reader, Dir: c.Dir, Name: c.Name}
}

// allTargets ends with the one that needs the user's own shader.
func allTargets() []export.Target {
	return append(export.Targets(), export.Target{
		Name: "uniforms", Title: "Your own shader", AlwaysExact: true,
		Summary: "The preset's numbers under the names of your own shader's uniforms, as JSON and as a C header.",
	})
}

func targetIndex(name string) int {
	return slices.IndexFunc(allTargets(), func(t export.Target) bool { return t.Name == name })
}

func targetTitle(name string) string {
	if i := targetIndex(name); i >= 0 {
		return allTargets()[i].Title
	}
	return name
}

// The kinds of material, in the order in which the dialog offers them.
const litMode, stockMode, exactMode = "Lit", "Stock", "Exact"

const modeAdvice = "Choose Lit to keep this look under your game's own lights, Stock if you must use the engine's " +
	"standard material, or Exact to keep this look whatever lights your game has."

func modesOf(t export.Target) (modes []string) {
	if t.OffersLit {
		modes = append(modes, litMode)
	}
	if !t.AlwaysExact {
		modes = append(modes, stockMode)
	}
	if t.OffersExact || t.AlwaysExact {
		modes = append(modes, exactMode)
	}
	return modes
}

func (c exportChoice) mode() string {
	switch {
	case c.Lit:
		return litMode
	case c.Exact:
		return exactMode
	}
	return stockMode
}

// readerLabel names a program that reads glTF. With no reader, the export decides by its folder.
func readerLabel(reader string) string {
	return cmp.Or(map[string]string{"": "Automatic", "standard": "A standard glTF viewer", "blender": "Blender", "godot": "Godot"}[reader],
		reader)
}
