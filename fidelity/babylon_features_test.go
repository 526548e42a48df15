//go:build fidelity

package fidelity

import (
	"encoding/json"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"phonglab/presets"
	"phonglab/presets/testdata/seeded"
)

const doorsAndRoof = `o Left
usemtl wood
v -210 0 0
v -10 0 0
v -10 200 0
v -210 200 0
f 1 2 3
usemtl brass
f 1 3 4
o Right
usemtl wood
v 10 0 0
v 210 0 0
v 210 200 0
v 10 200 0
f 5 6 7 8
o Roof
v 0 220 0
f 4 7 9
`

func withModel(t *testing.T, p *presets.Preset, name, text string) {
	t.Helper()
	p.Dir, p.Stage.Mesh = filepath.Join(work, "babylon-models"), name
	must(t, os.MkdirAll(p.Dir, 0o755))
	must(t, os.WriteFile(filepath.Join(p.Dir, name), []byte(text), 0o644))
}

func withShadows(p *presets.Preset) {
	p.Stage.Ground, p.Stage.Camera.Position, p.Lights[0].Shadows = true, presets.Vec3{1.5, 2.5, 4.5}, true
}

// babylonFeatures change a look in one way each. The whole picture is compared, with a limit for each mode that has the feature.
var babylonFeatures = map[string]struct {
	look   look
	limits map[string]float64
	change func(t *testing.T, p *presets.Preset)
}{
	// The bricks fill the picture, and drivers round a map's mipmaps differently.
	"sampling": {"bricks+three-point", map[string]float64{"lit": 1.5, "exact": 1.5, "stock": 1.5}, func(_ *testing.T, p *presets.Preset) {
		m := &p.Materials[0]
		p.Stage.Mesh, m.UVScale, m.UVOffset, m.Wrap = "plane", [2]float64{1.7, 1.5}, [2]float64{-0.4, -0.2}, [2]presets.Wrap{presets.WrapMirror, presets.WrapClamp}
	}},
	"nearest": {"checker+three-point", inEveryMode, func(_ *testing.T, p *presets.Preset) {
		m := &p.Materials[0]
		p.Stage.Mesh, m.Filter, m.UVScale, m.UVOffset = "plane", presets.FilterNearest, [2]float64{0.004, 0.004}, [2]float64{0.4985, 0.4985}
	}},
	"culled": {"start", inEveryMode, func(_ *testing.T, p *presets.Preset) {
		p.Stage.Mesh, p.Stage.Rotation, p.Materials[0].Cull = "plane", presets.Vec3{0, 170, 0}, presets.CullBack
	}},
	"vertex-alpha": {"chalk+three-point", inEveryMode, func(t *testing.T, p *presets.Preset) {
		withModel(t, p, "sheet.ply", fadingSheet)
		p.Materials[0].VertexColors = true
	}},
	"cutoff": {"chalk+three-point", inEveryMode, func(t *testing.T, p *presets.Preset) {
		withModel(t, p, "sheet.ply", fadingSheet)
		p.Materials[0].VertexColors, p.Materials[0].AlphaCutoff = true, 0.4
	}},
	"cutout-shadow": {"steel-grille+noon", map[string]float64{"lit": 1, "stock": 2.5}, func(_ *testing.T, p *presets.Preset) {
		withShadows(p)
		p.Stage.Mesh, p.Stage.Rotation, p.Materials[0].AlphaCutoff, p.Materials[0].UVScale = "plane", presets.Vec3{-50, 0, 0}, 0.5, [2]float64{0.3, 0.3}
	}},
	"point-shadow": {"start", map[string]float64{"lit": 1, "stock": 2.5}, func(_ *testing.T, p *presets.Preset) { withShadows(p) }},
	// A stock spot light has a hard edge, which shows on the ground.
	"spot-shadows": {"chalk+stage", map[string]float64{"lit": 1, "stock": 9}, func(_ *testing.T, p *presets.Preset) { withShadows(p) }},
	"area-shadow":  {"chalk+softbox", map[string]float64{"lit": 2.5}, func(_ *testing.T, p *presets.Preset) { withShadows(p) }},
	"soft-sun": {"chalk+noon", map[string]float64{"lit": 1.5}, func(_ *testing.T, p *presets.Preset) {
		withShadows(p)
		p.Lights[0].Angle = 10
	}},
	"sky": {"mirror+sunset", map[string]float64{"lit": 1}, func(_ *testing.T, p *presets.Preset) { p.Stage.Sky = true }},
	"fading-ambient": {"chalk+candle", map[string]float64{"lit": 0.5}, func(_ *testing.T, p *presets.Preset) {
		p.Shading.AttenuateAmbient, p.Shading.LocalViewer, p.Lights[0].Ambient = true, false, presets.Color{0.2, 0.4, 0.6}
	}},
}

var inEveryMode = map[string]float64{"lit": 0.5, "exact": 0.5, "stock": 1.5}

func dressDoors(t *testing.T, p *presets.Preset) {
	t.Helper()
	withModel(t, p, "doors.obj", doorsAndRoof)
	blue := p.Materials[0]
	blue.Name, blue.Diffuse = "blue", presets.Color{0.1, 0.2, 0.9}
	p.Materials = append(p.Materials, blue)
	p.Parts = []presets.PartRule{
		{Object: presets.Some("Right"), Material: presets.Some("blue")}, {Slot: presets.Some("brass"), Material: presets.Some("blue")},
		{Object: presets.Some("Roof"), Hidden: presets.Some(true)},
	}
}

func TestBabylonFeatures(t *testing.T) {
	g := newWebGame(t, "babylon")
	hardest := []string{"area-shadow", "cutoff", "cutout-shadow", "point-shadow", "sampling", "sky", "vertex-alpha"}
	for _, name := range shortOr(hardest, slices.Sorted(maps.Keys(babylonFeatures))) {
		f := babylonFeatures[name]
		for _, mode := range slices.Sorted(maps.Keys(f.limits)) {
			g.add(t, name+"-"+mode, func(t *testing.T) (subject, []gameCase) {
				s := f.look.subject(t, presets.Direct, name, func(p *presets.Preset) { f.change(t, p) })
				s.builtIn = s.preset.Dir == ""
				c := gameCase{Dir: g.export(t, s, presets.AllSections, mode), Use: "dressed", want: s.render(t), limit: f.limits[mode]}
				saved := c
				saved.Use = "sceneFile"
				if mode == "lit" || (testing.Short() && name != "sampling") {
					return s, []gameCase{c}
				}
				return s, []gameCase{c, saved}
			})
		}
	}
	names := []string{"anchors", "mirrored", "names", "cutout", "environments", "glass", "painted"}
	for _, name := range shortOr(names[:3], names) {
		g.add(t, name+"-lit", func(t *testing.T) (subject, []gameCase) {
			s := featured(t, "babylon", func() *presets.Preset { return seeded.Lights(1) }, name)[0]
			s.size = lookSize
			return s, []gameCase{g.wholeCase(t, s, "lit", "dressed", 1.5)}
		})
	}
	g.check(t)
}

// A stock material has Babylon.js's Fresnel parameters, which must bring it nearer to PhongLab's picture than it is without them.
func TestBabylonStockRimAndFresnel(t *testing.T) {
	g := newWebGame(t, "babylon")
	for name, change := range map[string]func(*presets.Material){
		"rim":     func(m *presets.Material) { m.Rim, m.RimPower = presets.Color{0.2, 0.6, 1}, 2 },
		"fresnel": func(m *presets.Material) { m.Fresnel = 1 },
	} {
		plain := look("start").subject(t, presets.Direct, "grazing-"+name, func(p *presets.Preset) {
			p.Stage.Mesh, p.Materials[0].Specular = "sphere", presets.Color{0.05, 0.05, 0.05}
			if name == "fresnel" {
				p.Lights, p.Materials[0].Diffuse = []presets.Light{presets.NewLight(presets.Environment)}, presets.Color{}
			}
		})
		s := plain.changed(t, "with", func(p *presets.Preset) { change(&p.Materials[0]) })
		g.add(t, name, func(t *testing.T) (subject, []gameCase) {
			without := difference(t, s.render(t), plain.render(t), s.silhouette(t))
			t.Logf("leaving it out is %.2f levels off", without)
			return s, []gameCase{g.wholeCase(t, s, "stock", "plain", without*2/3), g.wholeCase(t, s, "stock", "sceneFile", without*2/3)}
		})
	}
	g.check(t)
}

func TestBabylonSceneFileKeepsObjectsAndUnits(t *testing.T) {
	type node struct{ ID, Name, ParentID string }
	var scene struct {
		TransformNodes []node
		Meshes         []struct {
			node
			Scaling [3]float64
		}
		Geometries struct {
			VertexData []struct{ Positions []float64 }
		}
	}
	s := look("start").subject(t, presets.Direct, "doors", func(p *presets.Preset) { dressDoors(t, p) })
	must(t, json.Unmarshal([]byte(readText(t, s.export(t, "babylon", "--lit", "--bare"), "scene.babylon")), &scene))
	if len(scene.TransformNodes) != 1 || len(scene.Meshes) != 3 {
		t.Fatalf("the scene has the groups %v and the meshes %v", scene.TransformNodes, scene.Meshes)
	}
	left, right := scene.TransformNodes[0], scene.Meshes[2]
	if left.Name != "Left" || scene.Meshes[0].ParentID != left.ID || scene.Meshes[1].ParentID != left.ID || right.Name != "Right" {
		t.Errorf("the scene has the group %v and the meshes %v", left, scene.Meshes)
	}
	if farthest := slices.Max(scene.Geometries.VertexData[2].Positions); farthest != 210 || right.Scaling != [3]float64{1, 1, 1} {
		t.Errorf("the right door reaches %v at a scale of %v, want 210 at 1", farthest, right.Scaling)
	}
}
