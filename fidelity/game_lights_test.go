//go:build fidelity

package fidelity

import (
	"path/filepath"
	"slices"
	"testing"

	"phonglab/presets"
)

// linkBack edits the lights of a level that has been opened, and exports them into its game. The game, with its own
// materials, must then show what PhongLab does.
func linkBack(t *testing.T, target, dir, level string, want float64, drawLevel func(name string)) {
	t.Helper()
	p, _, err := presets.Load(filepath.Join(dir, level, "preset.json"))
	must(t, err)
	named := func(name string) *presets.Light {
		return &p.Lights[slices.IndexFunc(p.Lights, func(l presets.Light) bool { return l.Name == name })]
	}
	// The first light hangs from another object. The web engines' has no name, like the second.
	torch := &p.Lights[0]
	torch.Position, torch.Intensity = presets.Vec3{-2, 2, 3}, 1.3*torch.Intensity
	torch.Diffuse, torch.Specular = presets.Color{1, 0.2, 0.6}, presets.Color{1, 0.2, 0.6}
	named("spot").Direction = presets.Vec3{2, -6, -4}
	duplicate := p.Lights[1]
	duplicate.Name, duplicate.Position = "duplicate", presets.Vec3{-1, 3, -4}
	crystal := *named("crystal")
	p.Lights = append(slices.DeleteFunc(p.Lights, func(l presets.Light) bool { return l == crystal }), duplicate)

	name := level + "-linked"
	s := newSubject(t, filepath.Join(filepath.Base(dir), level, "edited"), p)
	exportFile(t, s.file, target, filepath.Join(dir, name), "--lit", "--bare")
	drawLevel(name)
	if lights := readText(t, dir, name+".txt"); lights != "1 off, 1 new" {
		t.Errorf("of the game's lights, %s; want one off for the deleted light, and one new for the duplicate", lights)
	}
	levels := levelError(t, s, filepath.Join(dir, name+".png"))
	holdLevels(t, target, "linked back: "+level, figure{want, want}, levels)
}
