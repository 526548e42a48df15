//go:build fidelity

package fidelity

import (
	"path/filepath"
	"testing"

	"phonglab/presets"
)

func TestExact(t *testing.T) {
	for _, target := range []string{"threejs", "babylon", "godot"} {
		t.Run(target, func(t *testing.T) {
			exactRows(t, target+" --exact", 2, func(subjects []subject) (own, other []float64) {
				return inEngine(t, subjects, target, "--exact")
			})
			if target != "godot" {
				showsOnItsPage(t, mapped(t, 1)[0], target)
			}
			// The other rows count the object's pixels alone.
			grounded := everyday(t, 1)[0].changed(t, "ground", func(p *presets.Preset) {
				p.Stage.Ground, p.ColorSpace, p.Shading.Interpolation = true, presets.Direct, presets.Gouraud
			})
			job := grounded.job(t, target, "--exact")
			draw(t, job)
			if levels := difference(t, grounded.render(t), readPicture(t, job.Pictures[0]), nil); levels > 1.5 {
				t.Errorf("with the ground, the whole picture is %.2f levels off", levels)
			}
		})
	}
}

func showsOnItsPage(t *testing.T, s subject, target string) {
	t.Helper()
	job := s.job(t, target, "--exact")
	dir := filepath.Dir(job.File)
	job.File, job.FromDisk, job.Pictures = filepath.Join(dir, "index.html"), true, []string{dir + "-page.png", dir + "-dragged.png"}
	draw(t, job)
	if levels := s.levels(t, job.Pictures[0]); levels > 1.5 {
		t.Errorf("index.html is %.2f levels off", levels)
	}
}
