package export

import (
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"phonglab/presets"
)

var guid = regexp.MustCompile(`guid: (\w{32})`)

func guids(files map[string]string) map[string]string {
	found := map[string]string{}
	for name, text := range files {
		if asset, isMeta := strings.CutSuffix(name, ".meta"); isMeta && !strings.HasPrefix(name, ".") {
			found[asset] = guid.FindStringSubmatch(text)[1]
		}
	}
	return found
}

func eachUnity(t *testing.T, test func(t *testing.T, export func(dir, source string, p *presets.Preset) map[string]string)) {
	for _, target := range []string{"unity", "unity-urp"} {
		t.Run(target, func(t *testing.T) {
			test(t, func(dir, source string, p *presets.Preset) map[string]string {
				save(t, prepare(t, p, Options{Target: target, Dir: dir, Name: source}), dir)
				return contents(t, dir)
			})
		})
	}
}

func mapped(name, material, diffuseMap string) *presets.Preset {
	p := small()
	p.Name, p.Lights = name, p.Lights[:1]
	p.Materials[0].Name, p.Materials[0].Maps.Diffuse = material, diffuseMap
	return p
}

func TestUnityGUIDsSurviveEdits(t *testing.T) {
	eachUnity(t, func(t *testing.T, export func(string, string, *presets.Preset) map[string]string) {
		dir, p := t.TempDir(), mapped("", "brass", "checker")
		first := guids(export(dir, "a", p))
		p.Materials[0].Shininess++
		if fresh := guids(export(t.TempDir(), "a", p)); !maps.Equal(first, fresh) {
			t.Errorf("an edit changed the GUIDs from %v to %v", first, fresh)
		}
		p.Name = "Renamed"
		if renamed := guids(export(dir, "a", p)); !maps.Equal(first, renamed) {
			t.Errorf("a new name changed the GUIDs from %v to %v", first, renamed)
		}
		if moved := guids(export(dir, "b", p)); !maps.Equal(first, moved) {
			t.Errorf("a new file name changed the GUIDs from %v to %v", first, moved)
		}
	})
}

func TestUnityKeepsTheMetaFilesThatItFinds(t *testing.T) {
	eachUnity(t, func(t *testing.T, export func(string, string, *presets.Preset) map[string]string) {
		dir, p := t.TempDir(), mapped("Gold", "gold", "checker")
		const own = "\ufefffileFormatVersion: 2\r\nguid: 0123456789abcdef0123456789abcdef\r\nlabels:\r\n- mine\r\n"
		put(t, dir, "gold.mat.meta", own)
		files := export(dir, "gold", p)
		pictures, _ := filepath.Glob(filepath.Join(dir, "maps", "*.meta"))
		picture := "maps/" + filepath.Base(pictures[0])
		edited := strings.ReplaceAll(guid.ReplaceAllString(files[picture], "guid: fedcba9876543210fedcba9876543210"), "8192", "512")
		put(t, dir, picture, edited)
		p.Materials[0].Wrap[1] = presets.WrapMirror
		files = export(dir, "gold", p)
		if files["gold.mat.meta"] != own || files[picture] != strings.Replace(edited, "wrapV: 0", "wrapV: 2", 1) {
			t.Errorf("the .meta files became\n%s\n%s", files["gold.mat.meta"], files[picture])
		}
		if !strings.Contains(files["gold.mat"], "fedcba9876543210fedcba9876543210") {
			t.Errorf("the material does not use the picture's GUID:\n%s", files["gold.mat"])
		}
	})
}

func TestTwoPresetsShareAUnityFolder(t *testing.T) {
	eachUnity(t, func(t *testing.T, export func(string, string, *presets.Preset) map[string]string) {
		dir, a, b := t.TempDir(), mapped("", "", "checker"), mapped("", "", "checker")
		b.Materials[0].Wrap[0], b.Lights, b.Shading.Specular = presets.WrapClamp, small().Lights, presets.Blinn
		alone := export(dir, "a", a)
		both := export(dir, "b", b)
		export(dir, "a", a)
		for name, text := range export(dir, "b", b) {
			if strings.HasPrefix(name, ".") || name == "README.md" {
				continue
			}
			if old, isFirsts := alone[name]; (isFirsts && text != old) || text != both[name] {
				t.Errorf("%s changed", name)
			}
		}
		all := slices.Sorted(maps.Values(guids(both)))
		if len(slices.Compact(all)) != 2*len(guids(alone)) {
			t.Errorf("the assets are %v", guids(both))
		}
		for _, used := range guid.FindAllStringSubmatch(both["material-2.mat"], -1) {
			if slices.Contains(slices.Collect(maps.Values(guids(alone))), used[1]) {
				t.Errorf("the second material uses an asset of the first:\n%s", both["material-2.mat"])
			}
		}
	})
}
