package presets

import (
	"bytes"
	"math"
	"os"
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
)

func parsed(t *testing.T, text string) (*Preset, string) {
	t.Helper()
	p, warnings, err := Parse("a.json", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return p, strings.Join(warnings, "\n")
}

func TestDefaultsAreTheFormats(t *testing.T) {
	p, _ := parsed(t, `{"version": 1, "lights": [{"type": "spot"}]}`)
	grey := func(level float64) Color { return Color{level, level, level} }
	want := &Preset{
		ColorSpace: Direct, Sections: LightsSection,
		Materials: []Material{{
			Ambient: grey(0.2), Diffuse: grey(0.8), Ka: 1, Kd: 1, Ks: 1, Shininess: 32, Opacity: 1,
			UVScale: [2]float64{1, 1}, NormalStrength: 1, NormalGreen: "up", Wrap: [2]Wrap{"repeat", "repeat"}, Filter: "linear", Cull: "none",
			RimPower: 4, Mapping: "uv",
		}},
		Lights: []Light{{
			Enabled: true, Type: "spot", Diffuse: grey(1), Specular: grey(1), Intensity: 1, Position: Vec3{0, 0, 4}, Direction: Vec3{0, 0, -1},
			Anchor: "world", Attenuation: Attenuation{Model: "polynomial", Constant: 1, Radius: 10}, Cutoff: 30,
			Size: [2]float64{1, 1}, Up: Vec3{0, 1, 0}, Image: "studio",
		}},
		Shading: Shading{Specular: "phong", Interpolation: "phong", GlobalAmbient: grey(0.2), LocalViewer: true},
		Stage: Stage{
			Mesh: "sphere", Detail: 64, Fit: true, Scale: Vec3{1, 1, 1}, Background: grey(0.1),
			Camera: Camera{Position: Vec3{0, 0, 4}, Up: Vec3{0, 1, 0}, FOV: 35},
			Fog:    Fog{Kind: "none", Color: grey(0.5), Near: 1, Far: 100, Density: 0.02}, ToneMapping: "none", Exposure: 1,
		},
	}
	if !reflect.DeepEqual(p, want) {
		t.Errorf("got  %+v\nwant %+v", p, want)
	}
	if p, _ := parsed(t, `{"version": 1}`); len(p.Lights) == 0 {
		t.Error("missing lights must be a rig")
	}
	if p, _ := parsed(t, `{"version": 1, "lights": []}`); len(p.Lights) != 0 {
		t.Error("an empty list must be no lights")
	}
}

// The files in testdata/version1 stand for what users have saved. They must never be changed.
func TestVersion1OpensWhole(t *testing.T) {
	const file = "testdata/version1/every-field.json"
	p, warnings, err := Load(file)
	if err != nil || len(warnings) > 0 {
		t.Fatal(err, warnings)
	}
	if stored, _ := os.ReadFile(file); !bytes.Equal(p.JSON(), stored) {
		t.Errorf("written again, it is\n%s", p.JSON())
	}
	if m, l := p.Materials[0], p.Lights[0]; m.Emissive[1] != 0.042 || m.Ks != 0.7 || l.Attenuation.Linear != 0.05 || l.Softness != 0.25 || p.Stage.Camera.Target[1] != 0.5 {
		t.Errorf("numbers went to the wrong fields: %+v", p)
	}
	if p, _, err = Load("testdata/version1/short.json"); err != nil || p.Materials[0].Diffuse != (Color{1, 136.0 / 255, 0}) {
		t.Errorf("%v, %+v", err, p)
	}
}

func TestHexIsDecodedInALinearPreset(t *testing.T) {
	p, _ := parsed(t, `{"materials": [{"diffuse": "#808080"}], "colorSpace": "linear", "version": 1}`)
	if got := p.Materials[0].Diffuse[0]; math.Abs(got-0.21586) > 1e-5 {
		t.Errorf("got %v", got)
	}
}

func TestUntidyFilesReadAsTheCleanOne(t *testing.T) {
	const clean = "{\"version\": 1,\n\"name\": \"café\",\n\"materials\": [{\"shininess\": 8, \"diffuse\": [1, 0.5, 0]}]}"
	want, _ := parsed(t, clean)
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(clean)
	for name, text := range map[string]string{
		"byte-order mark": "\ufeff" + clean, "UTF-16": wide, "Windows-1252": strings.ReplaceAll(clean, "é", "\xe9"),
		"CR and comments": strings.ReplaceAll(clean, "\n", " // why\r/* and */"),
		"trailing commas": strings.ReplaceAll(clean, "]}]}", ",],},],}"),
		"capitals":        strings.NewReplacer("version", "Version", "materials", "MATERIALS", "diffuse", "Diffuse").Replace(clean),
		"quoted numbers":  strings.NewReplacer(" 1,\n", ` "1",`, "8", `"8"`, "0.5", `" .5"`).Replace(clean),
	} {
		if got, _ := parsed(t, text); !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v", name, got)
		}
	}
}

func TestWarnings(t *testing.T) {
	for members, want := range map[string]string{
		"\"name\": \"\xcf\xe5\xf0\xf3\"":              "a.json:2: is not UTF-8",
		`"materials": [{"diffuse": [255, 128, 0]}]`:   "a.json:2: materials[0].diffuse: colours run from 0 to 1",
		`"lights": [{"type": "point", "cutoff": 5}]`:  "a.json:2: lights[0].cutoff: has no effect on a light of type point",
		`"materials": [{"name": "a"}, {"name": "a"}]`: "a.json:2: materials[1]: an earlier material is also named",
	} {
		if _, got := parsed(t, "{\"version\": 1,\n"+members+"}"); !strings.HasPrefix(got, want) {
			t.Errorf("%s: got %q", members, got)
		}
	}
}

func TestFaultsNameTheFileTheLineAndTheField(t *testing.T) {
	for members, want := range map[string]string{
		`"materials": [{"shinyness": 8}]`:                               `materials[0].shinyness: unknown key; did you mean "shininess"?`,
		`"materials": [{"shininess": 10001}]`:                           "materials[0].shininess: must be 10000 or less",
		`"materials": [{"ka": NaN}]`:                                    "materials[0].ka: must be a finite number",
		`"materials": [{"ka": 1e999}]`:                                  "materials[0].ka: must be a finite number",
		`"materials": [{"ka": 1, "KA": 2}]`:                             "materials[0].ka: is given twice",
		`"materials": [{"diffuse": [1, -1, 0]}]`:                        "materials[0].diffuse: must be 0 or more",
		`"materials": [{"diffuse": [1, 1]}]`:                            "materials[0].diffuse: must be a list of 3 numbers",
		`"lights": [{}]`:                                                "lights[0].type: is missing",
		`"lights": [{"type": "spott"}]`:                                 `lights[0].type: "spott" is not one of`,
		`"lights": [{"type": "spot", "direction": [0, 0, 0]}]`:          "lights[0].direction: is zero",
		`"lights": [{"type": "point", "attenuation": {"constant": 0}}]`: "lights[0].attenuation: constant, linear and quadratic are all zero",
		`"stage": {"scale": [1, 0, 1]}`:                                 "stage.scale: no factor may be zero",
		`"stage": {"camera": {"position": [0, 0, 0]}}`:                  "stage.camera: position and target are the same point",
		`"stage": {"detail": 1e9}`:                                      "stage.detail: must be 1024 or less",
		`"stage": {"detail": 8.5}`:                                      "stage.detail: must be a whole number",
		`"stage": {"sky" true}`:                                         "column 17: not valid JSON",
		`"extras": ` + strings.Repeat("[", 1e6):                         "is nested deeper than the limit",
		`"lights": [` + strings.Repeat(`{"type": "point"},`, 65) + "]":  "lights: has 65 entries, over the limit of 64",
	} {
		if _, _, err := Parse("a.json", []byte("{\"version\": 1,\n"+members+"}")); err == nil || !strings.HasPrefix(err.Error(), "a.json:2: "+want) {
			t.Errorf("%.80s: got %v", members, err)
		}
	}
}

func TestANewerVersionIsRefusedByName(t *testing.T) {
	_, _, err := Parse("a.json", []byte(`{"novelty": true, "version": 2}`))
	if err == nil || !strings.Contains(err.Error(), "version 2") || strings.Contains(err.Error(), "novelty") {
		t.Errorf("got %v", err)
	}
}

func FuzzParse(f *testing.F) {
	for _, file := range []string{"every-field", "short"} {
		data, err := os.ReadFile("testdata/version1/" + file + ".json")
		if err != nil {
			f.Fatal(err)
		}
		f.Add(data)
	}
	f.Add([]byte("{/* a */ \"Version\": \"1\", \"extras\": [NaN, {\"a\": 1,},], // b"))
	f.Fuzz(func(t *testing.T, data []byte) {
		p, _, err := Parse("a.json", data)
		if err != nil {
			if !strings.HasPrefix(err.Error(), "a.json:") {
				t.Fatalf("the error names no file: %v", err)
			}
			return
		}
		again, _, err := Parse("a.json", p.JSON())
		if err != nil || !bytes.Equal(again.JSON(), p.JSON()) {
			t.Fatalf("what was read does not survive saving: %v\n%s", err, p.JSON())
		}
	})
}
