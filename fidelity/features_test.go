//go:build fidelity

package fidelity

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"phonglab/presets"
	"phonglab/presets/testdata/seeded"
)

// twoParts is a folded sheet: two materials, with vertex colours. It just fits the unit sphere, so its own units
// are the stage's, and otherEye needs no conversion.
const twoParts = `v -0.696311 -0.696311 -0.174078 1 0.2 0.2
v 0 -0.696311 0.174078 0.2 1 0.2
v 0 0.696311 0.174078 0.2 0.2 1
v -0.696311 0.696311 -0.174078 1 1 1
v 0.696311 -0.696311 -0.174078 1 1 0.2
v 0.696311 0.696311 -0.174078 0.2 1 1
vt 0 0
vt 1 0
vt 1 1
vt 0 1
usemtl left
f 1/1 2/2 3/3 4/4
usemtl right
f 2/1 5/2 6/3 3/4
`

// features change a seeded preset, with direct colours, in one way each.
var features = map[string]func(p *presets.Preset){
	"gouraud": func(p *presets.Preset) { p.Shading.Interpolation, p.Stage.Detail = presets.Gouraud, 16 },
	"flat":    func(p *presets.Preset) { p.Shading.Interpolation, p.Stage.Detail = presets.Flat, 48 },
	"glass": func(p *presets.Preset) {
		p.Materials[0].Opacity, p.Shading.TwoSided, p.Stage.Background = 0.5, true, presets.Color{0.2, 0.4, 0.6}
	},
	"mirrored": func(p *presets.Preset) {
		p.Stage.Mesh, p.Stage.Scale, p.Shading.TwoSided = "torus", presets.Vec3{-1, 1.4, 0.8}, true
		p.Stage.Camera.Up = presets.Vec3{0.5, 1, 0}
	},
	"back": func(p *presets.Preset) {
		p.Stage.Mesh, p.Stage.Rotation, p.Shading.TwoSided, p.Shading.Interpolation = "plane", presets.Vec3{10, 160, 0}, true, presets.Gouraud
	},
	"anchors": func(p *presets.Preset) {
		p.Lights[0].Anchor, p.Lights[1].Anchor, p.Lights[2].Anchor = presets.CameraAnchor, presets.CameraAnchor, presets.CameraAnchor
	},
	"environment": func(p *presets.Preset) {
		p.Lights = []presets.Light{presets.NewLight(presets.Environment)}
		p.Lights[0].Rotation, p.Materials[0].Shininess = 40, 64
	},
	"environments": func(p *presets.Preset) {
		p.Lights = slices.Repeat([]presets.Light{presets.NewLight(presets.Environment)}, 2)
		p.Lights[0].Image, p.Lights[0].Anchor, p.Lights[1].Intensity, p.Materials[0].Shininess = "sunset", presets.CameraAnchor, 0.3, 700
		p.ColorSpace, p.Stage.Rotation[2], p.Lights[1].Anchor = presets.Linear, 30, presets.ObjectAnchor
	},
	"cutout": func(p *presets.Preset) {
		m := &p.Materials[0]
		m.Maps, m.UVScale = presets.Maps{Opacity: "map-specular.png", Diffuse: "map-diffuse.png"}, [2]float64{2, 1.5}
		p.Stage.Mesh, p.Stage.Background = "plane", presets.Color{0.2, 0.4, 0.6}
	},
	"parts": func(p *presets.Preset) {
		p.Stage.Mesh, p.Materials = "parts.obj", []presets.Material{p.Materials[0], presets.NewMaterial()}
		p.Materials[0].Name, p.Materials[1].Name = "right", "left"
		p.Materials[1].Maps.Diffuse, p.Materials[1].UVScale = "map-diffuse.png", [2]float64{1.5, 0.7}
	},
	"painted": func(p *presets.Preset) {
		m := &p.Materials[0]
		p.Stage.Mesh, m.VertexColors, m.NormalGreen, m.NormalStrength = "parts.obj", true, presets.GreenDown, 1.5
		m.Maps = presets.Maps{Normal: "map-normal.png", Shininess: "map-specular.png"}
	},
	"stylised": func(p *presets.Preset) {
		m := &p.Materials[0]
		m.Fresnel, m.Rim, m.RimPower, m.Sharpness = 0.8, presets.Color{0.1, 0.4, 0.5}, 2, 0.7
		m.Ramp = presets.NewRamp(presets.RampStop{At: -0.5, Color: presets.Color{0.4, 0, 0.3}}, presets.RampStop{At: 0.6, Color: presets.Color{1, 1, 0.7}})
		p.Lights[0], p.Lights[1].Attenuation = presets.NewLight(presets.Hemisphere), presets.Attenuation{Model: presets.Windowed, Linear: 0.2, Radius: 8}
		p.Lights[0].Diffuse, p.Lights[0].GroundColor = presets.Color{0.1, 0.2, 0.5}, presets.Color{0.3, 0.1, 0}
	},
	"box": func(p *presets.Preset) {
		m := &p.Materials[0]
		m.Maps, m.Mapping = presets.Maps{Diffuse: "map-diffuse.png", Normal: "map-normal.png"}, presets.BoxMapping
		m.UVScale, p.Stage.Mesh, p.Stage.Rotation = [2]float64{0.4, 0.3}, "torus", presets.Vec3{40, 20, 10}
	},
	"names": func(p *presets.Preset) {
		p.Name, p.Materials[0].Name = seeded.Hostile, seeded.Hostile
		for i := range p.Lights {
			p.Lights[i].Name = seeded.Hostile
		}
	},
}

// featured returns the named features, or all, applied to a preset.
func featured(t *testing.T, family string, base func() *presets.Preset, names ...string) (subjects []subject) {
	t.Helper()
	if names == nil {
		for name := range features {
			names = append(names, name)
		}
		slices.Sort(names)
	}
	maps := filepath.Join(work, "sources")
	defer lockFolder(maps)()
	if _, err := os.Stat(maps); err != nil {
		must(t, os.CopyFS(maps, os.DirFS("../preview/testdata/cases")))
		must(t, os.WriteFile(filepath.Join(maps, "parts.obj"), []byte(twoParts), 0o644))
	}
	for _, name := range names {
		p := base()
		p.Dir, p.ColorSpace = maps, presets.Direct
		features[name](p)
		subjects = append(subjects, newSubject(t, family+"-"+name, p))
	}
	return subjects
}

// recordEach is record for presets that differ too much for a mean to speak for them: each must keep the limit.
func recordEach(t *testing.T, subjects []subject, r row) {
	t.Helper()
	record(t, r)
	for i, levels := range r.own {
		if levels > r.limit {
			t.Errorf("%s on %s: the error is %.2f levels, over the limit of %v", r.target, subjects[i].name, levels, r.limit)
		}
	}
}

// exactRows measures a target that carries our equation, on a preset of each family and on the named features, or all.
// measure returns the errors from one or both cameras.
func exactRows(t *testing.T, target string, features []string, measure func([]subject) (own, other []float64)) {
	t.Helper()
	families := slices.Concat(everyday(t, 1), unusualLights(t, 1), mapped(t), areaLit(t))
	all := featured(t, "feature", func() *presets.Preset { return seeded.Lights(1) }, features...)
	own, other := measure(slices.Concat(families, all))
	first, rest := row{target: target, presets: "exact", limit: 1.5}, row{target: target, presets: "exact features", limit: 1.5}
	first.own, rest.own = own[:len(families)], own[len(families):]
	if other != nil {
		first.other, rest.other = other[:len(families)], other[len(families):]
	}
	record(t, first)
	recordEach(t, all, rest)
}

// hardFeatures are those that an engine most easily draws wrongly.
var hardFeatures = []string{"flat", "glass", "mirrored", "environments", "cutout", "painted"}
