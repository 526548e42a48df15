//go:build fidelity

package fidelity

import (
	"bytes"
	"encoding/json"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"phonglab/presets"
)

// sceneFiles are what the browser opens of each target.
var sceneFiles = map[string]string{"threejs": "scene.json", "babylon": "scene.babylon", "gltf": "scene.glb", "godot": "project.godot"}

// job is described in browser/draw.mjs.
type job struct {
	File       string        `json:"file"`
	Width      int           `json:"width"`
	Height     int           `json:"height"`
	Pictures   []string      `json:"pictures"`
	Eye        *presets.Vec3 `json:"eye"`
	Background presets.Color `json:"background"`
	Snippet    string        `json:"snippet"`
	FromDisk   bool          `json:"fromDisk"`
	Release    string        `json:"release"`
}

// job exports the subject, and asks for its scene from its own camera and from otherEye.
func (s subject) job(t *testing.T, target string, flags ...string) job {
	t.Helper()
	dir := s.export(t, target, flags...)
	return job{
		File: filepath.Join(dir, sceneFiles[target]), Width: s.size.X, Height: s.size.Y,
		Pictures: []string{dir + ".png", dir + "-other-eye.png"}, Eye: &otherEye,
		Background: s.preset.Stage.Background.Convert(s.preset.ColorSpace, presets.Direct),
	}
}

// draw has Chromium or Godot do the jobs. An error that an engine logs fails the test.
func draw(t *testing.T, jobs ...job) {
	t.Helper()
	if len(jobs) == 0 {
		return
	}
	if filepath.Ext(jobs[0].File) == ".godot" {
		for _, j := range jobs {
			drawInGodot(t, j)
		}
		return
	}
	input, err := json.Marshal(jobs)
	must(t, err)
	command := exec.CommandContext(t.Context(), "node", "browser/draw.mjs")
	command.Stdin = bytes.NewReader(input)
	var logs [][]string
	must(t, json.Unmarshal([]byte(runCommand(t, command)), &logs))
	for i, lines := range logs {
		if len(lines) > 0 {
			t.Errorf("%s:\n%s", jobs[i].File, strings.Join(lines, "\n"))
		}
	}
}

// inEngine exports the subjects and draws them in the target's engine. It returns their errors from both cameras.
func inEngine(t *testing.T, subjects []subject, target string, flags ...string) (own, other []float64) {
	t.Helper()
	jobs := make([]job, len(subjects))
	for i, s := range subjects {
		jobs[i] = s.job(t, target, flags...)
	}
	draw(t, jobs...)
	for i, s := range subjects {
		own, other = append(own, s.levels(t, jobs[i].Pictures[0])), append(other, s.fromOtherEye(t).levels(t, jobs[i].Pictures[1]))
	}
	return own, other
}
