//go:build fidelity

package fidelity

import (
	"image"
	"image/color"
	"os"
	"path/filepath"
	"testing"

	"phonglab/internal/picture"
	"phonglab/presets"
)

// barn is 200 units high and far from the origin. Its roof is to be hidden.
const barn = `v 900 0 0
v 1000 0 0
v 1000 200 0
v 900 200 0
v 1100 0 -40
v 1100 200 -40
v 1000 120 60
o Wall
usemtl left
f 1 2 3 4
o Door
usemtl left
f 2 5 6 3
o Roof
f 1 5 7
`

// samplingCases use the fields that say how maps are read and which parts are drawn. They are matte and lit by a sun,
// which every target can draw, so that any error comes from those fields.
var samplingCases = map[string]func(p *presets.Preset, m *presets.Material){
	"masked": func(_ *presets.Preset, m *presets.Material) {
		m.Maps.Diffuse, m.UVScale, m.UVOffset, m.AlphaCutoff = "tiles.png", [2]float64{1.5, 1}, [2]float64{0.3, 0.15}, 0.5
	},
	"pixelated": func(_ *presets.Preset, m *presets.Material) {
		m.Maps.Diffuse, m.AlphaCutoff, m.Filter = "tiles.png", 0.5, presets.FilterNearest
	},
	"wrapped": func(_ *presets.Preset, m *presets.Material) {
		m.Maps.Diffuse, m.UVScale, m.UVOffset, m.AlphaCutoff = "tiles.png", [2]float64{2, 2.5}, [2]float64{-0.4, -0.7}, 0.01
		m.Wrap = [2]presets.Wrap{presets.WrapClamp, presets.WrapMirror}
	},
	"clamped": func(_ *presets.Preset, m *presets.Material) {
		m.Maps.Diffuse, m.UVScale, m.UVOffset = "tiles.png", [2]float64{2, 2.5}, [2]float64{-0.4, -0.7}
		m.Wrap = [2]presets.Wrap{presets.WrapClamp, presets.WrapClamp}
	},
	"dressed": func(p *presets.Preset, m *presets.Material) {
		blue := *m
		m.Name, blue.Name, blue.Diffuse = "left", "blue", presets.Color{0.1, 0.2, 0.9}
		p.Materials, p.Stage.Mesh = append(p.Materials, blue), "barn.obj"
		p.Parts = []presets.PartRule{
			{Object: presets.Some("Door"), Material: presets.Some("blue")}, {Object: presets.Some("Roof"), Hidden: presets.Some(true)},
		}
	},
}

func samplingSubjects(t *testing.T, space presets.ColorSpace, names ...string) (subjects []subject) {
	t.Helper()
	dir, tiles := filepath.Join(work, "sampling"), image.NewNRGBA(image.Rect(0, 0, 16, 16))
	for i := range 16 * 16 {
		x, y := i%16, i/16
		tiles.SetNRGBA(x, y, color.NRGBA{R: uint8(16 * x), G: uint8(16 * y), B: uint8(200 * (x / 2 % 2)), A: uint8(255 - 200*((x/4+y/8)%2))})
	}
	data, err := picture.EncodePNG(tiles)
	must(t, err)
	must(t, os.MkdirAll(dir, 0o755))
	must(t, os.WriteFile(filepath.Join(dir, "tiles.png"), data, 0o644))
	must(t, os.WriteFile(filepath.Join(dir, "barn.obj"), []byte(barn), 0o644))
	for _, name := range names {
		p := presets.New()
		p.Dir, p.ColorSpace, p.Sections, p.Stage.Mesh = dir, space, presets.AllSections, "plane"
		p.Lights, p.Shading.GlobalAmbient = []presets.Light{presets.NewLight(presets.Directional)}, presets.Color{}
		samplingCases[name](p, &p.Materials[0])
		subjects = append(subjects, newSubject(t, "sampling/"+name+"-"+string(space), p))
	}
	return subjects
}

// recordSampling compares whole pictures, since a wrong mask or a part that should be hidden lies outside the silhouette.
func recordSampling(t *testing.T, target string, subjects []subject, draw func(subject) string) {
	t.Helper()
	r := row{target: target, presets: "sampling and parts", limit: 1.5}
	for _, s := range subjects {
		r.own = append(r.own, difference(t, s.render(t), readPicture(t, draw(s)), nil))
	}
	recordEach(t, subjects, r)
}

func TestSamplingAndParts(t *testing.T) {
	t.Run("opengl", func(t *testing.T) {
		subjects := samplingSubjects(t, presets.Direct, "masked", "pixelated", "wrapped", "dressed")
		recordSampling(t, "opengl", subjects, func(s subject) string { return drawFixed(t, s) })
	})
	t.Run("povray", func(t *testing.T) {
		subjects := samplingSubjects(t, presets.Direct, "masked", "pixelated", "dressed")
		recordSampling(t, "povray", subjects, func(s subject) string { return trace(t, s.export(t, "povray"), "scene.pov") })
	})
	t.Run("unity", func(t *testing.T) {
		executable := compile(t, "shaded", work)
		subjects := samplingSubjects(t, presets.Direct, "masked", "dressed")
		recordSampling(t, "unity", subjects, func(s subject) string { return drawUnity(t, executable, s) })
		for _, s := range subjects {
			compileShadowCaster(t, s.export(t, "unity"))
		}
	})
	t.Run("mtl", func(t *testing.T) {
		recordSampling(t, "mtl, imported again", samplingSubjects(t, presets.Direct, "clamped", "dressed"), func(s subject) string {
			again := importedMTL(t, s)
			again.render(t)
			return filepath.Join(again.dir, "phonglab.png")
		})
	})
	t.Run("gltf", func(t *testing.T) {
		subjects := samplingSubjects(t, presets.Linear, "masked", "pixelated", "wrapped", "dressed")
		var jobs []job
		for _, s := range subjects {
			jobs = append(jobs, s.job(t, "gltf"))
		}
		draw(t, jobs...)
		recordSampling(t, "gltf", subjects, func(s subject) string { return s.folder("gltf") + ".png" })
	})
}
