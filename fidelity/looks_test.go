//go:build fidelity

package fidelity

import (
	"cmp"
	"flag"
	"image"
	"slices"
	"strings"
	"testing"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/library"
)

// A look is a library material under a library rig, written as "material+rig", or "start" for orange plastic under three
// plain lights.
type look string

// hardLooks have an environment, a shadow, maps, glass, and lights that do not weaken. The short form draws these.
var hardLooks = []look{"mirror+sunset", "bricks+noon", "bottle-glass+studio", "hammered-copper+candle", "piano-black+stage", "brass+neon"}

var furtherLooks = []look{
	"start", "polished-gold+warm-spot-blue-rim", "polished-gold+studio", "varnished-wood+softbox", "red-plastic+three-point", "lava+moonlight",
}

var lookList = flag.String("looks", "", "the library looks to measure in place of the usual ones, with commas between them")

var keepNumbers = flag.Bool("keep-numbers", false, "make a look linear by changing its colorSpace alone, without converting its colours")

var lookSize = image.Pt(200, 150)

func looks() (all []look) {
	if *lookList == "" {
		return slices.Concat(hardLooks, shortOr(nil, furtherLooks))
	}
	for name := range strings.SplitSeq(*lookList, ",") {
		all = append(all, look(name))
	}
	return all
}

// preset applies the look to the shader ball. Colours are converted as the editor converts them.
func (l look) preset(t *testing.T, space presets.ColorSpace) *presets.Preset {
	t.Helper()
	shipped, _, err := presets.Load("testdata/shader-ball.json")
	must(t, err)
	shipped.Dir = ""
	for name := range strings.SplitSeq(string(l), "+") {
		if name == "start" {
			continue
		}
		entry, err := library.Find(name)
		must(t, err)
		part, _, err := entry.Load()
		must(t, err)
		shipped.Apply(part, 0)
	}
	shipped.Sections = presets.AllSections
	p := shipped.Clone()
	if p.ColorSpace = space; !*keepNumbers {
		p.Apply(shipped, 0)
	}
	return p
}

// subject is the look on the shader ball, after a change that the variant names.
func (l look) subject(t *testing.T, space presets.ColorSpace, variant string, change func(*presets.Preset)) subject {
	t.Helper()
	p := l.preset(t, space)
	if change != nil {
		change(p)
	}
	s := newSubject(t, "looks/"+string(l)+"/"+string(space)+"-"+cmp.Or(variant, "shaderball"), p)
	s.size, s.builtIn = lookSize, true
	return s
}

// onSphere puts a preset on the sphere that every engine has too.
func onSphere(p *presets.Preset) { p.Stage.Mesh = "sphere" }

// withInverseSquareLights makes each light that does not weaken do so as glTF's must. It stays as bright at the origin.
func withInverseSquareLights(p *presets.Preset) {
	for i := range p.Lights {
		if light := &p.Lights[i]; light.Type.HasAttenuation() && light.Attenuation == presets.NewLight(light.Type).Attenuation {
			position := geom.From(light.Position)
			light.Attenuation.Constant, light.Attenuation.Quadratic = 0, 1/position.Dot(position)
		}
	}
}

// hasEnvironmentOrShadow tells whether the look needs something that glTF cannot hold.
func (l look) hasEnvironmentOrShadow(t *testing.T) bool {
	t.Helper()
	return slices.ContainsFunc(l.preset(t, presets.Direct).Lights, func(light presets.Light) bool { return light.Type.HasImage() || light.Shadows })
}
