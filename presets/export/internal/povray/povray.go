// Package povray exports textures and lights for POV-Ray 3.7, and a scene that shows them.
package povray

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/scene"
)

const sceneUsage = "```sh\npovray scene.pov +W800 +H600 +A\n```\n\n"

const usage = "In a scene of your own, with `global_settings { assumed_gamma %s }`:\n\n```pov\n%s```\n\n" +
	"The textures hold the preset's ambient light, so leave `ambient_light` at 1. POV-Ray is left-handed: z is negated. " +
	"Shadows are switched off by `no_shadow` on the object, since a `shadowless` light gives no highlight."

// writer builds the files. simplified is the preset that POV-Ray's picture is near to.
type writer struct {
	*bundle.Bundle
	simplified    *presets.Preset
	gamma         string
	nearest       bool     // the filter of the material that is being written
	textures      []string // the materials' identifiers
	fades         []fade   // by the lights' index in the preset
	pictures      map[tinted]string
	ambient       presets.Color
	specularScale float64 // a factor on every highlight
	shadows       bool
	reflects      bool // there is an environment to reflect
}

// Stock writes preset.inc, mesh.inc and scene.pov.
func Stock(ctx context.Context, b *bundle.Bundle) error {
	w := &writer{Bundle: b, simplified: b.Scene.Preset.Clone(), gamma: "srgb", pictures: map[tinted]string{}}
	if w.simplified.ColorSpace == presets.Linear {
		w.gamma = "1.0"
	}
	w.loseShading()
	lights := w.lights()
	textures := w.materials()
	if err := ctx.Err(); err != nil {
		return err
	}
	title := fmt.Sprintf("// %s, exported by PhongLab. README.md says how to use it.\n", cmp.Or(code.Comment(b.Scene.Preset.Name), "A preset"))
	demoLights := ""
	if !b.HasLights() { // the studio rig is only for the demonstration
		lights, demoLights = "", lights+"\n"
	}
	b.AddText("preset.inc", title+"\n"+textures+lights)
	hasMesh := b.HasMesh() && slices.ContainsFunc(b.Scene.Assignments(), func(a scene.Assignment) bool { return !a.Hidden })
	if hasMesh {
		b.Add("mesh.inc", w.mesh())
	}
	if !b.Bare {
		b.AddText("scene.pov", title+w.scene(demoLights, hasMesh))
		b.Usage = sceneUsage
	}

	use := "#include \"preset.inc\"\n"
	if b.HasLights() {
		use += "PhongLab_Lights()\n"
	}
	if b.HasMaterials() {
		use += fmt.Sprintf("sphere { 0, 1 texture { %s } no_shadow }\n", w.textures[0])
	}
	b.Usage, b.Snippet = b.Usage+fmt.Sprintf(usage, w.gamma, use), use
	w.predict()
	return nil
}

func (w *writer) loseShading() {
	shading := &w.simplified.Shading
	if shading.Interpolation != presets.PerPixel {
		w.Lose("POV-Ray lights each pixel instead of each vertex, so the surface looks smoother than in PhongLab.")
	}
	if !shading.LocalViewer {
		w.Lose("POV-Ray always has a local viewer, so highlights move a little.")
	}
	if !shading.TwoSided && w.Scene.ShowsBackFaces() {
		w.Lose("Back faces are lit as if the shading were two-sided.")
	}
	if shading.Interpolation == presets.Gouraud {
		shading.Interpolation = presets.PerPixel
	}
	shading.LocalViewer, shading.TwoSided, shading.AttenuateAmbient = true, true, false
}

func (w *writer) scene(lights string, hasMesh bool) string {
	s, view := w.Scene, w.Scene.View()
	var text strings.Builder
	fmt.Fprintf(&text, "#version 3.7;\nglobal_settings { assumed_gamma %s max_trace_level 20 }\n\n", w.gamma)
	text.WriteString("#include \"preset.inc\"\n\n" + lights)
	fmt.Fprintf(&text, "camera {\n\tlocation %s\n\tdirection %s\n\tright %s * image_width / image_height\n\tup %s\n}\n",
		place(view.Eye), axis(view.Back.Scale(-view.Focal(1))), axis(view.Right), axis(view.Up))
	fmt.Fprintf(&text, "background { %s }\n%s\nPhongLab_Lights()\n", rgb(s.Preset.Stage.Background), w.sky())
	if hasMesh {
		fmt.Fprintf(&text, "#include \"mesh.inc\"\nobject { PhongLab_Mesh no_reflection%s }\n", map[bool]string{false: " no_shadow"}[w.shadows])
	}
	if s.Preset.Stage.Ground {
		text.WriteString(w.ground())
	}
	return text.String()
}

func (w *writer) ground() string {
	g := w.Scene.Ground()
	if w.Scene.View().Eye.Y < g.Center.Y {
		w.Lose("The ground is left out, since the camera is under it.")
		return ""
	}
	// The floor lies a hair under the mesh, so that a flat base does not fight with it.
	center := g.Center.Sub(geom.Y.Scale(1e-5 * g.Solid))
	return fmt.Sprintf(`
// The ground, which fades out towards its rim.
disc {
	0, y, 1
	texture {
		function { max(0, min(1, (1 - sqrt(x * x + z * z)) / %s)) }
		cubic_wave
		texture_map {
			[0 %s]
			[1 %s]
		}
	}
	scale %s
	translate %s
	no_shadow
	no_reflection
}
`, code.Number(1-g.Solid/g.Faded), invisible, w.plain(w.surface(&g.Material)), code.Number(g.Faded), place(center))
}

// place writes a point or a direction of our world in POV-Ray's.
func place(v geom.Vec) string {
	v = code.Tidy(v)
	return "<" + code.List(code.Number, v.X, v.Y, -v.Z) + ">"
}

// axis is place with every digit: POV-Ray warns of a camera whose axes are at all askew.
func axis(v geom.Vec) string {
	v = code.Tidy(v)
	return fmt.Sprintf("<%v, %v, %v>", v.X, v.Y, 0-v.Z)
}

func rgb(c presets.Color) string { return "rgb <" + code.List(code.Number, c[:]...) + ">" }
