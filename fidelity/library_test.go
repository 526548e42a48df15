//go:build fidelity

package fidelity

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"phonglab/presets"
)

// engineSpaces are the colour spaces in which the engines' stock materials add light up.
var engineSpaces = map[string]presets.ColorSpace{"threejs": presets.Linear, "babylon": presets.Direct, "godot": presets.Linear, "gltf": presets.Linear}

// limit bounds the mean error over the looks, and the error of each.
type limit struct{ mean, worst float64 }

var unbounded = math.Inf(1)

func inEveryEngine(l limit) map[string]limit {
	return map[string]limit{"threejs": l, "babylon": l, "godot": l}
}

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

// libraryCases are the ways in which a look is exported and used. A case is measured in each target that it has a limit for.
var libraryCases = []struct {
	name    string
	limits  map[string]limit
	prepare preparation
}{
	{"lit", inEveryEngine(limit{1.5, 4}), func(t *testing.T, l look, target string) (subject, job) {
		s := l.subject(t, presets.Direct, "", nil)
		return s, s.litJob(t, target)
	}},
	{"lit-linear", inEveryEngine(limit{1.5, unbounded}), func(t *testing.T, l look, target string) (subject, job) {
		s := l.subject(t, presets.Linear, "", nil)
		return s, s.litJob(t, target)
	}},
	{"lit-apart", inEveryEngine(limit{1.5, 1.5}), func(t *testing.T, l look, target string) (subject, job) {
		s := l.subject(t, presets.Direct, "sphere", onSphere)
		return s, s.hostJob(t, target, nil, "--lit")
	}},
	{"lit-host-lights", inEveryEngine(limit{1.5, 1.5}), func(t *testing.T, l look, target string) (subject, job) {
		s := l.subject(t, presets.Direct, "host-lights", underHostLights)
		return s, s.hostJob(t, target, hostLights, "--lit")
	}},
	{ // glTF does not meet its limit. docs/export/accuracy.md says why.
		"stock", map[string]limit{"threejs": {4, unbounded}, "babylon": {5, unbounded}, "godot": {6, unbounded}, "gltf": {5, unbounded}},
		stockTogether,
	},
	// This shows how much of glTF's error is due to its lights. Nothing is promised: the limit only keeps it from growing.
	{"stock-inverse-square", map[string]limit{"gltf": {6, unbounded}}, func(t *testing.T, l look, target string) (subject, job) {
		s := l.subject(t, engineSpaces[target], "inverse-square", withInverseSquareLights)
		return s, s.job(t, target)
	}},
	{"stock-apart", inEveryEngine(limit{6, unbounded}), stockApart},
	{ // Nothing is promised here. The limits are the figures of the first release, so that it gets no worse.
		"stock-as-shipped", map[string]limit{"threejs": {15.8, unbounded}, "babylon": {8.7, unbounded}, "godot": {14.4, unbounded}, "gltf": {17, unbounded}},
		func(t *testing.T, l look, target string) (subject, job) {
			s := l.subject(t, presets.Direct, "", nil)
			return s, s.job(t, target)
		},
	},
}

// TestLibrary is run as TestLibrary/TARGET/CASE/LOOK. The looks of one case share a browser.
func TestLibrary(t *testing.T) {
	for _, target := range []string{"threejs", "babylon", "godot", "gltf"} {
		t.Run(target, func(t *testing.T) {
			for _, c := range libraryCases {
				bounds, measured := c.limits[target]
				if !measured {
					continue
				}
				t.Run(c.name, func(t *testing.T) {
					all := looks()
					if c.name == "lit-linear" { // the same shader as in "lit", so a third of the looks will do
						all = everyThird(all)
					}
					if target == "gltf" && c.name != "stock-as-shipped" {
						all = slices.DeleteFunc(all, func(l look) bool { return l.hasEnvironmentOrShadow(t) })
					}
					chosen, levels := measureLooks(t, all, func(t *testing.T, l look) (subject, job) { return c.prepare(t, l, target) })
					for i, l := range chosen {
						if t.Logf("%-36s %5.2f", l, levels[i]); levels[i] > bounds.worst {
							t.Errorf("%s is %.2f levels off, over the limit of %v", l, levels[i], bounds.worst)
						}
					}
					if len(chosen) == len(all) { // a mean over some of the looks says nothing about the limit
						record(t, row{target: target, presets: fmt.Sprint("library, ", c.name), limit: bounds.mean, own: levels})
					}
				})
			}
		})
	}
}

// Each of these looks shows one feature that the twelve hardly do. Without it, the error is about twice the limit.
func TestStockFeaturesOfOtherLooks(t *testing.T) {
	for _, c := range []struct {
		feature, target string
		look            look
		prepare         preparation
		limit           float64
	}{
		{"one-sided back faces", "threejs", "ice+overcast", stockApart, 6},
		{"a rig's bright highlights", "threejs", "varnished-wood+softbox", stockApart, 6},
		{"a transparent material's shadow", "godot", "steel-grille+noon", stockTogether, 12},
	} {
		t.Run(c.feature, func(t *testing.T) {
			chosen, levels := measureLooks(t, []look{c.look}, func(t *testing.T, l look) (subject, job) { return c.prepare(t, l, c.target) })
			if len(chosen) > 0 && levels[0] > c.limit {
				t.Errorf("%s is %.2f levels off, over the limit of %v", c.look, levels[0], c.limit)
			}
		})
	}
}

func everyThird(all []look) (some []look) {
	for three := range slices.Chunk(all, 3) {
		some = append(some, three[0])
	}
	return some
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
