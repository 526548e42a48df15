//go:build fidelity

package fidelity

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"phonglab/presets"
	"phonglab/presets/testdata/seeded"
)

// twoDoors is a model in its own units, whose two objects share a slot.
const twoDoors = `o Left.Door
v -100 0 0
v -5 0 0
v -5 200 0
v -100 200 0
usemtl wood
f 1 2 3 4
o Right
v 5 0 0
v 100 0 0
v 100 200 0
v 5 200 0
f 5 6 7 8
o Lid
v -100 50 20
v 100 50 20
v 0 150 20
f 9 10 11
`

// fadingTriangle has vertex alpha.
const fadingTriangle = `ply
format ascii 1.0
element vertex 3
property float x
property float y
property float z
property uchar red
property uchar green
property uchar blue
property uchar alpha
element face 1
property list uchar int vertex_indices
end_header
-1 -1 0 255 200 200 255
1 -1 0 200 255 200 20
0 1 0 200 200 255 140
3 0 1 2
`

// godotMaterialFields change a plane whose material only glows, which even a stock export can match.
var godotMaterialFields = map[string]func(p *presets.Preset, m *presets.Material){
	"mirror": func(_ *presets.Preset, m *presets.Material) {
		m.UVScale, m.UVOffset, m.Wrap = [2]float64{2.5, 1.5}, [2]float64{-0.7, 0.3}, [2]presets.Wrap{presets.WrapMirror, presets.WrapMirror}
	},
	"clamp": func(_ *presets.Preset, m *presets.Material) {
		m.UVScale, m.UVOffset, m.Wrap = [2]float64{2, 2}, [2]float64{-0.5, -0.3}, [2]presets.Wrap{presets.WrapClamp, presets.WrapClamp}
	},
	"nearest": func(_ *presets.Preset, m *presets.Material) {
		m.UVScale, m.UVOffset, m.Filter = [2]float64{0.1, 0.1}, [2]float64{0.2, 0.45}, presets.FilterNearest
	},
	"cutoff": func(_ *presets.Preset, m *presets.Material) { m.Maps.Opacity, m.AlphaCutoff = "map-specular.png", 0.5 },
	"cull": func(p *presets.Preset, m *presets.Material) {
		m.Cull, p.Stage.Rotation = presets.CullBack, presets.Vec3{0, 170, 0}
	},
	"vertex-alpha": func(p *presets.Preset, m *presets.Material) {
		p.Stage.Mesh, m.VertexColors, m.Maps, m.Emissive = "fading.ply", true, presets.Maps{}, presets.Color{1, 0.5, 0}
	},
	"part-rules": func(p *presets.Preset, m *presets.Material) {
		blue := *m
		m.Maps, blue.Maps, blue.Name, blue.Emissive = presets.Maps{}, presets.Maps{}, "blue", presets.Color{0, 0.3, 1}
		p.Stage.Mesh, p.Materials = "doors.obj", append(p.Materials, blue)
		p.Parts = []presets.PartRule{{Object: presets.Some("Right"), Material: presets.Some("blue")}, {Object: presets.Some("Lid"), Hidden: presets.Some(true)}}
	},
}

func glowingPlane(t *testing.T, field string) subject {
	t.Helper()
	sources := filepath.Join(work, "godot-sources")
	if _, err := os.Stat(sources); err != nil {
		must(t, os.CopyFS(sources, os.DirFS("../preview/testdata/cases")))
		must(t, os.WriteFile(filepath.Join(sources, "doors.obj"), []byte(twoDoors), 0o644))
		must(t, os.WriteFile(filepath.Join(sources, "fading.ply"), []byte(fadingTriangle), 0o644))
	}
	p := look("start").preset(t, presets.Direct)
	m := presets.NewMaterial()
	m.Ambient, m.Diffuse, m.Emissive, m.Maps.Emissive = presets.Color{}, presets.Color{}, presets.Color{1, 1, 1}, "map-diffuse.png"
	p.Dir, p.Materials, p.Lights = sources, []presets.Material{m}, []presets.Light{}
	p.Stage.Mesh, p.Stage.Background, p.Stage.Camera.Position = "plane", presets.Color{0.2, 0.4, 0.6}, presets.Vec3{0, 0, 3.5}
	godotMaterialFields[field](p, &p.Materials[0])
	s := newSubject(t, "godot-"+field, p)
	s.size = lookSize
	return s
}

// These compare whole pictures, since a part that is wrongly drawn lies outside the object.
func TestGodotMaterialFields(t *testing.T) {
	for _, flags := range [][]string{nil, {"--exact"}, {"--lit"}} {
		mode := "stock" + strings.Join(flags, "")
		t.Run(strings.TrimPrefix(mode, "stock--"), func(t *testing.T) {
			g := newGodotGame(t, "godot-fields-"+mode, "game.gd")
			var expected []expectation
			for _, field := range slices.Sorted(maps.Keys(godotMaterialFields)) {
				s := glowingPlane(t, field)
				expected = append(expected, expectation{name: field, picture: g.addExport(t, s, field, flags...), want: s.render(t), limit: 1.5})
			}
			g.play(t, lookSize)
			checkExpectations(t, expected)
		})
	}
}

func TestGodotLitFeatures(t *testing.T) {
	subjects := featured(t, "godot-lit", func() *presets.Preset { return seeded.Lights(1) },
		"glass", "mirrored", "anchors", "environments", "cutout", "parts", "painted", "names")
	subjects = slices.Concat(subjects, unusualLights(t, 3), areaLit(t), mapped(t))
	g := newGodotGame(t, "godot-lit-features", "game.gd")
	var expected []expectation
	add := func(s subject, whole bool) {
		s.size = lookSize
		s = s.changed(t, "small", func(*presets.Preset) {})
		e := expectation{name: s.name, picture: g.addExport(t, s, fmt.Sprint("export-", len(expected)), "--lit"), want: s.render(t), limit: 1.5}
		if !whole {
			e.mask = s.silhouette(t)
		}
		expected = append(expected, e)
	}
	for _, s := range subjects {
		add(s, false)
	}
	for _, space := range []presets.ColorSpace{presets.Direct, presets.Linear} {
		add(look("mirror+sunset").subject(t, space, "godot-sky", func(p *presets.Preset) { p.Stage.Sky = true }), true)
		add(look("red-plastic+noon").subject(t, space, "godot-ground", func(p *presets.Preset) { p.Stage.Ground = true }), true)
	}
	add(look("bottle-glass+noon").subject(t, presets.Direct, "godot-ground", func(p *presets.Preset) { p.Stage.Ground = true }), true)
	add(look("red-plastic+candle").subject(t, presets.Direct, "godot-ground", func(p *presets.Preset) {
		p.Stage.Ground, p.Lights[0].Shadows = true, true
	}), true)
	g.play(t, lookSize)
	checkExpectations(t, expected)
}

// PhongLab lights a whole facet at one corner, and a lit material at each pixel. Only under a distant light, and with no
// highlight, are the two the same.
func TestGodotLitFlatShading(t *testing.T) {
	s := look("chalk+noon").subject(t, presets.Direct, "godot-flat", func(p *presets.Preset) {
		p.Stage.Mesh, p.Stage.Detail, p.Shading.Interpolation, p.Materials[0].Specular = "sphere", 8, presets.Flat, presets.Color{}
		p.Lights = []presets.Light{presets.NewLight(presets.Directional)}
	})
	g := newGodotGame(t, "godot-flat", "game.gd")
	picture := g.addExport(t, s, "flat", "--lit")
	g.play(t, lookSize)
	checkExpectations(t, []expectation{{name: "flat", picture: picture, want: s.render(t), mask: s.silhouette(t), limit: 1}})
}
