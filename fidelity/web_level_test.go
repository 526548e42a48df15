//go:build fidelity

package fidelity

import (
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"phonglab/presets"
	"phonglab/presets/importer"
)

// levelSubject is the acceptance level, with its model where the game can load it.
func (g *webGame) levelSubject(t *testing.T, extension string) (s subject, model string) {
	t.Helper()
	file := acceptanceLevel(t, extension)
	model = "level." + extension
	must(t, os.WriteFile(filepath.Join(g.dir, model), []byte(readText(t, filepath.Dir(file), model)), 0o644))
	p, _, err := presets.Load(file)
	must(t, err)
	p.Dir = g.dir
	s = newSubject(t, filepath.Join("level", t.Name(), extension), p)
	s.size = lookSize
	return s, model
}

// asImported is a model with the materials of its own file and no part rules, under a subject's lights and camera.
func (g *webGame) asImported(t *testing.T, s subject, model string) subject {
	t.Helper()
	imported, err := importer.Read(t.Context(), filepath.Join(g.dir, model), importer.Options{})
	must(t, err)
	return s.changed(t, filepath.Base(model), func(p *presets.Preset) {
		own := imported.Preset
		p.Dir, p.ColorSpace, p.Materials, p.Parts, p.Stage.Mesh = own.Dir, own.ColorSpace, own.Materials, own.Parts, own.Stage.Mesh
	})
}

// wholeCase exports all of a subject, and wants PhongLab's picture of it.
func (g *webGame) wholeCase(t *testing.T, s subject, mode, use string, limit float64) gameCase {
	t.Helper()
	return gameCase{Dir: g.export(t, s, presets.AllSections, mode), Use: use, want: s.render(t), mask: s.silhouette(t), limit: limit}
}

// addLoaded adds a game that loads a model, and follows the export's README.
func (g *webGame) addLoaded(t *testing.T, s subject, model, mode, release string, rightHanded bool) {
	t.Helper()
	g.add(t, fmt.Sprint(filepath.Base(model), "-", mode, "-", release, "-", rightHanded), func(t *testing.T) (subject, []gameCase) {
		c := g.wholeCase(t, s, mode, "readme", 2)
		c.Model, c.release, c.RightHanded = model, release, rightHanded
		if mode != "stock" {
			return s, []gameCase{c}
		}
		// Stock lighting differs from PhongLab's, so the game's model must look as the export's own mesh does.
		own := c
		own.Use, own.Model, own.RightHanded, own.limit, c.want = "exported", c.Dir+"/"+sceneFiles[g.target], true, 12, nil
		return s, []gameCase{own, c}
	})
}

func TestWebLevelThroughTheEnginesLoader(t *testing.T) {
	inBothEngines(t, "./models.mjs", func(t *testing.T, g *webGame) {
		for _, extension := range []string{"glb", "fbx"} {
			s, model := g.levelSubject(t, extension)
			for _, release := range []string{"oldest", "newest"} {
				if g.target == "babylon" && extension == "fbx" && release == "oldest" { // it has no FBX loader
					continue
				}
				g.addLoaded(t, s, model, "lit", release, false)
				if g.target == "babylon" && release == "newest" {
					g.addLoaded(t, s, model, "lit", release, true)
				}
			}
		}
		own := slices.Sorted(maps.Values(g.check(t)))
		record(t, row{target: g.target + " --lit", presets: "a level that the game loads", limit: 2, own: own})
	})
}

func TestWebLoadedModels(t *testing.T) {
	inBothEngines(t, "./models.mjs", func(t *testing.T, g *webGame) {
		level, glb := g.levelSubject(t, "glb")
		for _, mode := range []string{"exact", "stock"} {
			g.addLoaded(t, level, glb, mode, "oldest", false)
			g.addLoaded(t, level, glb, mode, "newest", g.target == "babylon")
		}

		// gltfpack drops the nodes' names, and stores texture coordinates as integers that each material's transform scales.
		run(t, "node", "browser/node_modules/gltfpack/cli.js", "-i", filepath.Join(g.dir, glb), "-o", filepath.Join(g.dir, "packed.glb"), "-km")
		g.addLoaded(t, g.asImported(t, level, "packed.glb"), "packed.glb", "lit", "newest", false)

		// A game that goes by the names of materials alone cannot tell the two paints apart.
		plain := g.asImported(t, level, glb).changed(t, "one-paint", func(p *presets.Preset) {
			p.Parts = nil
			for _, m := range p.Materials {
				if strings.HasPrefix(m.Name, "Paint") {
					p.Parts = append(p.Parts, presets.PartRule{Slot: presets.Some(m.Name), Material: presets.Some("Paint")})
				}
			}
		})
		g.addLoaded(t, plain, "packed.glb", "lit", "oldest", false)

		exportFile(t, plain.file, "mtl", filepath.Join(g.dir, "obj"))
		obj := g.asImported(t, level, "obj/scene.obj").changed(t, "rules", func(p *presets.Preset) {
			p.Parts = []presets.PartRule{
				{Object: presets.Some("Crate.002"), Hidden: presets.Some(true)},
				{Object: presets.Some("Door Frame.002"), Slot: presets.Some("Trim.001"), Material: presets.Some("Tiles")},
			}
		})
		g.addLoaded(t, obj, "obj/scene.obj", "lit", "newest", false)

		g.add(t, "materials", func(t *testing.T) (subject, []gameCase) {
			c := g.wholeCase(t, plain, "lit", "byHand", 2)
			c.Model, c.release = glb, "newest"
			return plain, []gameCase{c}
		})

		// A preset that was made on a ball knows no parts. Two of the level's materials need more than upright maps, so they are hidden.
		known := plain.changed(t, "by-slot", func(p *presets.Preset) {
			for _, slot := range []string{"Tiles", "Poster"} {
				p.Parts = append(p.Parts, presets.PartRule{Slot: presets.Some(slot), Hidden: presets.Some(true)})
			}
		})
		g.add(t, "on-a-ball", func(t *testing.T) (subject, []gameCase) {
			dir := g.export(t, known.changed(t, "ball", func(p *presets.Preset) { p.Stage.Mesh = "sphere" }), presets.AllSections, "lit")
			want, mask := known.render(t), known.silhouette(t)
			return known, []gameCase{{Dir: dir, Model: glb, Use: "exported", RightHanded: true, release: "newest", want: want, mask: mask, limit: 2}}
		})
		g.check(t)
	})
}

// The engines draw a cut-out's shadow without the material's shader, and an FBX mesh holds all of an object's slots.
func TestWebShadowsOfALoadedModel(t *testing.T) {
	inBothEngines(t, "./models.mjs", func(t *testing.T, g *webGame) {
		holes := image.NewNRGBA(image.Rect(0, 0, 16, 16))
		for y := range 6 {
			for x := range 16 {
				holes.Set(x, y, color.White)
			}
		}
		file, err := os.Create(filepath.Join(g.dir, "holes.png"))
		must(t, err)
		must(t, errors.Join(png.Encode(file, holes), file.Close()))
		for _, extension := range []string{"glb", "fbx"} {
			level, model := g.levelSubject(t, extension)
			g.addLoaded(t, level.changed(t, "cut-out", func(p *presets.Preset) {
				cut := presets.NewMaterial()
				cut.Name, cut.AlphaCutoff, cut.Maps.Opacity = "cut", 0.5, "holes.png"
				p.Materials, p.Lights[0].Shadows = append(p.Materials, cut), true
				p.Parts = append(p.Parts,
					presets.PartRule{Slot: presets.Some("Old Wood"), Material: presets.Some("cut")},
					presets.PartRule{Object: presets.Some("Door Frame.002"), Slot: presets.Some("Trim.001"), Hidden: presets.Some(true)},
				)
			}), model, "lit", "newest", false)
		}
		g.check(t)
	})
}

// A scene that the game has saved knows its meshes by the names that the loader made.
func TestThreeAppliesAPresetOfItsOwnScene(t *testing.T) {
	g := newWebGame(t, "threejs")
	level, model := g.levelSubject(t, "glb")
	g.module = "./models.mjs"
	g.add(t, "first", func(t *testing.T) (subject, []gameCase) {
		return level, []gameCase{{Dir: g.export(t, level, presets.AllSections, "lit"), Model: model, Use: "save"}}
	})
	g.check(t)
	g.cases = nil
	g.addLoaded(t, g.asImported(t, level, "saved.json").changed(t, "rules", func(p *presets.Preset) {
		p.Parts = append(p.Parts, presets.PartRule{Object: presets.Some("Roof_topleft"), Hidden: presets.Some(true)})
	}), model, "lit", "", false)
	g.check(t)
}

// Box mapping needs each mesh's place in the model, which every loader keeps in its own way.
func TestWebBoxMappingOnALoadedModel(t *testing.T) {
	inBothEngines(t, "./models.mjs", func(t *testing.T, g *webGame) {
		for extension, mode := range map[string]string{"glb": "exact", "fbx": "lit"} {
			level, model := g.levelSubject(t, extension)
			g.addLoaded(t, level.changed(t, "box", func(p *presets.Preset) {
				for i := range p.Materials {
					p.Materials[i].Mapping, p.Materials[i].UVScale = presets.BoxMapping, [2]float64{0.7, 0.5}
				}
			}), model, mode, "newest", false)
		}
		g.check(t)
	})
}

func TestWebLinkReachesALoadedModel(t *testing.T) {
	inBothEngines(t, "./models.mjs", func(t *testing.T, g *webGame) {
		before, model := g.levelSubject(t, "glb")
		after := before.changed(t, "edited", func(p *presets.Preset) {
			for i := range p.Materials {
				p.Materials[i].Emissive = presets.Color{0.1, 0, 0.05}
			}
			p.Lights[1].Diffuse = presets.Color{1, 0.5, 0.1}
			p.Parts = append(p.Parts,
				presets.PartRule{Object: presets.Some("Crate.002"), Material: presets.Some("Tiles"), Hidden: presets.Some(false)},
				presets.PartRule{Object: presets.Some("Crate.001"), Hidden: presets.Some(true)},
			)
		})
		moved := after.changed(t, "moved", func(p *presets.Preset) { p.Lights[1].Position[1]++ })
		for mode, want := range map[string]subject{"lit": moved, "exact": after} { // an exact material has lights of its own
			g.add(t, mode, func(t *testing.T) (subject, []gameCase) {
				return before, []gameCase{{
					Dir: g.export(t, before, presets.AllSections, mode), Other: g.export(t, after, presets.AllSections, mode), Model: model,
					Use: "edited", release: "newest", want: want.render(t), mask: want.silhouette(t), limit: 2,
				}}
			})
		}
		g.check(t)
	})
}
