//go:build fidelity

package fidelity

import (
	"fmt"
	"path/filepath"
	"testing"

	"phonglab/presets"
)

// A matte lit material must take each of Godot's ways of lighting as Godot's own Lambert material does.
func TestGodotLightsALitMaterialAsItsOwn(t *testing.T) {
	t.Run(compatibility, func(t *testing.T) { compareWithLambert(t, compatibility, "own_lighting", "own_sky", "lightmap") })
	t.Run(forwardPlus, func(t *testing.T) {
		compareWithLambert(t, forwardPlus, "own_lighting", "own_sky", "probe", "decal", "ssao")
	})
}

// Each action adds something to the first.
func compareWithLambert(t *testing.T, renderer string, actions ...string) {
	t.Helper()
	h := &godotHost{godotGame: newGodotGame(t, "godot-twins-"+renderer, "game.gd")}
	h.renderer = renderer
	h.makeProject(t)
	matte := look("start").subject(t, presets.Linear, "godot-twins", func(p *presets.Preset) {
		m := presets.NewMaterial()
		m.Name, m.Diffuse, m.Ambient = "skin", presets.Color{0.8, 0.5, 0.2}, presets.Color{0.8, 0.5, 0.2} // game.gd has the same
		p.Stage.Mesh, p.Materials = "sphere", []presets.Material{m}
	})
	skin := h.export(t, matte, presets.MaterialsSection, "matte", "--lit") + "skin.tres"
	pictures := map[string][2]string{}
	for _, action := range actions {
		add := func(material string) string {
			return h.add(matte, godotScenario{Scenes: []string{}, Material: material, Action: action})
		}
		pictures[action] = [2]string{add(skin), add("lambert")}
	}
	h.play(t, lookSize)
	var expected []expectation
	for _, action := range actions {
		twin, mask := readPicture(t, pictures[action][1]), matte.silhouette(t)
		if change := difference(t, twin, readPicture(t, pictures[actions[0]][1]), mask); action != actions[0] && change < 4 {
			t.Errorf("%s changes the picture by only %.2f levels, so it proves nothing", action, change)
		}
		expected = append(expected, expectation{name: action, picture: pictures[action][0], want: twin, mask: mask, limit: 1})
	}
	checkExpectations(t, expected)
}

// With an exposure of a quarter, lights that are four times too bright must give PhongLab's picture of the right ones.
func TestGodotToneMapsHighlights(t *testing.T) {
	for _, renderer := range []string{compatibility, forwardPlus} {
		h := &godotHost{godotGame: newGodotGame(t, "godot-exposed-"+renderer, "game.gd")}
		h.renderer = renderer
		h.makeProject(t)
		s := look("red-plastic+three-point").subject(t, presets.Linear, "godot-exposed", func(p *presets.Preset) {
			p.Stage.Mesh, p.Materials[0].Name, p.Shading.GlobalAmbient = "sphere", "skin", presets.Color{}
			for i := range p.Lights {
				p.Lights[i].Ambient, p.Lights[i].Shadows = presets.Color{}, false
			}
		})
		folder := h.export(t, s.changed(t, "bright", func(p *presets.Preset) {
			for i := range p.Lights {
				p.Lights[i].Intensity *= 4
			}
		}), presets.AllSections, "bright", "--lit")
		h.expect(t, renderer, s, nil, folder+"skin.tres", "exposed_for_highlights", folder+"lights.tscn")
		h.play(t, lookSize)
		checkExpectations(t, h.expected)
	}
}

// The other tests use the Compatibility renderer, since without a GPU Forward+ takes ten seconds to compile each shader.
// These looks have what differs between the two: blending, the sky, and the fit of a stock export.
func TestGodotForwardPlus(t *testing.T) {
	h := &godotHost{godotGame: newGodotGame(t, "godot-forward", "game.gd")}
	h.renderer = forwardPlus
	h.makeProject(t)
	glass, opaque := []look{"bottle-glass+studio"}, []look{"mirror+sunset", "polished-gold+warm-spot-blue-rim", "red-plastic+noon"}
	rows := []struct {
		row
		looks []look
		space presets.ColorSpace
		flags []string
	}{
		{row{target: "godot --lit", presets: "Forward+, opaque", limit: 1.5}, opaque, presets.Direct, []string{"--lit"}},
		{row{target: "godot --lit", presets: "Forward+, glass", limit: 8}, glass, presets.Direct, []string{"--lit"}},
		{row{target: "godot --exact", presets: "Forward+, glass", limit: 8}, glass, presets.Direct, []string{"--exact"}},
		{row{target: "godot", presets: "Forward+, opaque", limit: 6}, opaque, presets.Linear, nil},
	}
	for _, r := range rows {
		for _, l := range r.looks {
			s := l.subject(t, r.space, "forward", func(p *presets.Preset) { p.Stage.Mesh, p.Materials[0].Name = "sphere", "skin" })
			folder := h.export(t, s, presets.AllSections, fmt.Sprint("look-", len(h.expected)), r.flags...)
			h.expect(t, string(l), s, nil, folder+"skin.tres", "", folder+"lights.tscn")
		}
	}
	h.play(t, lookSize)
	for _, r := range rows {
		for _, e := range h.expected[:len(r.looks)] {
			r.own = append(r.own, difference(t, e.want, readPicture(t, e.picture), e.mask))
		}
		h.expected = h.expected[len(r.looks):]
		record(t, r.row)
	}
}

// The pictures beside these presets come from a separate implementation of the equation.
func TestGodotStylisedLooks(t *testing.T) {
	g := newGodotGame(t, "godot-stylised", "game.gd")
	var expected []expectation
	for _, name := range []string{"fresnel", "glass", "rim", "toon"} {
		file := filepath.Join("../preview/testdata/cases", "looks-"+name)
		p, _, err := presets.Load(file + ".json")
		must(t, err)
		p.Sections = presets.AllSections
		s := newSubject(t, "godot-stylised-"+name, p)
		s.size = lookSize
		want := readPicture(t, file+".want.png")
		mask := s.silhouette(t)
		for i := 0; i < len(mask.Pix); i += 4 {
			mask.Pix[i] &= want.Pix[i+3] / 255 * 255 // the picture is right only where it is opaque
		}
		for _, mode := range []string{"--lit", "--exact"} {
			picture := g.addExport(t, s, name+mode, mode)
			expected = append(expected, expectation{name: name + " " + mode, picture: picture, want: want, mask: mask, limit: 1.5})
		}
	}
	g.play(t, lookSize)
	checkExpectations(t, expected)
}

// Godot's own toon modes and rim must bring stock materials nearer to PhongLab's pictures on the whole. Not every
// look gains, because Godot's edge is always where the light grazes the surface.
func TestGodotStockToonAndRim(t *testing.T) {
	g := newGodotGame(t, "godot-stock-styles", "game.gd")
	var subjects []subject
	var pictures [][2]string
	stylised := []look{"cel+three-point", "anime+three-point", "comic-ink+noon", "cartoon-gloss+three-point", "red-velvet+three-point"}
	for _, l := range stylised {
		s := l.subject(t, presets.Linear, "sphere", onSphere)
		plain := s.changed(t, "plain", func(p *presets.Preset) {
			m := &p.Materials[0]
			m.Ramp, m.Sharpness, m.Rim = presets.Ramp{}, 0, presets.Color{}
		})
		subjects = append(subjects, s)
		pictures = append(pictures, [2]string{g.addExport(t, s, string(l)), g.addExport(t, plain, string(l)+"-plain")})
	}
	g.play(t, lookSize)
	var with, without []float64
	for i, s := range subjects {
		with, without = append(with, s.levels(t, pictures[i][0])), append(without, s.levels(t, pictures[i][1]))
	}
	if t.Logf("they are %.1f levels off, and %.1f without", with, without); mean(with) > 0.85*mean(without) {
		t.Error("Godot's toon modes and rim do not help")
	}
}
