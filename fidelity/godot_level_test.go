//go:build fidelity

package fidelity

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"phonglab/internal/geom"
	"phonglab/presets"
)

// levelScene is what the README asks of the user. The model's children are editable, so the editor would save a change to them.
const levelScene = `[gd_scene format=3]
[ext_resource type="PackedScene" path="res://level.%[1]s" id="1"]
[ext_resource type="Script" path="res://%[2]s/apply_preset.gd" id="2"]
[ext_resource type="PackedScene" path="res://%[2]s/lights.tscn" id="3"]
[node name="Level" type="Node3D"]
[node name="Look" type="Node" parent="."]
script = ExtResource("2")
[node name="Model" parent="." instance=ExtResource("1")]
[node name="Lights" parent="." instance=ExtResource("3")]
[node name="Camera" type="Camera3D" parent="."]
transform = Transform3D(%[3]s)
fov = %[4]v
[editable path="Model"]
`

// addLevel puts the level's model, an export of its preset and a scene with both into the game, and names them after folder.
func (g *godotGame) addLevel(t *testing.T, extension, folder string, change func(*presets.Preset), flags ...string) subject {
	t.Helper()
	file := acceptanceLevel(t, extension)
	p, _, err := presets.Load(file)
	must(t, err)
	change(p)
	s := newSubject(t, filepath.Base(g.dir)+"-"+folder, p)
	writeText(t, filepath.Join(g.dir, "level."+extension), readText(t, filepath.Dir(file), "level."+extension))
	exportFile(t, s.file, "godot", filepath.Join(g.dir, folder), flags...)

	view := p.Stage.Camera
	z := geom.From(view.Position).Sub(geom.From(view.Target)).Unit()
	x := geom.Y.Cross(z).Unit()
	y := z.Cross(x)
	pose := strings.Fields(fmt.Sprintln(x.X, y.X, z.X, x.Y, y.Y, z.Y, x.Z, y.Z, z.Z, view.Position[0], view.Position[1], view.Position[2]))
	writeText(t, filepath.Join(g.dir, folder+".tscn"), fmt.Sprintf(levelScene, extension, folder, strings.Join(pose, ", "), view.FOV))
	return s
}

// The level goes through the editor's own importers, and apply_preset.gd dresses it.
func TestGodotLevel(t *testing.T) {
	t.Parallel() // it has a Godot of its own
	g := newGodotGame(t, "godot-level", "game.gd")
	g.makeProject(t)
	asItIs := func(*presets.Preset) {}
	// Only the maps show in these, so that a stock export can match too. Godot's own material cannot turn a map or read UV2.
	glowing := func(p *presets.Preset) {
		for i := range p.Materials {
			m := &p.Materials[i]
			m.Emissive, m.Ambient, m.Diffuse, m.Specular = m.Diffuse, presets.Color{}, presets.Color{}, presets.Color{}
			m.Maps = presets.Maps{Emissive: m.Maps.Diffuse}
		}
	}
	withoutTurnedMaps := func(p *presets.Preset) {
		glowing(p)
		for _, object := range []string{"Floor", "Sign"} {
			p.Parts = append(p.Parts, presets.PartRule{Object: presets.Some(object), Hidden: presets.Some(true)})
		}
	}
	boxed := func(p *presets.Preset) {
		for i := range p.Materials {
			if m := &p.Materials[i]; m.Maps.Normal != "" {
				m.Mapping, m.UVScale = presets.BoxMapping, [2]float64{0.6, 0.6}
				p.Parts = append(p.Parts, presets.PartRule{Object: presets.Some("Crate.001"), Material: presets.Some(m.Name)},
					presets.PartRule{Object: presets.Some("Ball"), Material: presets.Some(m.Name)})
			}
		}
	}
	var expected []expectation
	var subjects []subject
	add := func(extension, folder string, change func(*presets.Preset), flags ...string) {
		s := g.addLevel(t, extension, folder, change, flags...)
		picture := g.add(s, godotScenario{Scenes: []string{folder + ".tscn"}})
		subjects = append(subjects, s)
		expected = append(expected, expectation{name: folder, picture: picture, want: s.render(t), mask: s.silhouette(t), limit: 2},
			expectation{name: folder + ", with what is hidden", picture: picture, want: s.render(t), limit: 1})
	}
	add("glb", "glb", asItIs, "--lit")
	add("fbx", "fbx", asItIs, "--lit")
	runGodotEditor(t, g.dir, "--import")
	drawIn := func(renderer, target string) {
		drawAlone(t, g.job(t, subjects[0].size, len(g.scenarios)), renderer, "--path", g.dir)
		own := []float64{subjects[0].levels(t, g.picture(0)), subjects[1].levels(t, g.picture(1))}
		recordEach(t, subjects, row{target: target, presets: "a level that the game loads", limit: 2, own: own})
		checkExpectations(t, expected)
	}
	if *godotRenderer != compatibility {
		drawIn(forwardPlus, "godot --lit")
	}

	// The rest is the same in every renderer, and this one compiles its shaders in a tenth of the time.
	add("glb", "exact", glowing, "--exact")
	add("glb", "stock", withoutTurnedMaps)
	add("fbx", "boxed", boxed, "--lit")
	add("glb", "boxed-exact", boxed, "--exact")
	for _, action := range []string{"own_copy_of_the_model", "model_added_later"} {
		picture := g.add(subjects[0], godotScenario{Scenes: []string{"glb.tscn"}, Action: action})
		expected = append(expected, expectation{name: action, picture: picture, want: expected[0].want, mask: expected[0].mask, limit: 2})
	}
	drawIn(compatibility, "godot --lit, Compatibility")
}

const selectedScenes = `[preset.0]
name="selected"
platform="Linux"
export_filter="scenes"
export_files=PackedStringArray("res://glb.tscn")
include_filter=""
exclude_filter=""
runnable=true
[preset.0.options]
binary_format/embed_pck=false
`

// testdata/godot/editor.gd opens the level, saves it, exports an edit and saves again. Then the editor packs the game.
func TestGodotEditor(t *testing.T) {
	t.Parallel() // it has a Godot of its own
	g := newGodotGame(t, "godot-editor", "game.gd")
	settings := "config_version=5\n[application]\nrun/main_scene=\"res://glb.tscn\"\n"
	writeText(t, filepath.Join(g.dir, "project.godot"), settings)
	s := g.addLevel(t, "glb", "glb", func(p *presets.Preset) {
		p.Lights = append(p.Lights, presets.NewLight(presets.Environment))
		p.Lights[2].Intensity, p.Materials[len(p.Materials)-1].Opacity = 0.2, 0.999
	}, "--lit")
	edited := s.preset.Clone()
	added := presets.NewLight(presets.Point)
	added.Name, added.Intensity = "added", 0.3
	edited.Lights, edited.Materials[len(edited.Materials)-1].Shininess = append(edited.Lights, added), 77
	must(t, edited.Save(s.file))
	export := []string{program, "export", s.file, "--to", "godot", "--lit", "-o", filepath.Join(g.dir, "glb")}
	writeJSON(t, filepath.Join(g.dir, "command.json"), append([]string{"env", "-u", "LIBGL_DRIVERS_PATH"}, export...))
	writeText(t, filepath.Join(g.dir, "plugin.cfg"),
		"[plugin]\nname=\"test\"\ndescription=\"\"\nauthor=\"\"\nversion=\"\"\nscript=\"editor.gd\"\n")
	writeText(t, filepath.Join(g.dir, "export_presets.cfg"), selectedScenes)
	runGodotEditor(t, g.dir, "--import")
	writeText(t, filepath.Join(g.dir, "project.godot"), settings+"[editor_plugins]\nenabled=PackedStringArray(\"res://plugin.cfg\")\n")
	runGodotEditor(t, g.dir, "--editor")
	writeText(t, filepath.Join(g.dir, "project.godot"), settings)

	if saved := readText(t, g.dir, "glb.tscn"); strings.Contains(saved, "material_override") || strings.Contains(saved, "added") {
		t.Errorf("the editor has saved the look into the user's scene:\n%s", saved)
	}
	header := func() string { return strings.SplitN(readText(t, g.dir, "glb/gold.tres"), "\n", 2)[0] }
	uid := header()
	edited.Materials[len(edited.Materials)-1].Shininess = 20
	must(t, edited.Save(s.file))
	run(t, export[0], export[1:]...)
	if !strings.Contains(uid, "uid://") || header() != uid {
		t.Errorf("the material's file began with %s, and after an export with %s", uid, header())
	}
	if _, err := os.Stat(filepath.Join(g.dir, "glb/.phonglab/backups")); err == nil {
		t.Error("what the editor did to the files was taken for the user's change")
	}

	pack := filepath.Join(g.dir+"-packed", "game.pck")
	writeText(t, filepath.Join(g.dir+"-packed", "settings.cfg"), settings)
	runGodotEditor(t, g.dir, "--export-pack", "selected", pack)
	j := job{File: filepath.Join(g.dir+"-packed", "settings.cfg"), Width: s.size.X, Height: s.size.Y, Pictures: []string{pack + ".png"}}
	drawAlone(t, j, compatibility, "--path", filepath.Dir(pack), "--main-pack", pack)
	checkExpectations(t, []expectation{{name: "packed", picture: j.Pictures[0], want: s.render(t), mask: s.silhouette(t), limit: 2}})
}
