package export

import (
	"math"
	"path"
	"slices"
	"strings"
	"testing"

	"phonglab/presets"
	"phonglab/presets/scene"
)

// door is 200 units high. No other number in an export looks like its roof's height.
const door = "v 0 0 0\nv 80 0 0\nv 80 200 0\nv 0 200 0\nv 40 173.25 9\nvt 0 0\nvt 1 1\no FrontDoor\nf 1/1 2/2 3/1 4/2\no TinRoof\nf 3/1 4/2 5/1\n"

func onDoor(t *testing.T) *presets.Preset {
	p := small()
	p.Dir, p.Stage.Mesh, p.Lights = t.TempDir(), "door.obj", p.Lights[:1]
	put(t, p.Dir, "door.obj", door)
	return p
}

func allText(files map[string]string) string {
	var text strings.Builder
	for name, content := range files {
		text.WriteString(name + content)
	}
	return text.String()
}

func TestAModelKeepsItsUnitsAndObjectsButNotItsHiddenParts(t *testing.T) {
	eachWay(t, func(t *testing.T, options Options) {
		p := onDoor(t)
		p.Parts = []presets.PartRule{{Object: presets.Some("TinRoof"), Hidden: presets.Some(true)}}
		result := prepare(t, p, options)
		if _, radius := result.bundle.Scene.Bounds(); math.Abs(radius-math.Hypot(math.Hypot(40, 100), 4.5)) > 1e-3 {
			t.Errorf("the model's radius is %v", radius)
		}
		files := written(t, result)
		text := allText(files)
		delete(files, "preset.data.json") // these name the part, so that a game can hide its own copy
		delete(files, "support/parts.tres")
		if strings.Contains(allText(files), "TinRoof") || strings.Contains(text, "173.25") {
			t.Error("the hidden part is exported")
		}
		if !strings.Contains(text, "FrontDoor") && options.Target != "povray" {
			t.Error("the object's name is lost")
		}
		p.Parts[0].Object.IsSet = false // now the rule hides everything
		written(t, prepare(t, p, options))
	})
}

func TestABareExportHasNoDemonstration(t *testing.T) {
	eachWay(t, func(t *testing.T, options Options) {
		p := small()
		p.Lights, p.Stage.Ground, options.Bare = p.Lights[:1], true, true
		for name, text := range written(t, prepare(t, p, options)) {
			demonstration := slices.Contains(strings.Fields("index.html project.godot scene.tscn scene.pov scene.glb scene.obj mesh.obj mesh.inc stage"), name)
			if demonstration || (len(text) > 100_000 && path.Dir(name) != "maps" && name != "preset.js") {
				t.Errorf("it has %s, of %d bytes", name, len(text))
			}
		}
	})
}

func TestAnUpdateEncodesNoMapAgainAndEqualsAFreshExport(t *testing.T) {
	eachWay(t, func(t *testing.T, options Options) {
		p := onDoor(t)
		p.Materials[0].Maps = presets.Maps{Diffuse: "checker", Normal: "checker"}
		s, err := scene.Load(t.Context(), p, nil, scene.Options{})
		must(t, err)
		first, err := Prepare(t.Context(), s, options)
		must(t, err)
		p = p.Clone()
		p.Materials[0].Shininess, p.Materials[0].UVScale, p.Stage.Rotation[1] = 7, [2]float64{-2, 3}, 20
		second, err := first.Update(t.Context(), s.With(p))
		must(t, err)
		fresh := prepare(t, p, options).bundle.Files()
		for name, data := range second.bundle.Files() {
			if old := first.bundle.Files()[name]; path.Dir(name) == "maps" && path.Ext(name) != ".meta" && (old == nil || &old[0] != &data[0]) {
				t.Errorf("%s was encoded again", name)
			}
			if !slices.Equal(data, fresh[name]) {
				t.Errorf("%s differs from a fresh export's", name)
			}
		}
	})
}

func TestFileNamesKeepCombiningMarks(t *testing.T) {
	p := small()
	p.Materials[0].Name = "सोना"
	if files := written(t, prepare(t, p, Options{Target: "unity"})); files["सोना.mat"] == "" {
		t.Error("सोना.mat is missing")
	}
}
