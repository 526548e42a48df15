//go:build fidelity

package fidelity

import (
	"image"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"phonglab/presets"
	"phonglab/presets/testdata/seeded"
)

func TestThreeExportsWorkInAGame(t *testing.T) {
	g, s := newWebGame(t, "threejs"), asInLiveGame(t, "polished-gold+warm-spot-blue-rim", "", nil)
	variant := func(name string, change func(*presets.Preset)) subject { return s.changed(t, name, change) }
	add := func(mode, use string, want *image.NRGBA, exported ...subject) {
		g.add(t, mode, func(t *testing.T) (subject, []gameCase) {
			c := g.wholeCase(t, exported[0], mode, use, 1.5)
			for _, other := range exported[1:] {
				c.Other = g.export(t, other, presets.AllSections, mode)
			}
			c.want = want
			return s, []gameCase{c}
		})
	}
	green := variant("green", func(p *presets.Preset) { p.Materials[0].Diffuse, p.Materials[0].Kd = presets.Color{0.1, 0.7, 0.2}, 1 })
	for _, mode := range []string{"lit", "exact"} {
		for _, mesh := range []string{"instanced", "skinned", "morphed"} {
			add(mode, mesh, s.render(t), s)
		}
		add(mode, "fog", halfFogged(s.render(t), [3]float64{0.2, 0.6, 1}), s)
		add(mode, "uniform", green.render(t), s)
	}
	add("lit", "moved", variant("moved", func(p *presets.Preset) {
		p.Lights[0].Position[0] += 2
		p.Lights[0].Intensity, p.Lights[1].Enabled = p.Lights[0].Intensity/2, false
	}).render(t), s)

	orbiting := variant("orbiting", func(p *presets.Preset) {
		p.Lights = append(p.Lights, presets.NewLight(presets.Environment))
		p.Lights[0].Orbit, p.Lights[1].Orbit, p.Lights[2].Orbit, p.Lights[2].Intensity = 40, -70, 30, 0.4
	})
	later := filepath.Join(orbiting.dir, "later.png")
	run(t, program, "render", orbiting.file, "-o", later, "--size", "200x150", "--samples", "1", "--time", "1.5")
	add("lit", "later", readPicture(t, later), orbiting)

	// Under a roof, a sun that shines straight down gives nothing.
	sunlit := variant("sunlit", func(p *presets.Preset) { p.Lights[1].Direction, p.Lights[1].Shadows = presets.Vec3{0, -1, 0}, true })
	add("lit", "roofed", variant("sunless", func(p *presets.Preset) { p.Lights = p.Lights[:1] }).render(t), sunlit)

	// Two whole exports, each with an environment: both rigs light the first one's material.
	one, two := asInLiveGame(t, "mirror+moonlight", "", nil), asInLiveGame(t, "bricks+sunset", "", nil)
	both := one.changed(t, "both", func(p *presets.Preset) {
		p.Lights = slices.Concat(p.Lights, two.preset.Lights)
		p.Shading.GlobalAmbient = p.Shading.GlobalAmbient.Add(two.preset.Shading.GlobalAmbient)
	})
	add("lit", "plain", both.render(t), one, two)
	g.check(t)
}

// halfFogged mixes a picture with a colour, as shown, which is where three.js applies its fog.
func halfFogged(picture *image.NRGBA, fog [3]float64) *image.NRGBA {
	for i, value := range picture.Pix {
		if i%4 < 3 {
			picture.Pix[i] = uint8((float64(value)+255*fog[i%4])/2 + 0.5)
		}
	}
	return picture
}

// fadingSheet is a square whose vertices have colours and alpha.
const fadingSheet = `ply
format ascii 1.0
element vertex 4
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
-1 -1 0 255 60 60 255
1 -1 0 60 255 60 40
1 1 0 60 60 255 120
-1 1 0 255 255 255 255
4 0 1 2 3
`

// materialFields use each of the fields that say how a map is sampled and which pixels are drawn.
func materialFields(t *testing.T) (subjects []subject) {
	t.Helper()
	base := mapped(t)[0]
	base.size = lookSize
	sheet := filepath.Join(base.dir, "sheet.ply")
	must(t, os.WriteFile(sheet, []byte(fadingSheet), 0o644))
	add := func(name string, change func(*presets.Preset, *presets.Material)) {
		subjects = append(subjects, base.changed(t, "three-"+name, func(p *presets.Preset) {
			p.ColorSpace, p.Stage.Background = presets.Direct, presets.Color{0.2, 0.4, 0.6}
			change(p, &p.Materials[0])
		}))
	}
	add("sampler", func(_ *presets.Preset, m *presets.Material) {
		m.UVScale, m.UVOffset, m.Wrap = [2]float64{1.5, 1.5}, [2]float64{-0.3, 0.2}, [2]presets.Wrap{presets.WrapClamp, presets.WrapMirror}
	})
	add("cutoff", func(_ *presets.Preset, m *presets.Material) {
		m.Maps = presets.Maps{Diffuse: m.Maps.Diffuse, Opacity: m.Maps.Specular}
		m.UVScale, m.Filter, m.AlphaCutoff = [2]float64{0.5, 0.5}, presets.FilterNearest, 0.5
	})
	add("cull", func(p *presets.Preset, m *presets.Material) {
		p.Stage.Mesh, m.Maps, m.Opacity, m.Cull = "sphere", presets.Maps{}, 0.5, presets.CullBack
	})
	add("vertex-alpha", func(p *presets.Preset, m *presets.Material) {
		p.Stage.Mesh, m.Maps, m.VertexColors = sheet, presets.Maps{}, true
	})
	return subjects
}

func TestThreeKeepsMaterialFields(t *testing.T) {
	subjects := materialFields(t)
	var jobs []job
	for _, s := range subjects {
		jobs = append(jobs, s.litJob(t, "threejs"), s.job(t, "threejs", "--exact"), s.job(t, "threejs"))
	}
	for i := range jobs {
		jobs[i].Eye = nil
	}
	draw(t, jobs...)
	for i, j := range jobs {
		s := subjects[i/3]
		want, limit := s.render(t), 1.0
		if i%3 == 2 { // stock lighting differs, and the prediction allows for that
			_, predicted, _, err := s.prepare(t, "threejs").Compare(t.Context(), s.size.X, s.size.Y)
			must(t, err)
			want, limit = (*image.NRGBA)(predicted), 2
		}
		levels := difference(t, want, readPicture(t, j.Pictures[0]), nil)
		if t.Logf("%s %s: %.2f", s.name, filepath.Base(j.Pictures[0]), levels); levels > limit {
			t.Errorf("%s: the whole picture is %.2f levels off", j.Pictures[0], levels)
		}
	}
}

func TestThreeLitFeatures(t *testing.T) {
	subjects := slices.Concat(
		featured(t, "three-lit", func() *presets.Preset { return seeded.Lights(1) }, "glass", "anchors", "cutout", "painted", "names"),
		areaLit(t), mapped(t),
	)
	last := len(subjects)
	grounded := func(p *presets.Preset) { p.Stage.Ground = true }
	subjects = append(subjects,
		look("mirror+sunset").subject(t, presets.Direct, "sky", func(p *presets.Preset) { p.Stage.Sky, p.Lights[0].Rotation = true, 70 }),
		look("red-plastic+noon").subject(t, presets.Direct, "ground", grounded),
		look("red-plastic+candle").subject(t, presets.Direct, "ground", func(p *presets.Preset) { p.Stage.Ground, p.Lights[0].Shadows = true, true }),
		look("red-plastic+softbox").subject(t, presets.Direct, "ground", func(p *presets.Preset) { p.Stage.Ground, p.Lights[0].Shadows = true, true }),
	)
	var jobs []job
	for i := range subjects {
		subjects[i].size = lookSize
		subjects[i] = subjects[i].changed(t, "small", func(*presets.Preset) {})
		jobs = append(jobs, subjects[i].litJob(t, "threejs"))
	}
	page := jobs[last]
	page.File, page.FromDisk, page.Pictures = filepath.Join(filepath.Dir(page.File), "index.html"), true, []string{page.File + "-page.png", page.File + "-dragged.png"}
	draw(t, append(jobs, page)...)

	var own []float64
	for i, s := range subjects {
		if own = append(own, s.levels(t, jobs[i].Pictures[0])); i >= last { // the sky and the ground lie outside the object
			own[i] = difference(t, s.render(t), readPicture(t, jobs[i].Pictures[0]), nil)
		}
	}
	soft := len(subjects) - 1
	recordEach(t, subjects[:soft], row{target: "threejs --lit", presets: "features", limit: 2, own: own[:soft]})
	// three.js cannot blur a shadow as widely as an area light does. The export reports that, and this keeps it from getting worse.
	record(t, row{target: "threejs --lit", presets: "an area light's shadow", limit: 4.5, own: own[soft:]})
	if off := difference(t, readPicture(t, page.Pictures[0]), readPicture(t, jobs[last].Pictures[0]), nil); off > 1.5 { // the page smooths edges
		t.Errorf("index.html, opened from disk, is %.2f levels from the scene", off)
	}
}
