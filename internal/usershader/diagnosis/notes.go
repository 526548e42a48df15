package diagnosis

import (
	"fmt"
	"slices"

	"phonglab/internal/usershader/binding"
	"phonglab/internal/usershader/formula"
	"phonglab/internal/usershader/source"
	"phonglab/internal/usershader/study"
)

// choices are what courses do on purpose. Each test is given the formula of one term.
var choices = []struct {
	id        string
	highlight bool
	holds     func(formula.Formula) bool
	message   string
}{
	{"highlight-behind", true, func(f formula.Formula) bool { return f[formula.Guard] == formula.Untested },
		"The highlight has no test of n·l, so a broad one can reach the side that faces away from the light. " +
			"Many tutorials leave the test out; with it, the highlight is 0 where dot(n, l) <= 0."},
	{"highlight-faded", true, func(f formula.Formula) bool { return f[formula.Guard] == formula.TimesCos },
		"The highlight is multiplied by n·l, so it fades out towards the shadow's edge and is dimmer than Phong's."},
	{"distant-viewer", true, formula.Formula.IsDistant,
		"The vector v is the same at every point, as if the viewer were infinitely far away. On a flat surface the highlight spreads out."},
	{"per-vertex", false, func(f formula.Formula) bool { return f[formula.Stage] == formula.PerVertex },
		"The lighting is worked out at each vertex (Gouraud shading), so on a coarse mesh a highlight is smeared or lost."},
	{"flat", false, func(f formula.Formula) bool {
		return f[formula.Stage] == formula.PerFace || f[formula.NormalLength] == formula.Provoking
	}, "The normal or the colour is not interpolated (flat shading), so each triangle shows."},
	{"gamma", false, func(f formula.Formula) bool { return f[formula.Encoding] != formula.Plain },
		"The result is gamma-encoded or tone mapped, so its dark tones are brighter. A preset in the linear colour space comes nearest."},
	{"two-sided", false, func(f formula.Formula) bool { return f[formula.Clamp] == formula.Absolute },
		"The diffuse term uses abs(n·l), so the side that faces away from the light is lit too."},
}

func (d *Diagnosis) addNotes() {
	shader := d.Shader
	for _, choice := range choices {
		term := map[bool]int{true: 1}[choice.highlight]
		if slices.ContainsFunc(shader.Lights, func(l study.Light) bool { return len(l.Formulas()) > term && choice.holds(l.Formulas()[term]) }) {
			d.add(choice.id, Note, choice.message, source.Place{})
		}
	}
	if d.tinted() {
		d.add("highlight-tinted", Note, "The surface's colour multiplies the highlight too, so it looks like metal. "+
			"For the white highlight of plastic, multiply only the ambient and diffuse terms by it.", source.Place{})
	}
	if written, at := d.written(); written != nil {
		d.add("hard-coded", Note, "The code fixes "+list(written)+", so a preset cannot change that. A uniform would let it.", at)
	}
	for _, light := range shader.Lights {
		if light.InObjectSpace() {
			d.add("object-space", Note, "The lighting is worked out in the model's own space. That is right unless the object is scaled unevenly.",
				source.Place{})
		} else if light.Placer.Unit == binding.InObject {
			d.add("light-follows-model", Note, "The light is multiplied by the model matrix, so it moves with the object "+
				"unless the program passes it in the model's own space. PhongLab does that.", source.Place{})
		}
	}
	if shader.Misnamed != nil {
		d.add("matrix-order", Note, "The matrices "+list(shader.Misnamed)+" are multiplied in another order than their names say, "+
			"so PhongLab binds them by that order. The usual one is projection * view * model * position.", d.Shader.Vertex.Use("gl_Position", ""))
	}
	if shader.Stale != nil {
		d.add("unused-binding", Note, "A binding names "+list(shader.Stale)+", which the shader does not use.", source.Place{})
	}
}

// tinted tells whether a highlight shares a colour with the diffuse term besides the light's.
func (d *Diagnosis) tinted() bool {
	layout := &d.Shader.Layout
	for _, term := range layout.Terms {
		shared := 0
		for _, i := range term.Factors {
			in := &layout.Inputs[i]
			if term.Kind != binding.SpecularTerm || in.IsScalar() || !layout.In(i, binding.DiffuseTerm) {
				continue
			}
			colored := in.Written != nil && slices.Min(in.Initial) != slices.Max(in.Initial) && !binding.ParseName(in.Label).Means("light")
			if shared++; shared > 1 || colored || in.Role == binding.Diffuse || in.Role == binding.DiffuseMap || in.Attribute {
				return true
			}
		}
	}
	return false
}

// written lists what is a constant in the code, with the first line that is known to hold one.
func (d *Diagnosis) written() (things []string, at source.Place) {
	layout := &d.Shader.Layout
	add := func(holds bool, thing string) {
		if holds && !slices.Contains(things, thing) {
			things = append(things, thing)
		}
	}
	termNames := map[binding.TermKind]string{binding.AmbientTerm: "ambient", binding.DiffuseTerm: "diffuse", binding.SpecularTerm: "specular"}
	for i, in := range layout.Inputs {
		factor := layout.In(i, binding.AmbientTerm) || layout.In(i, binding.DiffuseTerm) || layout.In(i, binding.SpecularTerm)
		if in.Written == nil || (!in.IsPlace() && !factor) || in.Role == binding.ToEye {
			continue
		}
		add(in.PlacesLight(), "where a light is")
		add(in.Role == binding.Eye, "where the eye is")
		add(factor, "a colour")
		if at.Line == 0 {
			at = *in.Written
		}
	}
	for _, term := range layout.Terms {
		add(term.Gain != 0 && (term.Gain != 1 || term.Factors == nil), fmt.Sprintf("the %s strength (%.3g)", termNames[term.Kind], term.Gain))
	}
	add(layout.Exponent > 0 && !layout.Has(binding.Shininess), fmt.Sprintf("the shininess (%g)", layout.Exponent))
	for _, light := range d.Shader.Lights {
		add(light.Diffuse.Explains() && layout.Slots[light.Slot].Falloff != binding.NoFalloff, "how the light fades with distance")
		add(light.Diffuse.Explains() && light.Placer.Role == "", "the light at the camera")
	}
	return things, at
}
