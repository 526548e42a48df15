package importer

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"phonglab/presets"
)

const (
	blenderNumbers = "newmtl m\nNs 250.000000\nKa 1.000000 1.000000 1.000000\nKd 0.5 0 0\nKs 0.5 0.5 0.5\nKe 0 0 0\nNi 1.45\nd 1\nillum 2\n"
	blender4       = "# Blender 4.2.1 MTL File: 'None'\n"
)

func TestHabitsAreCorrected(t *testing.T) {
	type material = presets.Material
	red, grey := presets.Color{0.5, 0, 0}, white.Scale
	plastic := func(m material) bool {
		return m.Ambient == red && m.Diffuse == red && m.Specular == grey(0.16) && m.Shininess == 30
	}
	for mtl, right := range map[string]func(m material) bool{
		blender4 + blenderNumbers: plastic,
		blenderNumbers:            plastic,
		"# Blender MTL File: 'None'\n" + strings.Replace(blenderNumbers, "250", "225", 1): plastic,
		"newmtl m\nKd 0.5 0 0\nPr 0.5\nPm 0":                                              plastic,
		blender4 + blenderNumbers + "illum 3":                                             func(m material) bool { return m.Specular == presets.Color{1, 0, 0} && m.Diffuse[0] == 0.175 },
		blender4 + blenderNumbers + "map_Kd t.png":                                        func(m material) bool { return m.Diffuse == white && m.Ambient == white },
		"# Blender MTL File: 'None'\n" + strings.Replace(blenderNumbers, "250.000000", "96.078431", 1): func(m material) bool {
			return m.Ambient == red && m.Shininess == 96.078431 && m.Specular == grey(0.5)
		},
		"newmtl m\nKd 0 0 0\nmap_Kd t.png":    func(m material) bool { return m.Diffuse == white },
		"newmtl m\nKe 0\nmap_Ke t.png":        func(m material) bool { return m.Emissive == white },
		"newmtl m\nillum 4\nTf 0.1 0.2 0.6":   func(m material) bool { return m.Opacity == 0.3 },
		"newmtl m\nTr 1":                      func(m material) bool { return m.Opacity == 1 },
		"newmtl m\nTr 0.25\nnewmtl n\nTr 1":   func(m material) bool { return m.Opacity == 0.25 },
		"# Meshlab\nnewmtl m\nTr 1\nnewmtl n": func(m material) bool { return m.Opacity == 1 },
		"newmtl m\nd 0\nnewmtl n\nd 0":        func(m material) bool { return m.Opacity == 1 },
		"newmtl m\nKs 1 1 1\nNs 0":            func(m material) bool { return m.Ks == 0 && m.Specular == white },
	} {
		path := write(t, "m.mtl", mtl)
		model, err := Read(t.Context(), path, Options{})
		must(t, err)
		written, err := Read(t.Context(), path, Options{AsWritten: true})
		must(t, err)
		if !right(model.Preset.Materials[0]) || len(model.Corrections) == 0 || len(model.Warnings) != 1 || !strings.Contains(model.Warnings[0], "--as-written") {
			t.Errorf("%q gave %+v, %q", mtl, model.Preset.Materials[0], model.Warnings)
		}
		own := open(t, "m.mtl", "# PhongLab colorSpace: direct\n"+mtl)
		if right(written.Preset.Materials[0]) || written.Corrections != nil || own.Corrections != nil || !slices.Equal(own.Preset.Materials, written.Preset.Materials) {
			t.Errorf("%q as written gave %+v, and as our own %+v", mtl, written.Preset.Materials[0], own.Preset.Materials[0])
		}
	}
}

func TestAnMTLThatMeansWhatItSaysIsLeftAlone(t *testing.T) {
	for _, mtl := range []string{
		"newmtl m\nKa 1 1 1\nKd 1 0 0\nKs 0.5 0.5 0.5\nNs 250", "newmtl wall\nnewmtl hidden\nTr 1", "newmtl wall\nnewmtl hidden\nd 0",
		"newmtl m\nKd 0 0 0", "newmtl m\nKd 0.5\nmap_Kd t.png", "newmtl m\nillum 7\nTf 0.1 0.1 0.1", "newmtl m\nillum 4\nd 1\nTf 0.5 0.5 0.5", "newmtl m\nTr 0.3",
	} {
		if model := open(t, "m.mtl", mtl); model.Corrections != nil {
			t.Errorf("%q: %q", mtl, model.Corrections)
		}
	}
}

func TestOnlyTheMaterialsInUseCountAsEvidence(t *testing.T) {
	model := open(t, "m.obj", "mtllib m.mtl\nusemtl scan\n"+triangle, "m.mtl", "newmtl unused\nnewmtl scan\nTr 1")
	wantEqual(t, "opacity", model.Preset.Materials[1].Opacity, 1)
}

func TestOneBadNumberCostsOneStatement(t *testing.T) {
	for _, bad := range []string{"nan", "-nan(ind)", "+NaN", "-1.#IND00", "1.#QNAN0", "1.#INF", "-1.#J", "inf", "1e999"} {
		for _, c := range []struct {
			name, content, place string
			triangles            int
		}{
			{"m.obj", triangle + "v 1 1 0\nv 0 " + bad + " 0\nusemtl None\nf 1 2 4 5\ng last\nf 1 2 4 3", "m.obj:6", 3},
			{"m.obj", triangle + "vt " + bad + " 1\nf 1/1 2/1 3/1", "m.obj:5", 2},
			{"m.obj", strings.Replace(triangle, "0 0 0", "0 0 0 1 "+bad+" 1", 1), "m.obj:1", 1},
			{"m.stl", strings.Replace(textSTL, "1.5 2", bad+" 2", 1), "m.stl:14", 1},
			{"m.ply", strings.Replace(strings.Replace(textPLY, "1.5 2", bad+" 2", 1), "face 1", "face 2", 1) + "0 3 0 1 3", "m.ply:17", 1},
		} {
			model := open(t, c.name, c.content)
			wantWarnings(t, model, c.place)
			wantEqual(t, c.content, model.Mesh.Triangles(), c.triangles)
		}
		model := open(t, "m.mtl", "newmtl m\nKd 1 0 0\nKd 0 "+bad+" 1\nd "+bad+"\nbump -bm "+bad+" n.png")
		wantWarnings(t, model, "m.mtl:3: Kd", "m.mtl:4: d", "-bm is skipped")
		m := model.Preset.Materials[0]
		wantNear(t, bad, [3]float64{m.Diffuse[0], m.Opacity, m.NormalStrength}, 1, 1, 1)
	}
	wantWarnings(t, open(t, "m.gltf", strings.Replace(square(""), `"count":4`, `"min":[NaN,-Infinity],"count":4`, 1)), "NaN or Infinity", "approximated")
}

func TestPicturesAreFoundInAPacksTextureFolders(t *testing.T) {
	for place, want := range map[string]string{
		"pack/models/Textures/T.PNG": "../Textures/T.PNG", "pack/tex/props/2k/t.png": "../../tex/props/2k/t.png", "sourceimages/t.png": "../../../sourceimages/t.png",
		"pack/models/other model/t.png": "t.png", "pack/textures/a/b/c/d/t.png": "t.png",
	} {
		model := open(t, "pack/models/obj/m.mtl", "newmtl m\nmap_Kd D:\\work\\t.png", place, "")
		wantEqual(t, place, model.Preset.Materials[0].Maps.Diffuse, want)
	}
}

func TestBlendersStartUpCameraIsKeptOnlyIfItShowsTheModel(t *testing.T) {
	for scale, dropped := range map[string]bool{"1": false, "100": true, "0.01": true} {
		p := open(t, "m.gltf", square(strings.NewReplacer("[0, 0, 6]", "[7.3589, 4.9583, 6.9258]", "[0.5, 4.5, 0]", "[4.0762, 5.9039, -1.0055]",
			`{"mesh": 0}`, fmt.Sprintf(`{"mesh": 0, "scale": [%s, %[1]s, 1]}`, scale)).Replace(litSquare))).Preset
		wantEqual(t, "scale "+scale, [2]bool{p.Stage.Fit, p.Lights[0].Name != "lamp"}, [2]bool{dropped, dropped})
	}
}
