package presets

import (
	"flag"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"phonglab/internal/property"
)

func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1")
	os.Exit(m.Run())
}

func fill(t *rapid.T, properties []property.Property) {
	property.Walk(properties, func(path string, p property.Property) {
		if p.Kind == property.Group {
			return
		}
		was, value := p.Get(), p.Get()
		for i := range value.Numbers {
			value.Numbers[i] = rapid.Float64Range(p.Limits.Min, p.Limits.Max).Draw(t, path)
		}
		switch p.Kind {
		case property.Ramp:
			value.Numbers = rapid.SliceOfN(rapid.Float64Range(0, 1), 32, 32).Draw(t, path)[:4*rapid.IntRange(0, 8).Draw(t, "stops")]
		case property.Flag:
			value.Flag = rapid.Bool().Draw(t, path)
		case property.Text:
			value.Text = rapid.String().Draw(t, path)
		case property.Choice:
			value.Text = rapid.SampledFrom(p.Choices).Draw(t, path)
		case property.Source:
			value.Text = rapid.SampledFrom([]string{"built-in", "a b/é.png", "../up.obj"}).Draw(t, path)
		}
		p.Set(value)
		property.Walk(properties, func(_ string, other property.Property) {
			if other.Fault() != "" {
				p.Set(was)
			}
		})
	})
}

func anyPreset(t *rapid.T) *Preset {
	p := New()
	p.Sections, p.Lights, p.Materials = AllSections, []Light{}, nil
	fill(t, p.Properties())
	fill(t, p.Shading.Properties())
	fill(t, p.Stage.Properties())
	for _, member := range p.Stage.Fog.property().Members {
		if member.Unused != "" { // a file cannot hold it, since the keys say which kind the fog is
			property.Reset(member)
		}
	}
	if p.Stage.Fog.fault() != "" {
		p.Stage.Fog = New().Stage.Fog
	}
	for i := range rapid.IntRange(1, 3).Draw(t, "materials") {
		p.Materials = append(p.Materials, NewMaterial())
		fill(t, p.Materials[i].Properties())
	}
	for i := range rapid.IntRange(0, 3).Draw(t, "lights") {
		p.Lights = append(p.Lights, NewLight(Point))
		fill(t, p.Lights[i].Properties())
	}
	for range rapid.IntRange(0, 3).Draw(t, "rules") {
		var rule PartRule
		for i, each := range rule.properties() {
			if *rule.presence()[i] = rapid.Bool().Draw(t, "set"); *rule.presence()[i] {
				fill(t, []field{each})
			}
		}
		p.Parts = append(p.Parts, rule)
	}
	return p
}

func TestSavingAndOpeningChangesNothing(t *testing.T) {
	dir := realDir(t.TempDir())
	rapid.Check(t, func(t *rapid.T) {
		p, file := anyPreset(t), filepath.Join(dir, "a.json")
		p.Dir = dir
		if err := p.Save(file); err != nil {
			t.Fatal(err)
		}
		opened, _, err := Load(file)
		if err != nil {
			t.Fatal(err)
		}
		if len(opened.Lights) == 0 {
			opened.Lights = []Light{}
		}
		if !reflect.DeepEqual(opened, p) {
			t.Fatalf("saved  %+v\nopened %+v", p, opened)
		}
	})
}

func TestOneEditIsOneLine(t *testing.T) {
	p := New()
	p.Sections = AllSections
	before := strings.Split(string(p.JSON()), "\n")
	p.Materials[0].Specular = Color{0.1, 0.25, 1}
	var changed []string
	for i, line := range strings.Split(string(p.JSON()), "\n") {
		if line != before[i] {
			changed = append(changed, line)
		}
	}
	if !reflect.DeepEqual(changed, []string{`      "specular": [0.1, 0.25, 1],`}) {
		t.Errorf("got %q", changed)
	}
}

func TestNonsenseIsNotSavedOverAFile(t *testing.T) {
	p, file := New(), filepath.Join(t.TempDir(), "a.json")
	if err := p.Save(file); err != nil {
		t.Fatal(err)
	}
	p.Materials[0].Ka = math.NaN()
	if err := p.Save(file); err == nil {
		t.Error("NaN was saved")
	}
	if _, _, err := Load(file); err != nil {
		t.Error(err)
	}
}

func TestSavingElsewhereKeepsPathsValid(t *testing.T) {
	p, root := New(), t.TempDir()
	p.Dir, p.Stage.Mesh, p.Materials[0].Maps = filepath.Join(root, "a"), "ship.obj", Maps{Diffuse: "maps/hull.png", Normal: "bricks-normal"}
	for _, dir := range []string{"a", "b/c"} {
		if err := os.MkdirAll(filepath.Join(root, dir), 0o777); err != nil {
			t.Fatal(err)
		}
	}
	file := filepath.Join(root, "b", "c", "ship.json")
	if err := p.Save(file); err != nil {
		t.Fatal(err)
	}
	moved, _, err := Load(file)
	if err != nil || moved.Stage.Mesh != "../../a/ship.obj" || moved.Materials[0].Maps != (Maps{Diffuse: "../../a/maps/hull.png", Normal: "bricks-normal"}) {
		t.Errorf("%v, %+v", err, moved)
	}
}

func TestApplyReplacesOnlyWhatThePresetHas(t *testing.T) {
	const document = `{"version": 1, "colorSpace": "linear", "materials": [{"name": "a"}, {"name": "b"}], "lights": [], "stage": {"mesh": "cube"}}`
	applied := func(members string) *Preset {
		p, _ := parsed(t, document)
		other, _ := parsed(t, `{"version": 1, `+members+`}`)
		p.Apply(other, 1)
		return p
	}
	p := applied(`"materials": [{"name": "grey", "diffuse": [0.5, 0.5, 0.5]}]`)
	if m := p.Materials; m[0].Diffuse[0] != 0.8 || m[1].Name != "b" || m[1].Diffuse[0] != 0.214041 || len(p.Lights) != 0 || p.Stage.Mesh != "cube" {
		t.Errorf("a lone material: %+v", p)
	}
	p = applied(`"materials": [{"name": "b", "ka": 2}, {"name": "a", "ka": 3}]`)
	if m := p.Materials; len(m) != 2 || m[0].Ka != 3 || m[1].Ka != 2 {
		t.Errorf("several materials: %+v", m)
	}
	if p = applied(`"lights": [{"type": "spot"}]`); len(p.Lights) != 1 || len(p.Materials) != 2 {
		t.Errorf("a rig: %+v", p)
	}
}

// An older PhongLab rejects a key that it does not know, and an older program's Material literal leaves it empty.
func TestNewerFieldsAreSavedOnlyWhenUsed(t *testing.T) {
	p := New()
	p.Sections = AllSections
	p.Materials = append(p.Materials, Material{NormalGreen: GreenUp})
	if err := p.Save(filepath.Join(t.TempDir(), "a.json")); err != nil {
		t.Fatal(err)
	}
	for _, key := range []string{"uvOffset", "wrap", "filter", "alphaCutoff", "cull", "parts"} {
		if strings.Contains(string(p.JSON()), key) || (key != "parts" && !strings.Contains(string(p.FullJSON()), key)) {
			t.Errorf("%s should be shown but not saved", key)
		}
	}
	p.Materials[0].Wrap[1] = WrapMirror
	if saved := string(p.JSON()); !strings.Contains(saved, `"wrap": ["repeat", "mirror"]`) {
		t.Errorf("the wrap is not in %s", saved)
	}
}
