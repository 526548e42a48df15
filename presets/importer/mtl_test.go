package importer

import (
	"os"
	"path/filepath"
	"testing"

	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/simplifiedchinese"

	"phonglab/presets"
)

var white = presets.Color{1, 1, 1}

func TestMTLStatementsAsWritten(t *testing.T) {
	type material = presets.Material
	grey := func(level float64) presets.Color { return presets.Color{level, level, level} }
	rust := func(m *material) { m.Diffuse = presets.Color{0.7, 0.2, 0.1} }
	bumpy := func(m *material) { m.Maps.Normal, m.NormalStrength = "n.png", 2 }
	for _, c := range []struct {
		text, warning string
		want          func(m *material)
	}{
		{"d 1\nTr 0", "", func(*material) {}},
		{"Tr 0.9\nd 0.5", "", func(m *material) { m.Opacity = 0.5 }},
		{"d 0.5\nTr 0.9", "", func(m *material) { m.Opacity = 0.5 }},
		{"Tr 0.4", "", func(m *material) { m.Opacity = 0.6 }},
		{"Tr 0.9", "", func(m *material) { m.Opacity = 0.1 }},
		{"Tr 1", "invisible", func(m *material) { m.Opacity = 0 }},
		{"d 1.5", "from 1.5 to 1", func(*material) {}},
		{"Ns 400", "", func(m *material) { m.Shininess = 400 }},
		{"Ns 1e6", "to 10000", func(m *material) { m.Shininess = 10000 }},
		{"Ns 0\nKs 0.9", "washed out", func(m *material) { m.Shininess, m.Specular = 0, grey(0.9) }},
		{"Ns 0\nKs 0.9\nillum 1", "", func(m *material) { m.Shininess, m.Specular, m.Ks = 0, grey(0.9), 0 }},
		{"illum 0", "", func(m *material) { m.Ks = 0 }},
		{"illum 2\nNi 1.45\nTf 1 1 1", "", func(*material) {}},
		{"Ka 1 1 1", "washed out", func(m *material) { m.Ambient = white }},
		{"Ka 1 1 1\nKd 1 1 1", "", func(m *material) { m.Ambient, m.Diffuse = white, white }},
		{"Kd 0.7", "", func(m *material) { m.Diffuse = grey(0.7) }},
		{"Kd 0,7 0,2 0,1", "", rust},
		{"Kd .7 2e-1 +.1", "", rust},
		{"Kd 0.7, 0.2, 0.1", "", rust},
		{"Kd 255 128 0", "from 0 to 1", func(m *material) { m.Diffuse = presets.Color{255, 128, 0} }},
		{"Kd spectral a.rfl", "spectral", func(*material) {}},
		{"Ps 0.5\nPc 0\ndisp d.png", `"ps", "disp": skipped`, func(*material) {}},
		{"Ke 1 0.5 0\nmap_Ke e.png", "", func(m *material) { m.Emissive, m.Maps.Emissive = presets.Color{1, 0.5, 0}, "e.png" }},
		{"map_Ke e.png", "", func(m *material) { m.Emissive, m.Maps.Emissive = white, "e.png" }},
		{"map_Ke e.png\nKe 0 0 0", "it multiplies is black", func(m *material) { m.Maps.Emissive = "e.png" }},
		{"map_Bump -bm 2 n.png", "", bumpy},
		{"map_Bump n.png -bm 2", "", bumpy},
		{"bump -imfchan l -bm 2 -o 0 0 0 n.png # note", "", bumpy},
		{"norm -bm 2 n.png\nbump h.png", "normal map is used", bumpy},
		{"map_Kd -s 4 4 a b.png", "", func(m *material) { m.Diffuse, m.Maps.Diffuse, m.UVScale = white, "a b.png", [2]float64{4, 4} }},
		{"map_d -s 4 2 1 1.png", "", func(m *material) { m.Maps.Opacity, m.UVScale = "1.png", [2]float64{4, 2} }},
		{"map_d -o 0.5 -clamp on a.png", "", func(m *material) {
			m.Maps.Opacity, m.UVOffset, m.Wrap = "a.png", [2]float64{0.5}, [2]presets.Wrap{presets.WrapClamp, presets.WrapClamp}
		}},
		{"map_Ks s.png\nmap_Ns -s 2.37 2 g.png", "placed too differently", func(m *material) { m.Specular, m.Maps.Specular, m.Maps.Shininess = white, "s.png", "g.png" }},
		{"map_Kd a.png\nmap_Ka a.png\nmap_d a.png", "", func(m *material) { m.Diffuse, m.Maps.Diffuse = white, "a.png" }},
		{"map_Kd", "", func(*material) {}},
		{"map_Kd bricks", "no file extension", func(*material) {}},
		{"newmtl m\nKd 0", "more than once", func(*material) {}},
	} {
		t.Run(c.text, func(t *testing.T) {
			model, err := Read(t.Context(), write(t, "m.mtl", "newmtl m\n"+c.text), Options{AsWritten: true})
			must(t, err)
			want := presets.NewMaterial()
			want.Name = "m"
			c.want(&want)
			wantEqual(t, "material", [1]material(model.Preset.Materials), [1]material{want})
			wantEqual(t, "sections", model.Preset.Sections, presets.MaterialsSection)
			if c.warning == "" {
				wantWarnings(t, model)
			} else {
				wantWarnings(t, model, c.warning)
			}
		})
	}
}

func TestMTLFaultsNameTheirPlace(t *testing.T) {
	for text, want := range map[string]string{
		"Kd 1 0": "m.mtl:2: Kd: has 2 numbers", "Ns high": `"high" is not a number`,
		"Ns": "needs 1 number", "bump -bm n.png": "-bm: needs a number",
	} {
		wantRefusal(t, want, "m.mtl", "newmtl m\n"+text)
	}
	wantRefusal(t, "has no materials", "m.mtl", "Kd 1 1 1")
}

func TestANameInAnUnknownCodePageIsPointedOut(t *testing.T) {
	name := encoded(simplifiedchinese.GBK)("木纹")
	model := open(t, "m.obj", "mtllib m.mtl\nusemtl "+name+"\n"+triangle, "m.mtl", "newmtl other\nnewmtl "+name)
	wantWarnings(t, model, "may be garbled")
	wantEqual(t, "material", model.Preset.MaterialIndex(model.Mesh.Parts[0].Material), 1)
}

func TestMendingEndsTheWashedOutLook(t *testing.T) {
	m := open(t, "m.mtl", "newmtl m\nKa 1 1 1\nKd 0.5 0 0\nKs 1 1 1\nNs 1").Preset.Materials[0]
	reason, mended := WashedOut(m)
	if again, _ := WashedOut(mended); reason == "" || again != "" {
		t.Errorf("before: %q, after: %q", reason, again)
	}
	m.Ambient, m.Shininess = m.Diffuse, 32
	wantEqual(t, "mended", mended, m)
}

func TestColorSpaceIsGuessedOrChosen(t *testing.T) {
	for _, c := range []struct {
		obj, mtl     string
		chosen, want presets.ColorSpace
	}{
		{"", "", "", presets.Direct}, {"", "", presets.Linear, presets.Linear},
		{"# Blender v2.79 (sub 0) OBJ File\n", "", "", presets.Linear}, {"", "# Blender 4.2.1 MTL File\n", "", presets.Linear},
		{"", "# Blender MTL File\n", presets.Direct, presets.Direct}, {"o blender\n", "", "", presets.Direct},
		{"", "# PhongLab colorSpace: linear\n", "", presets.Linear}, {"", "# A blender jug, from PhongLab\n", "", presets.Direct},
	} {
		model, err := Read(t.Context(), write(t, "m.obj", c.obj+"mtllib m.mtl\n"+triangle, "m.mtl", c.mtl+"newmtl m\nKd 0.5"), Options{ColorSpace: c.chosen})
		must(t, err)
		wantEqual(t, c.obj+c.mtl, model.Preset.ColorSpace, c.want)
		wantEqual(t, "diffuse", model.Preset.Materials[0].Diffuse[0], 0.5)
	}
}

func TestNamedFilesAreFound(t *testing.T) {
	gbk, shiftJIS := encoded(simplifiedchinese.GBK), encoded(japanese.ShiftJIS)
	for written, want := range map[string]string{
		"old oak":                       "old oak",
		`maps\oak`:                      "maps/oak",
		`.\MAPS\\Oak`:                   "maps/oak",
		`C:\Users\A B\maps\oak`:         "maps/oak",
		`\\server\share\oak`:            "oak",
		"/home/someone/model/oak":       "a/b/oak",
		"../../elsewhere/oak":           "oak",
		"old%20oak":                     "old oak",
		"oak #2":                        "oak #2",
		"caf\xe9":                       "café",
		"cafe\u0301":                    "café",
		gbk(`D:\贴图\木纹`):                 "贴图/木纹",
		shiftJIS(`tex\表ソ`):              "tex/表ソ", // both characters end in a backslash's byte
		gbk("木") /* valid UTF-8 too */ : "木",
	} {
		t.Run(written, func(t *testing.T) {
			model := open(t, "m.mtl", "newmtl m\nmap_Kd "+written+".png", want+".png", "")
			wantEqual(t, "map", model.Preset.Materials[0].Maps.Diffuse, want+".png")
			wantWarnings(t, model)
			model = open(t, "m.obj", "mtllib "+written+".mtl\n"+triangle, want+".mtl", "newmtl found")
			wantEqual(t, "material", model.Preset.Materials[0].Name, "found")
			wantWarnings(t, model)
		})
	}
}

func TestTheLikeliestFileIsChosen(t *testing.T) {
	diffuse := func(model *Model) string { return model.Preset.Materials[0].Maps.Diffuse }
	wantEqual(t, "by folder", diffuse(open(t, "m.mtl", "newmtl m\nmap_Kd C:\\x\\new\\a.png", "a.png", "", "old/a.png", "", "new/a.png", "")), "new/a.png")
	wantEqual(t, "beside its library", diffuse(open(t, "m.obj", "mtllib sub/m.mtl\n"+triangle, "sub/m.mtl", "newmtl m\nmap_Kd A.png", "a.png", "", "sub/a.png", "")), "sub/a.png")
	wantEqual(t, "above", diffuse(open(t, "sub/m.mtl", "newmtl m\nmap_Kd \"..\\a.png\"", "a.png", "")), "../a.png")
	wantEqual(t, "missing", diffuse(open(t, "m.mtl", "newmtl m\nmap_Kd maps\\gone.png")), "maps/gone.png")
	wantEqual(t, "missing elsewhere", diffuse(open(t, "m.mtl", "newmtl m\nmap_Kd C:\\maps\\gone.png")), "gone.png")
	wantWarnings(t, open(t, "m.mtl", "newmtl m\nmap_Kd a.png", "x/a.png", "", "y/a.png", ""), `could be "x/a.png" or "y/a.png"`)

	far := write(t, "far.png", "")
	model := open(t, "m.mtl", "newmtl m\nmap_Kd "+far)
	source := diffuse(model)
	if _, err := os.Stat(model.Preset.Path(source)); filepath.IsAbs(source) || err != nil {
		t.Errorf("an absolute path that exists became %q", source)
	}

	renamed := open(t, "new.obj", "mtllib old.mtl\n"+triangle, "new.mtl", "newmtl found")
	wantWarnings(t, renamed, `"new.mtl" is used instead`)
	wantEqual(t, "material", renamed.Preset.Materials[0].Name, "found")
}
