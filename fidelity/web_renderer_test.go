//go:build fidelity

package fidelity

import (
	"math"
	"path/filepath"
	"testing"

	"phonglab/presets"
)

// The engine's own material says what the game's lights, maps and tone mapping should do to a lit one.
func TestWebLitFollowsTheGamesRenderer(t *testing.T) {
	uses := map[string]map[string][]string{
		"threejs": {
			"oldest": {"sky", "colors", "environment"},
			"newest": {"sky", "probe", "lightMap", "maps", "toneMapped", "environment"},
		},
		"babylon": {"oldest": {"sky", "maps"}, "newest": {"sky", "lightMap", "maps", "toneMapped"}},
	}
	inBothEngines(t, "./twins.mjs", func(t *testing.T, g *webGame) {
		space := map[string]presets.ColorSpace{"threejs": presets.Linear, "babylon": presets.Direct}[g.target]
		s := look("start").subject(t, space, g.target+"-twin", func(p *presets.Preset) {
			m := presets.NewMaterial()
			m.Ambient, m.Diffuse = presets.Color{}, presets.Color{0.8, 0.6, 0.4}
			if g.target == "babylon" { // its twin has Blinn's highlight, and three.js's has none
				m.Specular = presets.Color{0.5, 0.5, 0.5}
			}
			p.Materials, p.Stage.Mesh, p.Shading.Specular = []presets.Material{m}, "sphere", presets.Blinn
		})
		for release, names := range uses[g.target] {
			for _, use := range names {
				g.add(t, release, func(t *testing.T) (subject, []gameCase) {
					lit := g.wholeCase(t, s, "lit", use, 1)
					lit.release, lit.want = release, nil
					twin := lit
					twin.Use, twin.limit = use+"-twin", 0
					return s, []gameCase{twin, lit}
				})
			}
		}
		if g.target == "threejs" { // its own materials only approximate an area light near the horizon
			g.add(t, "newest", func(t *testing.T) (subject, []gameCase) {
				c := g.wholeCase(t, s, "lit", "area", 1)
				c.release, c.want = "newest", s.changed(t, "area", underRectAreaLight).render(t)
				return s, []gameCase{c}
			})
		}
		g.check(t)
	})
}

// underRectAreaLight has the light in twins.mjs. A point of it gives its radiance times its area over π, and fades as 1/d².
func underRectAreaLight(p *presets.Preset) {
	light := presets.NewLight(presets.Area)
	light.Position, light.Direction, light.Size = presets.Vec3{1.5, 1, 2}, presets.Vec3{-1.5, -1, -2}, [2]float64{2, 1}
	light.Intensity, light.Attenuation.Constant, light.Attenuation.Quadratic = 6*2/math.Pi, 0, 1
	p.Lights = []presets.Light{light}
}

// A reflection, a shadow and blending each rest on code that the engines have changed. The other tests draw them in a release
// that is close to the newest.
func TestWebLooksInOtherReleases(t *testing.T) {
	inBothEngines(t, "./cases.mjs", func(t *testing.T, g *webGame) {
		for l, modes := range map[look][]string{"polished-gold+sunset": {"lit", "stock"}, "bottle-glass+three-point": {"lit"}} {
			s := onOwnSphere(t, l)
			for _, mode := range modes {
				for _, release := range shortOr([]string{"oldest"}, []string{"oldest", "newest"}) {
					g.add(t, string(l)+"-"+mode+"-"+release, func(t *testing.T) (subject, []gameCase) {
						c := g.wholeCase(t, s, mode, "plain", map[string]float64{"lit": 1.5, "stock": 9}[mode])
						c.release = release
						return s, []gameCase{c}
					})
				}
			}
		}
		s := look("chalk+stage").subject(t, presets.Direct, "spot-shadows", withShadows)
		for _, release := range shortOr([]string{"oldest"}, []string{"oldest", "newest"}) {
			g.add(t, "shadows-"+release, func(t *testing.T) (subject, []gameCase) {
				c := g.wholeCase(t, s, "lit", "dressed", 1)
				c.release, c.mask = release, nil
				return s, []gameCase{c}
			})
		}
		g.check(t)
	})
}

func TestWebRefusesWhatItCannotDraw(t *testing.T) {
	inBothEngines(t, "./refusals.mjs", func(t *testing.T, g *webGame) {
		dir := g.export(t, onOwnSphere(t, "start"), presets.AllSections, "lit")
		draw(t, job{File: writeModule(t, filepath.Join(g.dir, "page.mjs"), g.module, "checkRefusals", dir), Width: 32, Height: 24})
	})
}

func TestWebHemisphereLights(t *testing.T) {
	inBothEngines(t, "./cases.mjs", func(t *testing.T, g *webGame) {
		anchors := map[presets.ColorSpace]presets.Anchor{presets.Direct: presets.WorldAnchor, presets.Linear: presets.CameraAnchor}
		for space, anchor := range anchors {
			g.add(t, string(space), func(t *testing.T) (subject, []gameCase) {
				s := look("start").subject(t, space, "hemisphere", func(p *presets.Preset) {
					sky := presets.NewLight(presets.Hemisphere)
					sky.Diffuse, sky.GroundColor, sky.Intensity = presets.Color{0.7, 0.8, 1}, presets.Color{0.3, 0.1, 0}, 0.8
					sky.Direction, sky.Anchor = presets.Vec3{1, -2, -0.5}, anchor
					p.Stage.Mesh, p.Lights = "sphere", []presets.Light{sky}
				})
				return s, []gameCase{g.wholeCase(t, s, "lit", "plain", 0.5)}
			})
		}
		g.check(t)
	})
}

// The right pictures come from a separate implementation of the equation.
func TestWebStylisedLooks(t *testing.T) {
	inBothEngines(t, "./cases.mjs", func(t *testing.T, g *webGame) {
		for _, name := range []string{"fresnel", "glass", "rim", "toon"} {
			file := "../preview/testdata/cases/looks-" + name
			p, _, err := presets.Load(file + ".json")
			must(t, err)
			s, want := newSubject(t, filepath.Join(t.Name(), name), p), readPicture(t, file+".want.png")
			compared := mapPixels(want, func(i, _ int) uint8 { return want.Pix[i|3] / 255 * 255 })
			for mode, use := range map[string]string{"lit": "dressed", "exact": "sceneFile"} {
				if testing.Short() && mode == "exact" && (name == "fresnel" || name == "rim") { // these need nothing of the engine
					continue
				}
				g.add(t, name+"-"+mode, func(t *testing.T) (subject, []gameCase) {
					return s, []gameCase{{Dir: g.export(t, s, presets.AllSections, mode), Use: use, want: want, mask: compared, limit: 2.5}}
				})
			}
		}
		// PhongLab lights a whole facet at one corner, which is the same under a distant light if there is no highlight.
		g.add(t, "flat", func(t *testing.T) (subject, []gameCase) {
			s := look("chalk+noon").subject(t, presets.Direct, "flat", func(p *presets.Preset) {
				p.Stage.Mesh, p.Stage.Detail, p.Shading.Interpolation, p.Materials[0].Specular = "sphere", 8, presets.Flat, presets.Color{}
				p.Lights = []presets.Light{presets.NewLight(presets.Directional)}
			})
			return s, []gameCase{g.wholeCase(t, s, "lit", "dressed", 1)}
		})
		g.check(t)
	})
}
