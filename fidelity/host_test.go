//go:build fidelity

package fidelity

import (
	"encoding/json"
	"os"
	"path/filepath"
	"testing"

	"phonglab/presets"
)

// A host is a small game in testdata/hosts/TARGET that stands for the user's project. It reads this from host.json.
//
// It draws the engine's own sphere, of radius 1 and about 64 segments around, turned so that its texture coordinates lie
// as on PhongLab's sphere. The sphere wears the export in the folder "material". All vectors are right-handed.
type host struct {
	Material   string        `json:"material"`   // the material's name
	Rig        bool          `json:"rig"`        // the folder "rig" holds an export of the lights
	Lights     []hostLight   `json:"lights"`     // the game makes these itself
	Eye        presets.Vec3  `json:"eye"`        // the camera looks at the origin, with +Y up
	FOV        float64       `json:"fov"`        // vertical, in degrees
	Background presets.Color `json:"background"` // as shown
}

// hostLight is white, casts no shadow and does not weaken with distance.
type hostLight struct {
	Type      presets.LightType `json:"type"` // point or directional
	Position  presets.Vec3      `json:"position"`
	Direction presets.Vec3      `json:"direction"`
	Intensity float64           `json:"intensity"` // PhongLab's: three.js needs π times as much
}

var hostLights = []hostLight{
	{Type: presets.Directional, Direction: presets.Vec3{-2, -3, -2}, Intensity: 0.7},
	{Type: presets.Point, Position: presets.Vec3{-2, 0.5, 2.5}, Intensity: 0.5},
}

// underHostLights is what PhongLab draws for a host that makes its own lights, and has no ambient light.
func underHostLights(p *presets.Preset) {
	onSphere(p)
	p.Lights, p.Shading.GlobalAmbient = nil, presets.Color{}
	for _, own := range hostLights {
		light := presets.NewLight(own.Type)
		if light.Intensity = own.Intensity; own.Type.HasPosition() {
			light.Position = own.Position
		} else {
			light.Direction = own.Direction
		}
		p.Lights = append(p.Lights, light)
	}
}

// exportPart exports some sections of the subject into a folder of a project, as a preset of their own.
func (s subject) exportPart(t *testing.T, sections presets.Sections, target, dir string, flags ...string) {
	t.Helper()
	// Save writes every section that differs from its defaults, so the others must hold theirs.
	whole, part := s.preset.Clone(), presets.New()
	part.Name, part.Dir, part.ColorSpace, part.Sections = filepath.Base(dir), whole.Dir, whole.ColorSpace, sections
	if sections&presets.MaterialsSection != 0 {
		part.Materials = whole.Materials
	}
	if sections&presets.LightsSection != 0 {
		part.Lights = whole.Lights
	}
	if sections&presets.ShadingSection != 0 {
		part.Shading = whole.Shading
	}
	file := filepath.Join(s.dir, part.Name+".json")
	must(t, part.Save(file))
	saved, _, err := presets.Load(file)
	if must(t, err); saved.Sections != sections {
		t.Fatalf("%s holds more than the sections that were asked for", file)
	}
	exportFile(t, file, target, dir, append([]string{"--bare"}, flags...)...)
}

// hostJob exports the subject's material into a copy of the target's host. With no lights for the host to make, it
// exports the rig too, separately.
func (s subject) hostJob(t *testing.T, target string, lights []hostLight, flags ...string) job {
	t.Helper()
	dir := s.folder(target+"-host", flags...)
	must(t, os.CopyFS(dir, os.DirFS(filepath.Join("testdata/hosts", target))))
	view := s.preset.Stage.Camera
	h := host{
		Material: s.preset.Materials[0].Name, Rig: lights == nil, Lights: append([]hostLight{}, lights...), Eye: view.Position, FOV: view.FOV,
		Background: s.preset.Stage.Background.Convert(s.preset.ColorSpace, presets.Direct),
	}
	writeJSON(t, filepath.Join(dir, "host.json"), h)
	if s.exportPart(t, presets.MaterialsSection, target, filepath.Join(dir, "material"), flags...); h.Rig {
		s.exportPart(t, presets.LightsSection|presets.ShadingSection, target, filepath.Join(dir, "rig"), flags...)
	}
	entry := "host.mjs"
	if target == "godot" {
		entry = "project.godot"
	}
	return job{File: filepath.Join(dir, entry), Width: s.size.X, Height: s.size.Y, Pictures: []string{dir + ".png"}}
}

func writeJSON[Value any](t *testing.T, file string, value Value) {
	t.Helper()
	text, err := json.Marshal(value)
	must(t, err)
	must(t, os.WriteFile(file, text, 0o644))
}
