//go:build fidelity

package fidelity

import (
	"fmt"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"phonglab/presets"
	"phonglab/presets/export"
	"phonglab/presets/scene"
	"phonglab/presets/testdata/seeded"
)

func TestPOVRay(t *testing.T) {
	t.Parallel()
	r := row{target: "povray", presets: "everyday", limit: 2}
	for _, s := range everyday(t, 4) {
		dir := s.export(t, "povray")
		r.own = append(r.own, s.levels(t, trace(t, dir, "scene.pov")))

		camera := fmt.Sprintf("camera { location <%v, %v, %v> right x * 4 / 3 direction z / 2 / tan(radians(%v) / 2) look_at 0 }",
			otherEye[0], otherEye[1], -otherEye[2], s.preset.Stage.Camera.FOV)
		moved := regexp.MustCompile(`camera \{[^}]*\}`).ReplaceAllString(readText(t, dir, "scene.pov"), camera)
		must(t, os.WriteFile(filepath.Join(dir, "other-eye.pov"), []byte(moved), 0o644))
		r.other = append(r.other, s.fromOtherEye(t).levels(t, trace(t, dir, "other-eye.pov")))
	}
	record(t, r)
}

// These presets lose much, so what is held to a limit is the picture that the Export dialog predicts.
func TestPOVRayAndOpenGLDrawWhatIsPredicted(t *testing.T) {
	for target, draw := range map[string]func(subject) string{
		"povray": func(s subject) string { return trace(t, s.export(t, "povray"), "scene.pov") },
		"opengl": func(s subject) string { return drawFixed(t, s) },
	} {
		for _, s := range slices.Concat(unusualLights(t, shortOr(1, 3)), areaLit(t)) {
			opened, err := scene.Open(t.Context(), s.file, scene.Options{})
			must(t, err)
			result, err := export.Prepare(t.Context(), opened, export.Options{Target: target})
			must(t, err)
			_, predicted, _, err := result.Compare(t.Context(), width, height)
			must(t, err)
			levels := difference(t, (*image.NRGBA)(predicted), readPicture(t, draw(s)), s.silhouette(t))
			if t.Logf("%s on %s: %.2f levels from the prediction", target, s.name, levels); levels > 1 {
				t.Fail()
			}
		}
	}
}

func TestPOVRayFeatures(t *testing.T) {
	t.Parallel()
	// The lights are dimmed because POV-Ray blends transparent layers before it clamps them, which the export names as a loss.
	base := func() *presets.Preset {
		p := seeded.Everyday(1)
		for i := range p.Lights {
			p.Lights[i].Intensity /= 2
		}
		return p
	}
	subjects := featured(t, "traced", base, "anchors", "cutout", "environment", "glass", "mirrored", "names", "parts")
	staged := subjects[2].changed(t, "staged", func(p *presets.Preset) {
		p.Lights = append(p.Lights, presets.NewLight(presets.Area))
		p.Lights[1].Position, p.Lights[1].Direction, p.Lights[1].Shadows = presets.Vec3{2, 3, 2}, presets.Vec3{-2, -3, -2}, true
		p.Stage.Ground, p.Stage.Sky, p.ColorSpace = true, true, presets.Linear
	})
	subjects = append(subjects, staged)
	r := row{target: "povray", presets: "features", limit: 2}
	for _, s := range subjects {
		r.own = append(r.own, s.levels(t, trace(t, s.export(t, "povray"), "scene.pov")))
	}
	recordEach(t, subjects, r)
}

// trace runs POV-Ray, which may not warn.
func trace(t *testing.T, dir, scene string) string {
	t.Helper()
	command := exec.CommandContext(t.Context(), "povray", scene, fmt.Sprint("+W", width), fmt.Sprint("+H", height), "-A", "-D", "-V")
	command.Dir = dir
	if log, err := command.CombinedOutput(); err != nil || strings.Contains(string(log), "Warning:") {
		t.Fatalf("%s: %v\n%s", dir, err, log)
	}
	return filepath.Join(dir, strings.TrimSuffix(scene, ".pov")+".png")
}
