//go:build fidelity

package fidelity

import (
	"encoding/json"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"phonglab/presets"
	"phonglab/presets/lighting"
	"phonglab/presets/scene"
	"phonglab/presets/testdata/seeded"
)

func mtlSubjects(t *testing.T) []subject {
	t.Helper()
	base := func() *presets.Preset { return seeded.Lights(1) }
	return slices.Concat(everyday(t, 2), mapped(t), featured(t, "feature", base, "cutout", "glass", "names", "painted", "parts"))
}

func wantNear(t *testing.T, what string, got, want []float64) {
	t.Helper()
	if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) <= 1e-6*max(1, b) }) {
		t.Errorf("%s: %v, not %v", what, got, want)
	}
}

func numbersOf(m *presets.Material) []float64 {
	return slices.Concat(
		[]float64{m.Ambient[0] * m.Ka, m.Ambient[1] * m.Ka, m.Ambient[2] * m.Ka}, []float64{m.Diffuse[0] * m.Kd, m.Diffuse[1] * m.Kd, m.Diffuse[2] * m.Kd},
		[]float64{m.Specular[0] * m.Ks, m.Specular[1] * m.Ks, m.Specular[2] * m.Ks}, m.Emissive[:], []float64{m.Shininess, m.Opacity})
}

// importedMTL is the subject with the materials and the mesh that come back from its MTL export.
func importedMTL(t *testing.T, s subject) subject {
	t.Helper()
	file := filepath.Join(s.dir, "imported.json")
	run(t, program, "import", filepath.Join(s.export(t, "mtl"), "scene.obj"), "-o", file)
	back, _, err := presets.Load(file)
	must(t, err)
	opened, err := scene.Open(t.Context(), s.file, scene.Options{})
	must(t, err)
	ownUnits := opened.WithFit(false).Preset
	return s.changed(t, "imported", func(p *presets.Preset) {
		p.Dir, p.Materials, p.Stage.Mesh, p.Parts = back.Dir, back.Materials, back.Stage.Mesh, nil
		p.Stage.Fit, p.Stage.Scale, p.Stage.Rotation = false, presets.Vec3{1, 1, 1}, presets.Vec3{}
		p.Stage.Camera, p.Lights = ownUnits.Stage.Camera, ownUnits.Lights
	})
}

// The imported materials are put back under the preset's lights, so the picture tests the maps and the mesh too.
func TestMTLImportsAgain(t *testing.T) {
	subjects, r := mtlSubjects(t), row{target: "mtl, imported again", presets: "mixed", limit: 0.1}
	for _, s := range subjects {
		again := importedMTL(t, s)
		back := again.preset
		for _, m := range s.preset.Materials {
			wantNear(t, s.name, numbersOf(&back.Materials[back.MaterialIndex(m.Name)]), numbersOf(&m))
		}
		r.own = append(r.own, difference(t, s.render(t), again.render(t), s.silhouette(t)))
	}
	recordEach(t, subjects, r)
}

func TestAssimpReadsMTL(t *testing.T) {
	for _, s := range mtlSubjects(t) {
		file := filepath.Join(s.dir, "assimp.json")
		run(t, "assimp", "export", filepath.Join(s.export(t, "mtl"), "scene.obj"), file, "-fassjson")
		var read struct {
			Materials []struct {
				Properties []struct {
					Key   string
					Value json.RawMessage
				}
			}
		}
		must(t, json.Unmarshal([]byte(strings.ReplaceAll(readText(t, file), `\'`, "'")), &read)) // assimp escapes what JSON does not
		var all [][]float64
		for _, m := range read.Materials {
			values := map[string][]float64{}
			for _, property := range m.Properties {
				var numbers []float64
				if json.Unmarshal(fmt.Appendf(nil, "[%s]", strings.Trim(string(property.Value), "[]")), &numbers) == nil {
					values[property.Key] = numbers
				}
			}
			all = append(all, slices.Concat(values["$clr.ambient"], values["$clr.diffuse"], values["$clr.specular"], values["$clr.emissive"],
				values["$mat.shininess"], values["$mat.opacity"]))
		}
		for _, m := range s.preset.Materials {
			want := numbersOf(&m)
			at := slices.IndexFunc(all, func(got []float64) bool { return len(got) == len(want) && math.Abs(got[3]-want[3]) < 1e-5 })
			wantNear(t, s.name, all[max(at, 0)], want)
		}
	}
}

const blenderReadsOBJ = `
import bpy, json, sys
for file in sys.argv[sys.argv.index("--") + 1:]:
    bpy.ops.wm.read_factory_settings(use_empty=True)
    bpy.ops.wm.obj_import(filepath=file)
    shaders = [m.node_tree.nodes["Principled BSDF"].inputs for m in bpy.data.materials]
    print("READ", json.dumps({
        "triangles": sum(len(mesh.polygons) for mesh in bpy.data.meshes),
        "materials": sorted([*inputs["Base Color"].default_value[:3], inputs["Alpha"].default_value] for inputs in shaders),
        "widths": [image.size[0] for image in bpy.data.images],
    }))
`

func TestBlenderReadsMTL(t *testing.T) {
	subjects, args := mtlSubjects(t), []string{"--background", "--factory-startup", "--python-exit-code", "1", "--python-expr", blenderReadsOBJ, "--"}
	for _, s := range subjects {
		args = append(args, filepath.Join(s.export(t, "mtl"), "scene.obj"))
	}
	reports := strings.Split(run(t, "blender", args...), "READ ")[1:]
	if len(reports) != len(subjects) {
		t.Fatalf("Blender read %d files of %d", len(reports), len(subjects))
	}
	for i, s := range subjects {
		var read struct {
			Triangles int
			Materials [][]float64
			Widths    []int
		}
		must(t, json.NewDecoder(strings.NewReader(reports[i])).Decode(&read))
		var want [][]float64
		hasMaps := false
		for _, m := range s.preset.Materials {
			diffuse := lighting.Reflectance(&m).Diffuse
			want, hasMaps = append(want, append(diffuse[:], m.Opacity)), hasMaps || m.Maps != presets.Maps{}
		}
		slices.SortFunc(want, slices.Compare)
		wantNear(t, s.name, slices.Concat(read.Materials...), slices.Concat(want...))
		if faces := strings.Count(readText(t, s.export(t, "mtl"), "scene.obj"), "\nf "); read.Triangles != faces {
			t.Errorf("%s: Blender has %d triangles of %d", s.name, read.Triangles, faces)
		}
		if hasMaps != (len(read.Widths) > 0) || slices.Contains(read.Widths, 0) {
			t.Errorf("%s: Blender's pictures have the widths %v", s.name, read.Widths)
		}
	}
}
