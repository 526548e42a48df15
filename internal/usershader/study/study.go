package study

import (
	"context"
	"fmt"
	"maps"
	"path/filepath"
	"slices"

	"phonglab/internal/geom"
	"phonglab/internal/property"
	"phonglab/internal/usershader/binding"
	"phonglab/internal/usershader/formula"
	"phonglab/internal/usershader/sandbox"
	"phonglab/internal/usershader/source"
)

// Result is what the experiments found.
type Result struct {
	Layout  binding.Layout
	Placed  bool // the bindings put the model where it belongs; without that, nothing else is known
	Lights  []Light
	InView  bool
	ByColor bool // the highlight has no pow, so it was told from the rest by its colour
	Shaded  bool // the ball has more than one colour
	Shiny   bool // there is a highlight, even if a mistake keeps it out of sight

	Stale         []string // names that the user bound, but that the shader does not use
	Misnamed      []string // matrices that are multiplied in another order than their names say
	MixedChannels []string // colours whose red, green and blue do not stay apart
	SplitModel    bool     // more than three matrices place the model
	UnevenAmbient bool     // the side that no light reaches has more than one colour
}

// Program is a shader that a sandbox has built from source.Pair.Instrument.
type Program struct {
	Process   *sandbox.Process
	Variables []sandbox.Variable
	Constants []source.Constant
}

var doublingDepth = geom.Scaling(geom.V(1, 1, 2))

// Run studies a program. Bindings are the user's corrections, by name.
func Run(ctx context.Context, program Program, bindings map[string]string) (*Result, error) {
	result := &Result{}
	l := &lab{
		Layout: &result.Layout, ctx: ctx, process: program.Process, result: result, scenes: formula.Scenes(true), numbered: map[int]int{},
	}
	l.threshold, l.brightness = usualThreshold, 1
	l.listInputs(program)
	if err := l.pin(bindings); err != nil {
		return nil, err
	}
	l.groupLights()
	result.Placed = l.bindGeometry()
	if result.Placed {
		l.bindLighting()
		l.settleView()
		result.Shaded = l.isShaded()
	}
	if result.Placed && l.Has(binding.Normal) {
		l.settleConventions()
		l.measure()
	}
	l.copyToFollowers()
	if l.err == nil {
		l.err = context.Cause(ctx)
	}
	return result, l.err
}

func (l *lab) listInputs(program Program) {
	for _, variable := range program.Variables {
		in := binding.Input{Variable: variable, Label: source.Name(variable.Name)}
		constant := slices.IndexFunc(program.Constants, func(c source.Constant) bool { return c.Uniform == variable.Name })
		switch {
		case variable.Name == source.PowControl:
			continue
		case constant >= 0:
			c := program.Constants[constant]
			in.Label, in.Initial, in.Written = c.Name, c.Value, &c.Place
			in.Meaning, in.Basis = binding.Meaning{Role: binding.Unknown}, binding.ByName
			if c.Name == "" {
				in.Label = fmt.Sprintf("vec3(%s)", property.Join(c.Value))
			}
		default:
			in.Guess()
		}
		l.Inputs = append(l.Inputs, in)
	}
	for i := range l.Inputs {
		in := l.Inputs[i]
		name := binding.ParseName(in.Label)
		if in.Kind == sandbox.Float && !in.Attribute && in.Written == nil && in.Size > 1 && in.Part == 0 && name.Means("falloff") {
			l.split(i)
		}
	}
}

// pin applies the user's bindings. A name such as "k.x" binds one component.
func (l *lab) pin(bindings map[string]string) error {
	find := func(label string) int {
		return slices.IndexFunc(l.Inputs, func(in binding.Input) bool { return in.Label == label && in.Written == nil })
	}
	for _, label := range slices.Sorted(maps.Keys(bindings)) {
		suffix := filepath.Ext(label)
		whole := find(label[:len(label)-len(suffix)])
		part := slices.Index([]string{".x", ".y", ".z", ".w"}, suffix) + 1
		if find(label) < 0 && whole >= 0 && part > 0 && part <= l.Inputs[whole].Size {
			if part == 4 {
				l.Inputs = append(l.Inputs, component(l.Inputs[whole], part))
			} else {
				l.split(whole)
			}
		}
		i := find(label)
		if i < 0 {
			l.result.Stale = append(l.result.Stale, label)
			continue
		}
		meaning, err := l.Inputs[i].Parse(bindings[label])
		if err != nil {
			return &BindingError{Name: label, Cause: err}
		}
		l.Inputs[i].Meaning, l.Inputs[i].Basis = meaning, binding.ByUser
		if meaning.Light > 0 {
			l.numbered[i] = meaning.Light
		}
	}
	return nil
}

// BindingError says that the user gave a variable a role that it cannot have.
type BindingError struct {
	Name  string
	Cause error
}

func (e *BindingError) Error() string { return fmt.Sprintf("the binding of %s: %v", e.Name, e.Cause) }

// bindLighting finds what can be found without knowing the formula.
func (l *lab) bindLighting() {
	l.findNormal()
	l.findBrightness()
	l.eachStudied(l.openCone)
	l.findCount()
	l.switchUntil(l.isShaded)
	places := l.sortVectors()
	l.findExponent()
	l.switchUntil(l.hasHighlight)
	l.findOtherHighlight()
	// The eye has no effect until there is a highlight.
	for _, i := range l.open(func(in *binding.Input) bool { return in.IsVector() && !in.PlacesLight() }) {
		if in := &l.Inputs[i]; (in.Basis == binding.NoEffect || in.Role == binding.Eye) && !slices.Contains(places, i) {
			switch l.sortOf(i) {
			case spatial:
				places = append(places, i)
			case color:
				in.Basis = binding.ByName
			default:
			}
		}
	}
	l.sortPlaces(places)
	l.groupLights()
	l.eachStudied(l.findAttenuation)
	l.dismissIdle()
}

func (l *lab) eachStudied(experiment func(light int)) {
	for light := range l.Slots {
		if l.studied(light) {
			experiment(light)
		}
	}
}

// measure finds the colours' factors and the exponent, now that the formulas are known.
func (l *lab) measure() {
	l.groupLights() // so that the later lights of an array follow the conventions too
	lights := l.result.Lights
	l.eachStudied(l.findCone)
	l.result.InView, l.result.Shiny = l.usesViewSpace(), l.hasHighlight()
	for _, light := range lights {
		f := light.Diffuse.Formula
		if !light.Diffuse.Explains() {
			return
		}
		l.Slots[light.Slot].Falloff, l.Gamma = binding.Falloff(f[formula.Falloff]), f[formula.Encoding] != formula.Plain
	}
	for _, light := range lights {
		l.findTerms(light)
	}
	if lights != nil {
		l.findAmbient()
	}
	if at := slices.IndexFunc(lights, func(light Light) bool { return light.HasHighlight && light.Explained() }); at >= 0 {
		l.Blinn = lights[at].Highlight.IsBlinn()
		l.measureExponent()
	}
	l.nameFactors()
	if l.Has(binding.UseBlinn) { // the other branch may have mistakes of its own
		l.blinn = true
		l.result.Lights = append(l.result.Lights, l.fitLights()...)
	}
	for _, i := range slices.Concat(l.Find(binding.Normal), l.Find(binding.Model, binding.ModelView, binding.View)) {
		l.confirmRole(i, l.Inputs[i].Role)
	}
}
