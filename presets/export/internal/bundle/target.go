package bundle

import (
	"context"

	"phonglab/presets"
	"phonglab/presets/export/internal/project"
)

// Writer adds a target's files to a bundle.
type Writer func(context.Context, *Bundle) error

// Target is an engine or a format. It has no Writer for a mode that it does not offer.
type Target struct {
	Name, Title, Summary string
	Stock, Exact, Lit    Writer
	// StockCarries has the keys of the material's optional properties that a stock export keeps. Any other that a preset
	// uses is reported as dropped, and the writer never sees it. The other modes share the shader, and so keep them all.
	StockCarries []string
	// StockAdapts are kept from the fit too, but not reported: the writer finds them in Original, and says what it made of them.
	StockAdapts []string
	// DisplayCode gives, as Markdown, the lines that set a stage's fog and tone mapping in a game. It may be nil.
	DisplayCode func(presets.Stage) string
	Readers     []string // the programs that it can be tuned for, the default first
}

// SamplingAndCutouts are the optional properties that every game engine's material has.
var SamplingAndCutouts = []string{"uvOffset", "wrap", "filter", "alphaCutoff", "cull"}

// Mode says whose equation and whose lights an export uses.
type Mode int

// The modes.
const (
	Stock Mode = iota // the engine's material and lights
	Exact             // PhongLab's equation and lights, in a shader
	Lit               // PhongLab's equation on the engine's lights
)

// The programs that may read a glTF export. They disagree on the units of lights.
const (
	StandardReader = "standard" // three.js, Babylon.js and others that follow the specification
	BlenderReader  = "blender"
	GodotReader    = "godot"
)

// Settings are the user's choices, and what is known of the place that the export goes to.
type Settings struct {
	Mode Mode
	Bare bool // leave out the demonstration scene, page and project
	// Name tells this export from others in the same game. It is safe as a file's name, and edits to the look do not change it.
	Name    string
	Source  string // the name of the preset's file, without its extension; "" if it has none
	Dir     string // absolute; "" if it is not known yet
	Project project.Project
	Reader  string // one of the target's Readers
}
