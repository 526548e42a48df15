//go:build fidelity

package fidelity

import (
	"image"
	"path/filepath"
	"slices"
	"testing"

	"phonglab/internal/srgb"
	"phonglab/presets"
)

// gameAmbient is that of the game's own WorldEnvironment, in game.gd.
var gameAmbient = presets.Color{0.4, 0.1, 0.05}

// inFog is a picture that is half hidden by blue fog, which Godot mixes in linear light.
func inFog(clear *image.NRGBA) *image.NRGBA {
	foggy := &image.NRGBA{Pix: slices.Clone(clear.Pix), Stride: clear.Stride, Rect: clear.Rect}
	for i, value := range clear.Pix {
		fog := [4]float64{0, 0, 1, 1}[i%4]
		foggy.Pix[i] = uint8(255*srgb.Encode((srgb.Decode(float64(value)/255)+fog)/2) + 0.5)
	}
	return foggy
}

// godotHost is a game with exports in folders of its project.
type godotHost struct {
	*godotGame
	expected []expectation
}

// export puts some sections of a subject into a folder, and returns the folder.
func (h *godotHost) export(t *testing.T, s subject, sections presets.Sections, folder string, flags ...string) string {
	t.Helper()
	s.exportPart(t, sections, "godot", filepath.Join(h.dir, "art", folder), flags...)
	return "art/" + folder + "/"
}

// expect adds a scenario that should look like the subject after a change.
func (h *godotHost) expect(t *testing.T, name string, s subject, change func(*presets.Preset), material, action string, scenes ...string) *expectation {
	t.Helper()
	if change != nil {
		s = s.changed(t, name, change)
	}
	picture := h.add(s, godotScenario{Scenes: append([]string{}, scenes...), Material: material, Action: action})
	limit := 1.0
	if s.preset.Materials[0].Maps != (presets.Maps{}) {
		limit = 2.2 // Godot's mipmaps and filtering are not those of PhongLab's renderer
	}
	h.expected = append(h.expected, expectation{name: name, picture: picture, want: s.render(t), mask: s.silhouette(t), limit: limit})
	return &h.expected[len(h.expected)-1]
}

func TestGodotInAHostProject(t *testing.T) {
	const lighting = presets.LightsSection | presets.ShadingSection
	h := &godotHost{godotGame: newGodotGame(t, "godot-host", "game.gd")}
	h.makeProject(t)
	named := func(p *presets.Preset) { p.Stage.Mesh, p.Materials[0].Name, p.Lights[0].Name = "sphere", "skin", "key" }
	s := look("bricks+warm-spot-blue-rim").subject(t, presets.Direct, "godot-host", named)
	bricks := h.export(t, s, presets.MaterialsSection, "bricks", "--lit") + "skin.tres"
	spots := h.export(t, s, lighting, "spots", "--lit") + "lights.tscn"
	exact := h.export(t, s, presets.AllSections, "exact", "--exact") + "skin.tres"
	ownAmbient := func(p *presets.Preset) { p.Shading.GlobalAmbient = gameAmbient }

	for _, action := range []string{"skinned", "morphed", "instanced"} {
		h.expect(t, "lit, "+action, s, nil, bricks, action, spots)
		h.expect(t, "exact, "+action, s, nil, exact, action)
	}
	for _, e := range []func() *expectation{
		func() *expectation { return h.expect(t, "lit-fog", s, ownAmbient, bricks, "foggy", spots) },
		func() *expectation { return h.expect(t, "exact-fog", s, nil, exact, "foggy") },
	} {
		clear := e()
		clear.want = inFog(clear.want)
	}
	h.expect(t, "dimmed-and-moved", s, func(p *presets.Preset) {
		p.Lights[0].Intensity, p.Lights[0].Position = p.Lights[0].Intensity/2, presets.Vec3{-1, 2, 3}
	}, bricks, "key_dimmed_and_moved", spots)
	h.expect(t, "recolored", s, func(p *presets.Preset) {
		p.Materials[0].Diffuse, p.Materials[0].Kd = presets.Color{0.1, 0.3, 0.9}, 1
	}, bricks, "recolored", spots)

	// The later rig supplies the ambient light, and the lights of both shine.
	other := look("polished-gold+sunset").subject(t, presets.Direct, "godot-host", func(p *presets.Preset) {
		p.Stage.Mesh, p.Materials[0].Name, p.Shading.GlobalAmbient = "sphere", "skin", presets.Color{0, 0.1, 0.3}
	})
	second := h.export(t, other, presets.AllSections, "second", "--lit")
	bothRigs := func(p *presets.Preset) {
		p.Lights, p.Shading.GlobalAmbient = slices.Concat(s.preset.Lights, other.preset.Lights), other.preset.Shading.GlobalAmbient
	}
	// Godot filters the bricks' maps a little differently from Mesa, and more so under so much light. So this
	// picture is compared with Godot's own of one rig that has all the lights.
	merged := h.export(t, s.changed(t, "merged", bothRigs), lighting, "merged", "--lit") + "lights.tscn"
	underOne := h.add(s, godotScenario{Scenes: []string{merged}, Material: bricks})
	underTwo := h.add(s, godotScenario{Scenes: []string{spots, second + "lights.tscn"}, Material: bricks})
	h.expect(t, "two-exports-second", other, bothRigs, second+"skin.tres", "", spots, second+"lights.tscn")
	h.expect(t, "second-rig-removed", s, nil, bricks, "second_rig_removed", spots, second+"lights.tscn")
	h.expect(t, "own-environment", other, func(p *presets.Preset) {
		p.Shading.GlobalAmbient, p.Lights = gameAmbient, p.Lights[1:]
	}, second+"skin.tres", "own_environment", second+"lights.tscn")

	// The game's camera is not the preset's, and 2 seconds at 45° a second are a quarter turn.
	moving := s.changed(t, "moving", func(p *presets.Preset) {
		p.Lights[0].Orbit, p.Lights[1].Anchor = 45, presets.CameraAnchor
	})
	h.expect(t, "later", moving, func(p *presets.Preset) {
		quarterTurn := func(v presets.Vec3) presets.Vec3 { return presets.Vec3{v[2], v[1], -v[0]} }
		key := &p.Lights[0]
		key.Position, key.Direction, p.Stage.Camera.Position = quarterTurn(key.Position), quarterTurn(key.Direction), presets.Vec3{3, 1, 2}
	}, bricks, "two_seconds_later", h.export(t, moving, lighting, "moving", "--lit")+"lights.tscn")

	h.play(t, lookSize)
	checkExpectations(t, append(h.expected, expectation{name: "two-exports-first", picture: underTwo, want: readPicture(t, underOne), mask: s.silhouette(t), limit: 0.2}))
}
