// Package diagnosis puts what a study found into words, and gives each finding the scene that shows it.
package diagnosis

import (
	"errors"
	"slices"

	"phonglab/internal/usershader"
	"phonglab/internal/usershader/binding"
	"phonglab/internal/usershader/sandbox"
	"phonglab/internal/usershader/source"
)

// Severity tells a mistake from a choice.
type Severity string

// The severities.
const (
	Error Severity = "error"
	Note  Severity = "note"
)

// Finding is one thing to tell the shader's author.
type Finding struct {
	ID       string   `json:"id"`
	Severity Severity `json:"severity"`
	Message  string   `json:"message"`
	source.Place
	Code string `json:"code,omitempty"` // the line at the place
}

// Diagnosis is the verdict on one pair.
type Diagnosis struct {
	Vertex   string            `json:"vertex"`
	Fragment string            `json:"fragment"`
	Bindings map[string]string `json:"bindings"`
	Specular string            `json:"specular,omitempty"`
	Space    string            `json:"space,omitempty"`
	Findings []Finding         `json:"findings"`

	Shader *usershader.Shader `json:"-"` // nil if it could not be run
}

// Errors counts the findings that are errors.
func (d *Diagnosis) Errors() int {
	return len(slices.DeleteFunc(slices.Clone(d.Findings), func(f Finding) bool { return f.Severity != Error }))
}

// Unsure tells whether the bindings are uncertain.
func (d *Diagnosis) Unsure() bool {
	return slices.ContainsFunc(d.Findings, func(f Finding) bool { return f.ID == "uncertain-bindings" })
}

// Summary names the highlight and the space, as far as they are known.
func (d *Diagnosis) Summary() string {
	switch {
	case d.Specular != "":
		return map[string]string{"phong": "Phong", "blinn": "Blinn-Phong"}[d.Specular] + " in " + d.Space + " space"
	case d.Space != "":
		return "Lit in " + d.Space + " space"
	}
	return ""
}

// Warnings are for someone who only draws or exports with the shader.
func (d *Diagnosis) Warnings() (warnings []string) {
	for _, f := range d.Findings {
		if f.Severity == Error || f.ID == "uncertain-bindings" || f.ID == "unused-binding" {
			warnings = append(warnings, d.Fragment+": "+f.Message)
		}
	}
	return warnings
}

// add keeps the first finding of each ID.
func (d *Diagnosis) add(id string, severity Severity, message string, at source.Place) {
	if !slices.ContainsFunc(d.Findings, func(f Finding) bool { return f.ID == id }) {
		d.Findings = append(d.Findings, Finding{ID: id, Severity: severity, Message: message, Place: at, Code: d.Shader.Line(at)})
	}
}

// Of gives the findings of a shader that ran, the errors first.
func Of(shader *usershader.Shader) *Diagnosis {
	d := &Diagnosis{
		Vertex: shader.Vertex.Path, Fragment: shader.Fragment.Path, Bindings: shader.Layout.Bindings(), Findings: []Finding{}, Shader: shader,
	}
	for _, light := range slices.Backward(shader.Lights) {
		if light.HasHighlight && light.Highlight.Explains() {
			d.Specular = map[bool]string{false: "phong", true: "blinn"}[light.Highlight.IsBlinn()]
		}
		inView := shader.InView
		if space, _ := light.Space(); hasMistake(light, "mixed-spaces") {
			inView = space == binding.InView
		}
		d.Space = map[bool]string{false: "world", true: "view"}[inView]
	}
	d.addErrors()
	d.addNotes()
	return d
}

// OfFailure gives the finding for a pair that could not be run, if that is the pair's fault.
func OfFailure(pair source.Pair, err error) (*Diagnosis, bool) {
	finding := Finding{Severity: Error, Place: source.Place{File: pair.Fragment.Path}}
	compile, _ := errors.AsType[*source.CompileError](err)
	switch {
	case compile != nil:
		finding.ID, finding.Message = "compile", "The shader does not compile.\n"+compile.Error()
		finding.Place, finding.Code = compile.Place, pair.Line(compile.Place)
	case errors.Is(err, sandbox.ErrTimeout):
		finding.ID, finding.Message = "timeout", "The shader did not finish in time, so it was stopped. Look for a loop that never ends."
	case errors.Is(err, sandbox.ErrCrash):
		finding.ID, finding.Message = "crash", "The shader crashed the graphics driver, or used too much memory."
	case errors.Is(err, usershader.ErrBaffled):
		finding.ID, finding.Severity, finding.Message = "uncertain-bindings", Note, err.Error()
	default:
		return nil, false
	}
	return only(source.Paths{Vertex: pair.Vertex.Path, Fragment: pair.Fragment.Path}, finding), true
}

// OfUnreadable stands for a submission whose files are missing or cannot be read.
func OfUnreadable(paths source.Paths, err error) *Diagnosis {
	return only(paths, Finding{ID: "compile", Severity: Error, Message: err.Error()})
}

func only(paths source.Paths, finding Finding) *Diagnosis {
	return &Diagnosis{Vertex: paths.Vertex, Fragment: paths.Fragment, Bindings: map[string]string{}, Findings: []Finding{finding}}
}
