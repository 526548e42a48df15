//go:build fidelity

package fidelity

import (
	"os"
	"path/filepath"
	"testing"

	"phonglab/presets"
	"phonglab/presets/importer"
)

// acceptanceLevel saves a preset beside a copy of testdata/level.glb or level.fbx, and gives the preset's path.
// It is what a user has after opening the model, assigning and hiding parts, and placing lights off to one side.
// testdata/level.py makes the models.
func acceptanceLevel(t *testing.T, extension string) string {
	t.Helper()
	dir, name := t.TempDir(), "level."+extension
	must(t, os.WriteFile(filepath.Join(dir, name), []byte(readText(t, filepath.Join("testdata", name))), 0o644))
	model, err := importer.Read(t.Context(), filepath.Join(dir, name), importer.Options{})
	must(t, err)

	p, gold := model.Preset, presets.NewMaterial()
	gold.Name, gold.Shininess = "gold", 40
	gold.Ambient, gold.Diffuse, gold.Specular = presets.Color{0.7, 0.5, 0.1}, presets.Color{0.7, 0.5, 0.1}, presets.Color{0.6, 0.5, 0.3}
	p.Materials = append(p.Materials, gold)
	p.Parts = append(p.Parts,
		presets.PartRule{Object: presets.Some("Door Frame.002"), Slot: presets.Some("Trim.001"), Material: presets.Some("gold")},
		presets.PartRule{Object: presets.Some("Door_Frame002"), Slot: presets.Some("Old Wood"), Material: presets.Some("Tiles")},
		presets.PartRule{Object: presets.Some("Crate.001"), Material: presets.Some("gold")},
		presets.PartRule{Object: presets.Some("Crate.002"), Hidden: presets.Some(true)},
		presets.PartRule{Object: presets.Some("Roof: top/left"), Hidden: presets.Some(true)},
	)

	sun, lamp := presets.NewLight(presets.Directional), presets.NewLight(presets.Point)
	sun.Name, sun.Direction, sun.Intensity = "sun", presets.Vec3{-0.8, -0.6, -0.4}, 0.7
	lamp.Name, lamp.Position, lamp.Intensity = "lamp", presets.Vec3{-2, 1, 1.8}, 0.4
	lamp.Diffuse, lamp.Specular = presets.Color{0.4, 0.6, 1}, presets.Color{0.4, 0.6, 1}
	p.Lights, p.Sections, p.Stage.Fit = []presets.Light{sun, lamp}, presets.AllSections, false
	p.Shading.GlobalAmbient = presets.Color{0.1, 0.1, 0.1}
	p.Stage.Camera.Position, p.Stage.Camera.Target = presets.Vec3{1.6, 1.7, 3.9}, presets.Vec3{0, -0.2, 0}

	file := filepath.Join(dir, "level.json")
	must(t, p.Save(file))
	return file
}
