package binding

import (
	"slices"

	"phonglab/internal/limit"
	"phonglab/internal/usershader/sandbox"
	"phonglab/internal/usershader/source"
)

// MostLights is how many of a shader's lights are used.
const MostLights = limit.Lights

// Basis is why an input has its meaning.
type Basis string

// The bases.
const (
	ByName       Basis = "by its name"
	ByExperiment Basis = "confirmed by experiment"
	ByUser       Basis = "set by you"
	NotKnown     Basis = "not understood"
	NoEffect     Basis = "no effect was seen"
)

// Input is a variable, or one component of a vector that packs several numbers.
type Input struct {
	sandbox.Variable
	Label string // as the user wrote it
	Part  int    // the component, from 1; 0 is the whole variable
	Meaning
	Basis Basis
	// Written is set for a vector that is written into the code. Only experiments can change its value, which is Initial.
	Written *source.Place
}

// IsScalar tells whether the input is a uniform of one number.
func (in *Input) IsScalar() bool { return !in.Attribute && (in.Size == 1 || in.Part > 0) }

// IsVector tells whether the input is a uniform that can hold a colour or a place.
func (in *Input) IsVector() bool {
	return !in.Attribute && in.Kind == sandbox.Float && in.Size >= 3 && in.Part == 0
}

// Falloff is how a light fades with distance by a formula that is written into the code.
type Falloff int

// The falloffs.
const (
	NoFalloff Falloff = iota
	InverseSquare
	OtherFalloff
)

// Slot is one of the shader's lights.
type Slot struct {
	Falloff             Falloff
	PointType, SpotType int    // the values of its LightType input
	Array               string // the name of the array that it is in, or ""
	Element             int
}

// TermKind is a term of the equation. Ambient stands for all that does not depend on where the lights are.
type TermKind int

// The kinds of term.
const (
	AmbientTerm TermKind = iota
	DiffuseTerm
	SpecularTerm
)

// Term says that the colour of a term is Gain times the product of some inputs.
type Term struct {
	Kind    TermKind
	Light   int
	Gain    float64 // 0 if the term is not simply a product
	Factors []int
	Fades   bool // an ambient term that its light's attenuation multiplies
}

// Layout is all that is needed to feed a shader.
type Layout struct {
	Inputs     []Input
	Slots      []Slot
	Terms      []Term
	Transposed bool    // the shader multiplies row vectors by matrices
	Exponent   float64 // the highlight's, if it is written into the code; else what the Shininess input is multiplied by
	Blinn      bool
	Gamma      bool // the shader encodes its result for the screen
}

// Find lists the inputs that have one of the roles.
func (l *Layout) Find(roles ...Role) (found []int) {
	for i := range l.Inputs {
		if slices.Contains(roles, l.Inputs[i].Role) {
			found = append(found, i)
		}
	}
	return found
}

// Has tells whether any input has one of the roles.
func (l *Layout) Has(roles ...Role) bool { return l.Find(roles...) != nil }

// OfLight is Find for one light.
func (l *Layout) OfLight(light int, roles ...Role) (found []int) {
	for i := range l.Inputs {
		if l.Inputs[i].Light == light && slices.Contains(roles, l.Inputs[i].Role) {
			found = append(found, i)
		}
	}
	return found
}

// Placer is the input that says where a light comes from. A light at the camera has none.
func (l *Layout) Placer(light int) *Input {
	if found := l.OfLight(light, LightPosition, LightDirection, ToLight); found != nil {
		return &l.Inputs[found[0]]
	}
	return nil
}

// HasModel is false for a shader that takes its vertices in world space.
func (l *Layout) HasModel() bool { return l.Has(Model, ModelView, ModelViewProjection) }

// Bindings gives each of the shader's own names its role, as text.
func (l *Layout) Bindings() map[string]string {
	bindings := map[string]string{}
	for _, in := range l.Inputs {
		if in.Written == nil {
			bindings[in.Label] = in.String()
		}
	}
	return bindings
}
