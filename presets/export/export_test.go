package export

import (
	"context"
	"encoding/json"
	"errors"
	"image"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"phonglab/internal/picture"
	"phonglab/presets"
	"phonglab/presets/scene"
	"phonglab/presets/testdata/seeded"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// eachWay runs a test for every target, in each of its modes.
func eachWay(t *testing.T, test func(*testing.T, Options)) {
	for _, target := range Targets() {
		t.Run(target.Name, func(t *testing.T) { test(t, Options{Target: target.Name}) })
		if target.OffersExact {
			t.Run(target.Name+"-exact", func(t *testing.T) { test(t, Options{Target: target.Name, Exact: true}) })
		}
		if target.OffersLit {
			t.Run(target.Name+"-lit", func(t *testing.T) { test(t, Options{Target: target.Name, Lit: true}) })
		}
	}
}

func prepare(t testing.TB, p *presets.Preset, options Options) *Result {
	t.Helper()
	s, err := scene.Load(t.Context(), p, nil, scene.Options{})
	must(t, err)
	result, err := Prepare(t.Context(), s, options)
	must(t, err)
	return result
}

func small() *presets.Preset {
	p := seeded.Everyday(1)
	p.Stage.Detail, p.Sections = 8, presets.AllSections
	return p
}

// contents reads a folder. A folder within it has the text "/".
func contents(t *testing.T, dir string) map[string]string {
	t.Helper()
	files := map[string]string{}
	must(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if files[name] = "/"; err != nil || entry.IsDir() {
			return err
		}
		data, err := os.ReadFile(filepath.Join(dir, name))
		files[name] = string(data)
		return err
	}))
	return files
}

func written(t *testing.T, result *Result) map[string]string {
	t.Helper()
	dir := t.TempDir()
	must(t, result.Write(dir, image.NewGray(image.Rect(0, 0, 2, 2))))
	must(t, os.RemoveAll(filepath.Join(dir, ".phonglab")))
	return contents(t, dir)
}

func writeMap(t *testing.T, file string, grey uint8) {
	t.Helper()
	data, err := picture.EncodePNG(&image.Gray{Pix: []uint8{grey}, Stride: 1, Rect: image.Rect(0, 0, 1, 1)})
	must(t, err)
	must(t, os.MkdirAll(filepath.Dir(file), 0o755))
	must(t, os.WriteFile(file, data, 0o644))
}

func TestEveryTargetHasItsFilesAndRepeatsThem(t *testing.T) {
	promised := map[string]string{
		"mtl": "preset.mtl scene.obj", "gltf": "materials.glb scene.glb", "threejs": "scene.json index.html",
		"babylon": "scene.babylon index.html", "godot": "brass.tres lights.tscn project.godot scene.tscn", "povray": "preset.inc scene.pov",
		"glsl": "preset.vert preset.frag preset.es.vert preset.es.frag", "opengl": "preset.h", "unity": "Preset.shader Preset.shader.meta brass.mat brass.mat.meta",
		"unity-urp": "brass.mat brass.mat.meta Lights.prefab Lights.prefab.meta",
	}
	if len(Targets()) != len(promised) {
		t.Errorf("there are %d targets", len(Targets()))
	}
	eachWay(t, func(t *testing.T, options Options) {
		p := small()
		p.Materials[0].Name = "brass"
		result := prepare(t, p, options)
		files := written(t, result)
		for name := range strings.FieldsSeq(promised[options.Target] + " README.md preview.png") {
			if files[name] == "" {
				t.Errorf("%s is missing", name)
			}
		}
		if result.Snippet == "" {
			t.Error("there is no snippet")
		}
		if !maps.Equal(files, written(t, prepare(t, p, options))) {
			t.Error("a second export differs")
		}
	})
}

// An export with hostile names must have the shape of one with plain names: as many lines, comments, strings and scripts.
func TestNamesStayText(t *testing.T) {
	named := func(t *testing.T, name, mapName string, options Options) map[string]string {
		p := small()
		p.Dir, p.Name, p.Description = t.TempDir(), name, name
		writeMap(t, filepath.Join(p.Dir, mapName), 200)
		p.Dir, p.Materials[0].Name, p.Materials[0].Maps.Diffuse = filepath.Join(p.Dir, "below"), name, "../"+mapName
		for i := range p.Lights {
			p.Lights[i].Name, p.Lights[i].Orbit = name+strings.Repeat("x", i), 10
		}
		result := prepare(t, p, options)
		files := written(t, result)
		files["snippet"] = result.Snippet
		if strings.ContainsAny(strings.Join(result.Losses, ""), "\r\n\x00") {
			t.Errorf("a loss is not one line: %q", result.Losses)
		}
		return files
	}
	safeName := regexp.MustCompile(`^(\.|(maps/|stage/|support/)?[\pL\d_-]+(\.[a-z]+)*)$`)
	eachWay(t, func(t *testing.T, options Options) {
		hostile := named(t, seeded.Hostile, "-s 'a' #$(b); é.png", options)
		for name, text := range hostile {
			if !safeName.MatchString(name) {
				t.Errorf("a file is named %q", name)
			}
			if extension := path.Ext(name); (extension == ".json" || extension == ".babylon") && !json.Valid([]byte(text)) {
				t.Errorf("%s is not JSON", name)
			}
		}
		// The tab makes this name, too, one that a target may have to store twice: as it is, and made safe.
		if got, want := shape(hostile), shape(named(t, "plain\tname", "plain.png", options)); !maps.Equal(got, want) {
			t.Errorf("the counts are\n%v, not\n%v", got, want)
		}
		if strings.Contains(strings.ReplaceAll(prose(hostile["README.md"]), `\<`, ""), "<") {
			t.Errorf("the README has a tag:\n%s", hostile["README.md"])
		}
	})
}

func prose(markdown string) string {
	return regexp.MustCompile("(?s)\n```.*?\n```").ReplaceAllString(markdown, "")
}

// shape counts what would end a line, a string, a comment or a script, by kind of file.
func shape(files map[string]string) map[string]int {
	counts := map[string]int{}
	escaped, literal := regexp.MustCompile(`\\.`), regexp.MustCompile(`"[^"\n]*"`)
	for name, text := range files {
		kind, marks := path.Ext(name), []string{"\n", "\r", "\x00", "\u2028", "\\\n"}
		switch kind {
		case ".png", ".glb":
			continue
		case ".md":
			marks = []string{"\n#", "\n```"} // a name may add a loss
		case ".mtl", ".obj":
			marks = append(marks, "#")
		case ".html":
			marks = append(marks, "<")
		default:
			if strings.HasPrefix(text, "newmtl") {
				break
			}
			text, marks = literal.ReplaceAllString(escaped.ReplaceAllString(text, ""), "<string>"), append(marks, `"`, "<string>", "*/", "/*", "??/")
		}
		for _, mark := range marks {
			counts[kind+" "+mark] += strings.Count(text, mark)
		}
	}
	return counts
}

func TestNamesThatClashStayApart(t *testing.T) {
	eachWay(t, func(t *testing.T, options Options) {
		p := small()
		p.Dir, p.Materials = t.TempDir(), nil
		for i, name := range []string{"a b", "A-B", "a/b", "", "material", "Lights", "con"} {
			m := presets.NewMaterial()
			m.Name, m.Maps.Diffuse = name, string(rune('a'+i))+"/map.png"
			writeMap(t, p.Path(m.Maps.Diffuse), uint8(30*i))
			p.Materials = append(p.Materials, m)
		}
		seen, pictures := map[string]bool{}, 0
		for name := range written(t, prepare(t, p, options)) {
			if seen[strings.ToLower(name)] {
				t.Errorf("%s is another file's name where case is ignored", name)
			}
			if seen[strings.ToLower(name)] = true; strings.HasPrefix(name, "maps/") {
				pictures++
			}
		}
		if options.Target != "gltf" && pictures < len(p.Materials) {
			t.Errorf("%d maps were written, for %d materials", pictures, len(p.Materials))
		}
	})
}

func TestOddPresetsExportWithFiniteNumbers(t *testing.T) {
	notFinite := regexp.MustCompile(`\b(NaN|Inf)\b`)
	for name, sections := range map[string]string{
		"a material": `"materials": [{"name": "red", "diffuse": [1, 0, 0], "specular": [1, 1, 1]}], "stage": {"detail": 6}`,
		"a rig":      `"lights": [{"type": "spot"}, {"type": "area"}, {"type": "environment"}], "stage": {"detail": 6}`,
		"no lights":  `"lights": [], "stage": {"detail": 6, "ground": true, "camera": {"position": [0, 4, 0]}}`,
		"zeros": `"materials": [{"diffuse": [0, 0, 0], "specular": [1, 0, 0], "shininess": 0, "opacity": 0, "uvScale": [0, 0], "maps": {"diffuse": "checker"}}],
			"lights": [{"type": "spot", "position": [0, 0, 0], "cutoff": 0, "attenuation": {"model": "fade-linear", "radius": 0.001}},
			{"type": "area", "size": [0, 0], "intensity": 0, "attenuation": {"constant": 0, "quadratic": 1}}], "stage": {"mesh": "plane", "detail": 1}`,
	} {
		t.Run(name, func(t *testing.T) {
			p, _, err := presets.Parse(name, []byte(`{"version": 1, `+sections+`}`))
			must(t, err)
			s, err := scene.Load(t.Context(), p, nil, scene.Options{})
			must(t, err)
			eachWay(t, func(t *testing.T, options Options) {
				result, err := Prepare(t.Context(), s, options)
				must(t, err)
				for file, text := range written(t, result) { // preset.js is the same for every preset: its numbers are in a data file
					if extension := path.Ext(file); !slices.Contains([]string{".png", ".glb", ".html", ".js"}, extension) && !strings.HasPrefix(file, "maps/") {
						if found := notFinite.FindString(regexp.MustCompile(`PackedByteArray\(.*|//.*`).ReplaceAllString(text, "")); found != "" {
							t.Errorf("%s holds %s", file, found)
						}
					}
				}
				_, _, _, err = result.Compare(t.Context(), 8, 6)
				must(t, err)
			})
		})
	}
}

func TestWrongOptionsSayWhatIsRight(t *testing.T) {
	s, err := scene.Load(t.Context(), small(), nil, scene.Options{})
	must(t, err)
	for options, want := range map[Options]string{
		{Target: "unreal"}: "the targets are threejs", {Target: "mtl", Exact: true}: "that do are threejs", {Target: "mtl", Lit: true}: "no lit export",
		{Target: "godot", Lit: true, Exact: true}: "not both", {Target: "mtl", Reader: "godot"}: "only gltf", {Target: "gltf", Reader: "maya"}: "standard, blender",
	} {
		if _, err := Prepare(t.Context(), s, options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: %v", options, err)
		}
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	eachWay(t, func(t *testing.T, options Options) {
		if _, err := Prepare(cancelled, s, options); !errors.Is(err, context.Canceled) {
			t.Errorf("a cancelled export gives %v", err)
		}
	})
}
