//go:build fidelity

package fidelity

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"phonglab/presets"
)

func glbFiles(t *testing.T, subjects []subject) (files []string) {
	t.Helper()
	for _, s := range subjects {
		files = append(files, filepath.Join(s.export(t, "gltf"), "materials.glb"), filepath.Join(s.export(t, "gltf"), "scene.glb"))
	}
	return files
}

func TestGLTFPassesTheKhronosValidator(t *testing.T) {
	sampled := samplingSubjects(t, presets.Linear, "wrapped", "dressed")
	files := glbFiles(t, slices.Concat(scenes(t), everyday(t, stockPresets), sampled))
	for _, s := range sampled {
		dir := s.export(t, "gltf", "--bare", "--reader=godot")
		files = append(files, filepath.Join(dir, "materials.glb"), filepath.Join(dir, "lights.glb"))
	}
	run(t, "node", append([]string{"browser/validate.mjs"}, files...)...)
}

func TestGLTFOpensInBlender(t *testing.T) {
	type content struct{ Meshes, Materials, Lights, Cameras, Pictures int }
	files := glbFiles(t, append(scenes(t, "maps", "parts", "shadows"), everyday(t, 1)...))
	got := importInBlender[content](t, files...)
	// Blender reads only the materials that a mesh uses.
	for i, want := range []content{
		{Meshes: 1, Materials: 1, Pictures: 5}, {Meshes: 1, Materials: 1, Pictures: 5, Lights: 1, Cameras: 1},
		{Meshes: 1, Materials: 2}, {Meshes: 1, Materials: 2, Lights: 1, Cameras: 1},
		{Meshes: 1, Materials: 1}, {Meshes: 2, Materials: 2, Lights: 3, Cameras: 1},
		{Meshes: 1, Materials: 1}, {Meshes: 1, Materials: 1, Lights: 3, Cameras: 1},
	} {
		if got[i] != want {
			t.Errorf("%s: Blender has %+v, want %+v", files[i], got[i], want)
		}
	}
}

func importInBlender[Content any](t *testing.T, files ...string) (contents []Content) {
	t.Helper()
	report := filepath.Join(t.TempDir(), "report.json")
	run(t, "blender", append([]string{"--background", "--factory-startup", "--python-exit-code", "1", "--python", "testdata/count_gltf.py", "--", report}, files...)...)
	must(t, json.Unmarshal([]byte(readText(t, report)), &contents))
	return contents
}

// In Blender, a sun of strength π lights a surface that faces it to the surface's own colour, as one of intensity 1 does here.
func TestGLTFLightsArriveInBlender(t *testing.T) {
	dir := samplingSubjects(t, presets.Linear, "dressed")[0].export(t, "gltf", "--reader=blender")
	got := importInBlender[struct{ Meshes, SunStrength float64 }](t, filepath.Join(dir, "scene.glb"))[0]
	if got.Meshes != 2 || math.Abs(got.SunStrength/math.Pi-1) > 0.05 {
		t.Errorf("Blender has %+v", got)
	}
}

// A running game imports glTF with the same code as the editor.
func TestGLTFInGodot(t *testing.T) {
	lamp := samplingSubjects(t, presets.Linear, "dressed")[0].changed(t, "lamp", func(p *presets.Preset) {
		p.Lights[0] = presets.NewLight(presets.Point)
		p.Lights[0].Diffuse, p.Lights[0].Attenuation.Constant, p.Lights[0].Attenuation.Quadratic = presets.Color{12, 6, 3}, 0, 1
	})
	subjects := []subject{lamp, look("hammered-copper+candle").subject(t, presets.Linear, "", nil)}
	var jobs []job
	for _, s := range subjects {
		j := s.job(t, "gltf", "--reader=godot")
		must(t, os.CopyFS(filepath.Dir(j.File), os.DirFS("testdata/hosts/gltf-in-godot")))
		j.File, j.Eye = filepath.Join(filepath.Dir(j.File), "project.godot"), nil
		jobs = append(jobs, j)
	}
	draw(t, jobs...)
	r := row{target: "gltf --reader godot", presets: "a model under a lamp, and a metal under a candle", limit: 6}
	for i, s := range subjects {
		r.own = append(r.own, s.levels(t, jobs[i].Pictures[0]))
	}
	record(t, r)
}
