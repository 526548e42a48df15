//go:build fidelity

package fidelity

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"phonglab/presets"
)

// A game whose exports were written by the last release must keep its look as they are replaced, one at a time. The lit rig
// and the lit material share a light table, so each must understand the other's version. The rig has an environment, and
// lights whose highlights, attenuation and cones reach the material only through that table.
func TestAGameOfTheLastReleaseKeepsWorking(t *testing.T) {
	source := run(t, "bash", "-c", ". ../scripts/lib.sh && built_release last")
	released := filepath.Join(strings.TrimSpace(source), "phonglab")
	s := look("polished-gold+warm-spot-blue-rim").subject(t, presets.Direct, "released", func(p *presets.Preset) {
		onSphere(p)
		p.Materials[0].Shininess = 6
		for i := range p.Lights {
			p.Lights[i].Specular = presets.Color{0.1, 1, 0.2}
		}
		p.Lights = append(p.Lights, presets.NewLight(presets.Environment))
		p.Lights[len(p.Lights)-1].Intensity = 0.3
	})
	const limit = 1
	plain := s.changed(t, "plain", func(p *presets.Preset) {
		for i := range p.Lights {
			p.Lights[i].Specular = p.Lights[i].Diffuse
		}
	})
	if difference(t, s.render(t), plain.render(t), s.silhouette(t)) < 2*limit {
		t.Fatal("the scene would look right without the light table, so it proves nothing")
	}
	for _, target := range engines {
		t.Run(target, func(t *testing.T) {
			t.Parallel()
			game := s.hostJob(t, target, nil, "--lit")
			export := func(with, dir, part string) {
				run(t, with, "export", filepath.Join(s.dir, part+".json"), "--to", target, "--lit", "--bare", "-o", filepath.Join(dir, part))
			}
			old := filepath.Dir(game.File)
			for _, part := range []string{"material", "rig"} {
				must(t, os.RemoveAll(filepath.Join(old, part)))
				export(released, old, part)
			}
			var jobs []job
			upgrade := func(name string, parts ...string) (dir string) {
				dir = old + "-" + name
				must(t, os.CopyFS(dir, os.DirFS(old)))
				for _, part := range parts {
					export(program, dir, part)
					if _, err := os.Stat(filepath.Join(dir, part, ".phonglab", "backups")); err == nil {
						t.Errorf("%s: the release's files were taken for the user's work", name)
					}
				}
				j := game
				j.File, j.Pictures = filepath.Join(dir, filepath.Base(game.File)), []string{dir + ".png"}
				jobs = append(jobs, j)
				return dir
			}
			upgrade("new-material", "material")
			upgrade("new-rig", "rig")
			both := upgrade("both-new", "material", "rig")
			if target != "godot" { // a page that was open during the upgrade still runs the old module, on the new data
				running := both + "-running"
				must(t, os.CopyFS(running, os.DirFS(both)))
				for _, module := range []string{"material/preset.js", "rig/preset.js"} {
					must(t, os.WriteFile(filepath.Join(running, module), []byte(readText(t, old, module)), 0o644))
				}
				game.File, game.Pictures = filepath.Join(running, filepath.Base(game.File)), []string{running + ".png"}
				jobs = append(jobs, game)
			}
			draw(t, jobs...)
			var errors []float64
			for _, j := range jobs {
				errors = append(errors, s.levels(t, j.Pictures[0]))
				if off := errors[len(errors)-1]; off > limit {
					t.Errorf("%s is %.2f levels off", j.Pictures[0], off)
				}
			}
			t.Logf("%.2f", errors)
		})
	}
}
