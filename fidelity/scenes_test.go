//go:build fidelity

package fidelity

import (
	"image"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"phonglab/presets"
	"phonglab/presets/export"
	"phonglab/presets/scene"
	"phonglab/presets/testdata/seeded"
)

// scenes are the named presets of testdata/scenes, or all of them. Each says what it is for.
func scenes(t *testing.T, names ...string) (subjects []subject) {
	t.Helper()
	if names == nil {
		names = []string{"bumps", "glass", "maps", "parts", "shadows", "stand-ins"}
	}
	for _, name := range names {
		p, _, err := presets.Load("testdata/scenes/" + name + ".json")
		must(t, err)
		p.Sections = presets.AllSections
		subjects = append(subjects, newSubject(t, "scene-"+name, p))
	}
	return subjects
}

func (s subject) prepare(t *testing.T, target string) *export.Result {
	t.Helper()
	loaded, err := scene.Open(t.Context(), s.file, scene.Options{})
	must(t, err)
	result, err := export.Prepare(t.Context(), loaded, export.Options{Target: target})
	must(t, err)
	return result
}

// The prediction is drawn from the preset and the fitted numbers, not from the files. So where the engine agrees with
// it, the maps, meshes, transforms and shadows have travelled, and the dialog tells the truth.
func TestEnginesDrawWhatIsPredicted(t *testing.T) {
	const objectLimit, pictureLimit = 4, 2 // the prediction has no mipmaps
	all := append(scenes(t), featured(t, "stock", func() *presets.Preset { return seeded.Everyday(1) }, "names")...)
	for _, target := range stockTargets {
		t.Run(target.name, func(t *testing.T) {
			t.Parallel()
			subjects := all
			if target.name != "threejs" {
				subjects = shortOr(scenes(t, "maps", "glass", "parts", "shadows"), all)
			}
			var jobs []job
			for _, s := range subjects {
				j := s.job(t, target.name)
				j.Eye = nil
				jobs = append(jobs, j)
			}
			draw(t, jobs...)
			for i, s := range subjects {
				s.render(t) // for scripts/export-figures
				_, opaque, _, err := s.prepare(t, target.name).Compare(t.Context(), width, height)
				must(t, err)
				predicted, drawn := (*image.NRGBA)(opaque), readPicture(t, jobs[i].Pictures[0])
				object, whole := difference(t, predicted, drawn, s.silhouette(t)), difference(t, predicted, drawn, nil)
				t.Logf("%s: %.2f levels from the prediction on the object, %.2f on the whole picture", s.name, object, whole)
				if object > objectLimit || whole > pictureLimit {
					t.Errorf("%s is not as predicted", s.name)
				}
			}
		})
	}
}

func TestSnippetsMakeTheSameScene(t *testing.T) {
	for _, target := range []string{"threejs", "babylon", "godot"} {
		t.Run(target, func(t *testing.T) {
			t.Parallel()
			subjects := append(scenes(t, shortOr([]string{"maps"}, []string{"maps", "bumps"})...), everyday(t, 1)...)
			var jobs []job
			for _, s := range subjects {
				written := s.job(t, target)
				written.Eye = nil
				pasted, snippet := s.job(t, target), s.prepare(t, target).Snippet
				pasted.Eye = nil
				if pasted.Pictures[0], pasted.Snippet = filepath.Join(s.dir, target+"-snippet.png"), snippet; target == "godot" {
					pasted.File = pasteIntoGodot(t, written.File, snippet)
				}
				jobs = append(jobs, written, pasted)
			}
			draw(t, jobs...)
			for i, s := range subjects {
				if off := difference(t, readPicture(t, jobs[2*i].Pictures[0]), readPicture(t, jobs[2*i+1].Pictures[0]), s.silhouette(t)); off > 0.5 {
					t.Errorf("%s: the snippet is %.2f levels from the export", s.name, off)
				}
			}
		})
	}
}

// pasteIntoGodot copies a project, with a script in the place of its lights and its material.
func pasteIntoGodot(t *testing.T, project, snippet string) string {
	t.Helper()
	dir := filepath.Dir(project) + "-snippet"
	must(t, os.CopyFS(dir, os.DirFS(filepath.Dir(project))))
	body := "await get_tree().process_frame\n" + snippet + `get_node("../material-mesh").material_override = material`
	script := "extends Node3D\nfunc _ready() -> void:\n\t" + strings.ReplaceAll(body, "\n", "\n\t") + "\n"
	for name, text := range map[string]string{
		"snippet.gd":    script,
		"material.tres": "[gd_resource type=\"StandardMaterial3D\" format=3]\n[resource]\n",
		"lights.tscn": "[gd_scene format=3]\n[ext_resource type=\"Script\" path=\"res://snippet.gd\" id=\"1\"]\n" +
			"[node name=\"Lights\" type=\"Node3D\"]\nscript = ExtResource(\"1\")\n",
	} {
		must(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644))
	}
	return filepath.Join(dir, "project.godot")
}
