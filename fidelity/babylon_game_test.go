//go:build fidelity

package fidelity

import (
	"fmt"
	"image"
	"path/filepath"
	"slices"
	"testing"

	"phonglab/presets"
)

// onOwnSphere is a look on the sphere that a game makes for itself.
func onOwnSphere(t *testing.T, l look) subject {
	t.Helper()
	return l.subject(t, presets.Direct, "sphere", onSphere)
}

// mapPixels makes a picture of the same size, a byte at a time.
func mapPixels(from *image.NRGBA, value func(i, x int) uint8) *image.NRGBA {
	made := image.NewNRGBA(from.Rect)
	for i := range made.Pix {
		made.Pix[i] = value(i, i%made.Stride/4)
	}
	return made
}

func TestBabylonMeshesAndFog(t *testing.T) {
	g := newWebGame(t, "babylon")
	for _, mode := range []string{"lit", "exact"} {
		g.add(t, mode, func(t *testing.T) (s subject, cases []gameCase) {
			s = onOwnSphere(t, "hammered-copper+three-point")
			for i, use := range []string{"skinned", "morphed", "instanced", "thinInstanced", "halfBlackFog"} {
				c := g.wholeCase(t, s, mode, use, 1.5)
				c.RightHanded = i%2 == 1
				if use == "halfBlackFog" {
					// Where the picture is clipped it does not say how bright the highlight is that the fog halves.
					unfogged, object := c.want, c.mask
					c.mask = mapPixels(object, func(i, _ int) uint8 {
						if slices.Contains(unfogged.Pix[i-i%4:][:3], 255) {
							return 0
						}
						return object.Pix[i]
					})
					c.want = mapPixels(unfogged, func(i, _ int) uint8 { return unfogged.Pix[i] / 2 })
				}
				cases = append(cases, c)
			}
			return s, cases
		})
	}
	g.check(t)
}

// Bumps, reflections, lights on the camera and back faces each depend on the handedness.
func TestBabylonHandedness(t *testing.T) {
	g := newWebGame(t, "babylon")
	for mode, limit := range map[string]float64{"lit": 1.5, "exact": 1.5, "stock": 5} {
		for _, l := range []look{"hammered-copper+raking", "mirror+sunset", "bottle-glass+headlamp"} {
			for _, rightHanded := range shortOr([]bool{false}, []bool{false, true}) { // the export's own scene is right-handed
				if mode == "exact" && l != "bottle-glass+headlamp" { // TestBabylonMeshesAndFog has its bumps in both
					continue
				}
				g.add(t, fmt.Sprint(mode, "-", l, "-", rightHanded), func(t *testing.T) (subject, []gameCase) {
					s := l.subject(t, presets.Direct, "two-sided", func(p *presets.Preset) { p.Stage.Mesh, p.Shading.TwoSided = "sphere", true })
					if l == "hammered-copper+raking" {
						s = onOwnSphere(t, l)
					}
					c := g.wholeCase(t, s, mode, "plain", limit)
					c.RightHanded = rightHanded
					return s, []gameCase{c}
				})
			}
		}
	}
	g.check(t)
}

func TestBabylonTwoExportsInOneScene(t *testing.T) {
	const rigSections = presets.LightsSection | presets.ShadingSection
	g := newWebGame(t, "babylon")
	for mode, limit := range shortOr(map[string]float64{"stock": 6}, map[string]float64{"lit": 1.5, "stock": 6}) {
		g.add(t, mode+"-materials", func(t *testing.T) (subject, []gameCase) {
			left, right := onOwnSphere(t, "polished-gold+sunset"), onOwnSphere(t, "glazed-tiles+sunset")
			c, halves := g.wholeCase(t, left, mode, "otherOnTheRight", limit), []*image.NRGBA{left.render(t), right.render(t)}
			c.Other, c.want = g.export(t, right, presets.MaterialsSection, mode), mapPixels(c.want, func(i, x int) uint8 { return halves[2*x/lookSize.X].Pix[i] })
			return left, []gameCase{c}
		})
	}
	g.add(t, "rigs", func(t *testing.T) (subject, []gameCase) {
		first, second := onOwnSphere(t, "satin-steel+sunset"), onOwnSphere(t, "satin-steel+moonlight")
		both := first.changed(t, "both", func(p *presets.Preset) {
			p.Lights, p.Shading.GlobalAmbient = slices.Concat(p.Lights, second.preset.Lights), p.Shading.GlobalAmbient.Scale(2)
		})
		c := g.wholeCase(t, first, "lit", "otherRigToo", 1.5)
		c.Other, c.want = g.export(t, second, rigSections, "lit"), both.render(t)
		return first, []gameCase{c}
	})
	// A stock rig is fitted for stock materials, so a lit one is only near. With the wrong blur, gold is 23 levels off.
	for _, l := range shortOr([]look{"polished-gold+studio"}, []look{"mirror+sunset", "polished-gold+studio"}) {
		g.add(t, fmt.Sprint("lit-under-stock-", l), func(t *testing.T) (subject, []gameCase) {
			s := onOwnSphere(t, l)
			c := g.wholeCase(t, s, "stock", "otherRigToo", 12)
			c.Dir, c.Other = g.export(t, s, presets.MaterialsSection, "lit"), c.Dir
			return s, []gameCase{c}
		})
	}
	g.check(t)
}

// A rig's environment is the scene's environmentTexture, whose blur is only near to PhongLab's. Babylon.js's own
// PBR material reflects it, and so does a lit material in a scene with no rig.
func TestBabylonEnvironmentTexture(t *testing.T) {
	g := newWebGame(t, "babylon")
	// PhongLab's shader encodes with sRGB's curve and Babylon.js's with a power of 2.2. They differ by up to 9 levels near black.
	const sameCurve, otherCurve = 4, 5
	for mode, uses := range map[string]map[string]float64{
		"lit":   {"otherAsOwnEnvironment": sameCurve, "otherOnPBRMirror": otherCurve},
		"stock": {"otherAsOwnEnvironment": otherCurve, "otherOnPBRMirror": sameCurve},
	} {
		for _, rightHanded := range shortOr([]bool{mode == "stock"}, []bool{false, true}) {
			g.add(t, fmt.Sprint(mode, "-", rightHanded), func(t *testing.T) (s subject, cases []gameCase) {
				s = look("mirror+sunset").subject(t, presets.Direct, "environment-only", func(p *presets.Preset) {
					p.Stage.Mesh, p.Lights, p.Shading.GlobalAmbient = "sphere", p.Lights[:1], presets.Color{}
					p.Materials[0].Diffuse, p.Materials[0].Specular = presets.Color{}, presets.Color{1, 1, 1}
				})
				for use, limit := range uses {
					c := g.wholeCase(t, s, mode, use, limit)
					c.Dir, c.Other, c.RightHanded = g.export(t, s, presets.MaterialsSection, "lit"), c.Dir, rightHanded
					cases = append(cases, c)
				}
				return s, cases
			})
		}
	}
	g.check(t)
}

func TestBabylonGameChangesLitExport(t *testing.T) {
	g := newWebGame(t, "babylon")
	g.add(t, "script", func(t *testing.T) (subject, []gameCase) {
		s := onOwnSphere(t, "start")
		scripted := g.wholeCase(t, s, "lit", "scripted", 1.5)
		scripted.want = s.changed(t, "scripted", func(p *presets.Preset) {
			key, fill := &p.Lights[0], &p.Lights[1]
			key.Position[0], key.Intensity, fill.Diffuse, fill.Specular = key.Position[0]+2, key.Intensity/2, presets.Color{0, 1, 0}, presets.Color{0, 1, 0}
			p.Lights[2].Enabled, p.Materials[0].Shininess = false, 10
		}).render(t)
		return s, []gameCase{scripted, g.wholeCase(t, s, "lit", "cloned", 1.5)}
	})
	g.add(t, "orbit", func(t *testing.T) (subject, []gameCase) {
		s := onOwnSphere(t, "porcelain+carousel")
		c, file := g.wholeCase(t, s, "lit", "twoSecondsLater", 1.5), filepath.Join(s.dir, "later.png")
		run(t, program, "render", s.file, "-o", file, "--size", fmt.Sprint(s.size.X, "x", s.size.Y), "--samples", "1", "--time", "2")
		c.want = readPicture(t, file)
		return s, []gameCase{c}
	})
	g.check(t)
}
