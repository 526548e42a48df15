//go:build fidelity

package fidelity

import (
	"fmt"
	"path/filepath"
	"slices"
	"testing"

	"phonglab/presets"
	"phonglab/presets/testdata/seeded"
)

func TestExact(t *testing.T) {
	for _, target := range []string{"threejs", "babylon", "godot"} {
		t.Run(target, func(t *testing.T) {
			t.Parallel()
			var features []string
			if target != "threejs" {
				features = shortOr(hardFeatures, nil)
			}
			exactRows(t, target, features, func(subjects []subject) (own, other []float64) {
				return inEngine(t, subjects, target, "--exact")
			})
			if target != "godot" {
				showsOnItsPage(t, mapped(t)[0], target)
				manyShareAShader(t, target)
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

// The data file of many materials holds their shader once. A lone material's shader has the default lights.
func manyShareAShader(t *testing.T, target string) {
	t.Helper()
	p := presets.New()
	p.Materials = slices.Repeat(seeded.Everyday(1).Materials[:1], 20)
	for i := range p.Materials {
		p.Materials[i].Name = fmt.Sprint("paint-", i)
	}
	s := newSubject(t, "many-materials", p)
	job := s.hostJob(t, target, []hostLight{}, "--exact")
	draw(t, job)
	if levels := s.levels(t, job.Pictures[0]); levels > 1.5 {
		t.Errorf("one of many materials is %.2f levels off", levels)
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
