//go:build fidelity

package fidelity

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"phonglab/presets"
)

// engineSpaces are the colour spaces in which the engines' stock materials add light up.
var engineSpaces = map[string]presets.ColorSpace{"threejs": presets.Linear, "babylon": presets.Direct, "godot": presets.Linear, "gltf": presets.Linear}

// preparation exports a look for a target, and says how to draw it.
type preparation func(t *testing.T, l look, target string) (subject, job)

func stockTogether(t *testing.T, l look, target string) (subject, job) {
	s := l.subject(t, engineSpaces[target], "", nil)
	return s, s.job(t, target)
}

func stockApart(t *testing.T, l look, target string) (subject, job) {
	s := l.subject(t, engineSpaces[target], "sphere", onSphere)
	return s, s.hostJob(t, target, nil)
}

// inSpace prepares a look in one colour space, with the export's own demonstration.
func inSpace(space presets.ColorSpace, draw func(subject, *testing.T, string) job) preparation {
	return func(t *testing.T, l look, target string) (subject, job) {
		s := l.subject(t, space, "", nil)
		return s, draw(s, t, target)
	}
}

func stockJob(s subject, t *testing.T, target string) job { return s.job(t, target) }

var (
	engines        = []string{"threejs", "babylon", "godot"}
	enginesAndGLTF = append(slices.Clip(engines), "gltf")
	twelveLooks    = slices.Concat(hardLooks, furtherLooks)
)

// libraryCases are the ways in which a look is exported and used. docs/export/accuracy.md holds their limits.
var libraryCases = []struct {
	name    string
	targets []string
	looks   []look
	prepare preparation
}{
	{"lit", engines, twelveLooks, inSpace(presets.Direct, subject.litJob)},
	{"lit-linear", engines, []look{"bottle-glass+studio", "bricks+noon"}, inSpace(presets.Linear, subject.litJob)},
	{"lit-apart", engines, []look{"hologram+neon", "bricks+noon", "mirror+sunset"}, func(t *testing.T, l look, target string) (subject, job) {
		s := l.subject(t, presets.Direct, "sphere", onSphere)
		return s, s.hostJob(t, target, nil, "--lit")
	}},
	{"lit-host-lights", engines, []look{"hologram+neon", "bricks+noon"}, func(t *testing.T, l look, target string) (subject, job) {
		s := l.subject(t, presets.Direct, "host-lights", underHostLights)
		j := s.hostJob(t, target, hostLights, "--lit")
		if target == "godot" { // this game has no environment, and in a shared process it would keep the light of the last one
			drawAlone(t, j, compatibility, "--path", filepath.Dir(j.File))
		}
		return s, j
	}},
	{"stock", enginesAndGLTF, twelveLooks, stockTogether},
	{"stock-hardest", engines, []look{"anodised-blue+softbox", "rusty-iron+sunset", "steel-grille+noon", "ice+overcast"}, stockTogether},
	{"stock-apart", engines, []look{"anodised-blue+softbox", "rusty-iron+sunset", "varnished-wood+softbox", "ice+overcast"}, stockApart},
	{"stock-as-shipped", enginesAndGLTF, hardLooks, inSpace(presets.Direct, stockJob)},
	// This shows how much of glTF's error is due to its lights.
	{"stock-inverse-square", []string{"gltf"}, twelveLooks, func(t *testing.T, l look, target string) (subject, job) {
		s := l.subject(t, engineSpaces[target], "inverse-square", withInverseSquareLights)
		return s, s.job(t, target)
	}},
}

// TestLibrary is run as TestLibrary/TARGET/CASE/LOOK. The looks of one case share a browser.
func TestLibrary(t *testing.T) {
	for _, target := range enginesAndGLTF {
		t.Run(target, func(t *testing.T) {
			t.Parallel()
			for _, c := range libraryCases {
				if !slices.Contains(c.targets, target) {
					continue
				}
				t.Run(c.name, func(t *testing.T) {
					all := slices.Clone(c.looks)
					if *lookList != "" {
						all = looks()
					}
					if target == "gltf" && c.name != "stock-as-shipped" {
						all = slices.DeleteFunc(all, func(l look) bool { return l.hasEnvironmentOrShadow(t) })
					}
					chosen, levels := measureLooks(t, all, func(t *testing.T, l look) (subject, job) { return c.prepare(t, l, target) })
					for i, l := range chosen {
						t.Logf("%-36s %5.2f", l, levels[i])
					}
					if len(chosen) == 0 || len(chosen) < len(all) { // a mean over some of the looks says nothing about the figure
						return
					}
					isPublished := hold(t, figureKey{target, c.name}, levels)
					if !isPublished && publishedCases() {
						t.Errorf("%s has no figure for this case, so it has no limit", accuracyPage)
					}
				})
			}
		})
	}
}

// measureLooks draws the looks that -run chooses, and returns their errors.
func measureLooks(t *testing.T, all []look, prepare func(*testing.T, look) (subject, job)) (chosen []look, levels []float64) {
	t.Helper()
	var subjects []subject
	var jobs []job
	for _, l := range all {
		t.Run(string(l), func(t *testing.T) {
			s, j := prepare(t, l)
			j.Eye = nil
			chosen, subjects, jobs = append(chosen, l), append(subjects, s), append(jobs, j)
		})
	}
	draw(t, slices.DeleteFunc(slices.Clone(jobs), func(j job) bool {
		_, err := os.Stat(j.Pictures[0]) // another case may be the same in this engine
		return err == nil
	})...)
	for i, s := range subjects {
		levels = append(levels, s.levels(t, jobs[i].Pictures[0]))
	}
	return chosen, levels
}

// litJob draws a lit export's own demonstration: Godot's project, or elsewhere its scene file dressed by preset.js.
func (s subject) litJob(t *testing.T, target string) job {
	t.Helper()
	j := s.job(t, target, "--lit")
	if target != "godot" {
		j.File = filepath.Join(filepath.Dir(j.File), "dressed.mjs")
		must(t, os.WriteFile(j.File, []byte(readText(t, "testdata/hosts", target+"-dressed.mjs")), 0o644))
	}
	return j
}
