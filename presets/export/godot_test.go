package export_test

import (
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"phonglab/presets"
	"phonglab/presets/export"
	"phonglab/presets/scene"
)

// godotFiles exports a preset into the folder looks/brass of a project with these settings, and reads the files back.
func godotFiles(t *testing.T, preset, settings string, options export.Options) (*export.Result, map[string]string) {
	t.Helper()
	root := t.TempDir()
	options.Target, options.Dir = "godot", filepath.Join(root, "looks", "brass")
	file := filepath.Join(root, "preset.json")
	for name, text := range map[string]string{file: preset, filepath.Join(root, "project.godot"): "config_version=5\n" + settings} {
		if err := os.WriteFile(name, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	p, _, err := presets.Load(file)
	if err != nil {
		t.Fatal(err)
	}
	s, err := scene.Load(t.Context(), p, nil, scene.Options{})
	if err != nil {
		t.Fatal(err)
	}
	result, err := export.Prepare(t.Context(), s, options)
	if err != nil {
		t.Fatal(err)
	}
	report, err := result.Save(options.Dir, nil)
	if err != nil {
		t.Fatal(err)
	}
	files := map[string]string{}
	for _, name := range report.Written {
		text, err := os.ReadFile(filepath.Join(options.Dir, name))
		if err != nil {
			t.Fatal(err)
		}
		files[name] = string(text)
	}
	return result, files
}

var godotReference = regexp.MustCompile(`(?:\[ext_resource .*path=|#include |preload\(|extends )"([^"]+)"`)

func TestGodotExportsFitIntoAProject(t *testing.T) {
	const materials = `"materials": [{"name": "brass", "opacity": 0.5, "maps": {"diffuse": "checker"}}]`
	const lights = `"lights": [{"type": "spot", "anchor": "camera"}, {"type": "hemisphere"}]`
	for mode, options := range map[string]export.Options{"stock": {}, "exact": {Exact: true}, "lit": {Lit: true}} {
		for _, sections := range []string{materials, lights, materials + "," + lights} {
			result, files := godotFiles(t, `{"version": 1, `+sections+`}`, "", options)
			for name, wanted := range map[string]bool{
				"project.godot": false, "scene.tscn": false, "live_link.gd": true,
				"brass.tres": sections != lights, "lights.tscn": sections != materials,
			} {
				if _, written := files[name]; written != wanted {
					t.Errorf("%s export of %s: %s is written: %v", mode, sections, name, written)
				}
			}
			for name, text := range files {
				for _, match := range godotReference.FindAllStringSubmatch(text, -1) {
					if _, written := files[path.Join(path.Dir(name), match[1])]; !written {
						t.Errorf("%s export: %s refers to %s, which is not there", mode, name, match[1])
					}
				}
			}
			for _, match := range regexp.MustCompile(`"res://([^"]*)"`).FindAllStringSubmatch(result.Snippet, -1) {
				if name, inFolder := strings.CutPrefix(match[1], "looks/brass/"); !inFolder || files[name] == "" {
					t.Errorf("%s export: the snippet loads %s", mode, match[0])
				}
			}
			if sections != lights && !strings.Contains(result.Snippet, "res://") {
				t.Errorf("%s export: the snippet loads nothing:\n%s", mode, result.Snippet)
			}
		}
	}
}

// Forward+ adds all lights in linear space, so there a light's shadows make no difference to its fitted brightness.
// The Compatibility renderer adds a light with shadows in sRGB, where it goes much further.
func TestGodotFitFollowsTheRenderer(t *testing.T) {
	energy := func(renderer, shadows string) string {
		preset := `{"version": 1, "colorSpace": "linear", "materials": [{"ambient": [0.8, 0.8, 0.8]}],
			"lights": [{"type": "directional", "intensity": 0.5, "shadows": ` + shadows + `}]}`
		result, files := godotFiles(t, preset, "[rendering]\nrenderer/rendering_method=\""+renderer+"\"\n", export.Options{})
		if slices.ContainsFunc(result.Losses, func(loss string) bool { return strings.Contains(loss, "dimmer in Forward+") }) {
			t.Errorf("the export for %s warns about another renderer", renderer)
		}
		return regexp.MustCompile(`light_energy = \d\.\d?`).FindString(files["lights.tscn"])
	}
	if with, without := energy("forward_plus", "true"), energy("forward_plus", "false"); with != without || with == "" {
		t.Errorf("Forward+ has %q with shadows and %q without", with, without)
	}
	if with, without := energy("gl_compatibility", "true"), energy("gl_compatibility", "false"); with >= without {
		t.Errorf("the Compatibility renderer has %q with shadows and %q without", with, without)
	}
}

// The level's floor has a rotated texture transform, and its sign uses the second set of coordinates.
func TestGodotSaysWhichMapsLieWrongly(t *testing.T) {
	s, err := scene.Open(t.Context(), "../../fidelity/testdata/level.glb", scene.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, lit := range []bool{false, true} {
		result, err := export.Prepare(t.Context(), s, export.Options{Target: "godot", Lit: lit})
		if err != nil {
			t.Fatal(err)
		}
		for _, cause := range []string{"cannot rotate", "second set"} {
			if said := strings.Contains(strings.Join(result.Losses, "\n"), cause); said == lit {
				t.Errorf("lit is %t, and the losses name %q: %t", lit, cause, said)
			}
		}
	}
}
