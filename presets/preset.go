// Package presets reads, checks and writes PhongLab's JSON presets. It needs neither cgo nor a window, so any Go
// program can load a preset into its own renderer. docs/presets.md describes the format.
package presets

import (
	"encoding/json"
	"maps"
	"slices"

	"phonglab/internal/property"
)

// version is the newest format that this release reads, and the one that it writes.
const version = 1

// Preset is a file's content with every default filled in.
type Preset struct {
	Schema      string
	Name        string
	Description string
	ColorSpace  ColorSpace
	Materials   []Material // at least one
	Parts       []PartRule
	Lights      []Light
	Shading     Shading
	Stage       Stage
	Shader      Shader
	Extras      json.RawMessage // the user's own data

	// Sections are the ones that the file had; the others hold defaults.
	Sections Sections
	// Dir is the folder from which the paths of the mesh and the pictures start.
	Dir string
}

// Sections is a set of a preset's four parts.
type Sections uint8

// The sections.
const (
	MaterialsSection Sections = 1 << iota
	LightsSection
	ShadingSection
	StageSection
	AllSections = MaterialsSection | LightsSection | ShadingSection | StageSection
)

// Vec3 is a position, a direction or three factors: right-handed, with +Y up.
type Vec3 = [3]float64

// New gives what a file with nothing but a version holds.
func New() *Preset {
	p := &Preset{Materials: []Material{NewMaterial()}, Lights: studioRig()}
	property.Reset(p.Properties()...)
	property.Reset(p.Shading.Properties()...)
	property.Reset(p.Stage.Properties()...)
	return p
}

// Clone gives a copy that shares nothing with p.
func (p *Preset) Clone() *Preset {
	clone := *p
	clone.Materials, clone.Lights, clone.Extras = slices.Clone(p.Materials), slices.Clone(p.Lights), slices.Clone(p.Extras)
	clone.Parts, clone.Shader.Bindings = slices.Clone(p.Parts), maps.Clone(p.Shader.Bindings)
	return &clone
}

// MaterialIndex finds the material for a model's slot: the one of its name, else the first. It ignores Parts, which
// scene.Scene.Assignments applies.
func (p *Preset) MaterialIndex(part string) int {
	if part == "" {
		return 0
	}
	return max(0, slices.IndexFunc(p.Materials, func(m Material) bool { return m.Name == part }))
}

// Properties describes the fields outside the four sections, for PhongLab's own use.
func (p *Preset) Properties() []property.Property {
	return []property.Property{
		field{Key: "name", Label: "Name", Help: "What the library calls this preset."}.TextAt(&p.Name),
		field{Key: "description", Label: "Note", Help: "A sentence that the library shows with this preset."}.TextAt(&p.Description),
		property.ChoiceAt(field{
			Key: "colorSpace", Label: "Colour space",
			Help: "Direct sends numbers to the screen as they are. Linear adds light up first and encodes it to sRGB last.",
		}, &p.ColorSpace, Direct, Linear),
	}
}

// everyProperty visits the properties of all sections.
func (p *Preset) everyProperty(visit func(property.Property)) {
	all := slices.Concat(p.Shading.Properties(), p.Stage.Properties(), p.Shader.properties())
	for i := range p.Materials {
		all = append(all, p.Materials[i].Properties()...)
	}
	for i := range p.Lights {
		all = append(all, p.Lights[i].Properties()...)
	}
	property.Walk(all, func(_ string, each property.Property) { visit(each) })
}

type (
	field = property.Property
	span  = property.Range
)
