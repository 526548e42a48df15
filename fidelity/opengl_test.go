//go:build fidelity

package fidelity

import (
	"path/filepath"
	"slices"
	"testing"

	"phonglab/presets"
	"phonglab/presets/testdata/seeded"
)

// fixedFunction takes from a preset what the old pipeline cannot express.
func fixedFunction(p *presets.Preset) *presets.Preset {
	p.Shading.Specular, p.Shading.Interpolation, p.Stage.Detail = presets.Blinn, presets.Gouraud, 64
	p.Materials[0].Shininess = min(p.Materials[0].Shininess, 128)
	for i := range p.Lights {
		if p.Lights[i].Softness = 0; p.Lights[i].Attenuation.Model != presets.Polynomial {
			p.Lights[i].Attenuation = presets.Attenuation{Model: presets.Polynomial, Constant: 0.5, Linear: 0.1, Quadratic: 0.05, Radius: 10}
		}
	}
	return p
}

func TestOpenGL(t *testing.T) {
	t.Parallel()
	measure := func(name string, subjects []subject) {
		r := row{target: "opengl", presets: name, limit: 1}
		for _, s := range subjects {
			r.own = append(r.own, s.levels(t, drawFixed(t, s)))
		}
		recordEach(t, subjects, r)
	}
	measure("exact", family(t, "fixed", 4, func(seed uint64) *presets.Preset { return fixedFunction(seeded.Lights(seed)) }))
	base := func() *presets.Preset { return fixedFunction(seeded.Lights(1)) }
	measure("features", featured(t, "fixed", base, "anchors", "back", "flat", "glass", "mirrored", "names", "parts"))
}

func drawFixed(t *testing.T, subject subject) string {
	t.Helper()
	dir, materials := subject.export(t, "opengl"), subject.preset.Materials
	run(t, "g++", "-fsyntax-only", "-Wall", "-Wextra", "-Werror", "-include", filepath.Join(dir, "preset.h"), "-x", "c++", "/dev/null")
	var s script
	for _, part := range readOBJ(t, filepath.Join(dir, "mesh.obj")) {
		index := max(0, slices.IndexFunc(materials, func(m presets.Material) bool { return m.Name == part.material }))
		s.say("material %d", index)
		if source := materials[index].Maps.Diffuse; source != "" {
			s.texture(t, filepath.Join(dir, "maps", filepath.Base(source)), true)
		}
		s.draw(t, part.vertices)
	}
	return s.play(t, compile(t, "fixed", dir), string(subject.preset.ColorSpace), dir+".png")
}
