package godot

import (
	"cmp"
	"fmt"

	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/export/internal/fit"
	"phonglab/presets/export/internal/stage"
)

// scenery is the folder for what only the demonstration scene needs: meshes, and defaults for sections that the preset lacks.
const scenery = "stage/"

// project is all but the materials and the lights.
type project struct {
	materials      []string // paths, one for each of the stage's
	lights         string   // the path of a scene with the lights and the environment, or ""
	lightsOnCamera bool     // that scene has a node named by cameraLights
	lightCount     int
}

const cameraLights = "OnCamera"

func (p project) write(b *bundle.Bundle, st *stage.Stage) {
	var f file
	if p.lights == "" {
		addEnvironment(&f, st, fit.Color{})
	}
	f.node("Scene", "Node3D", "")
	if p.lights == "" {
		useEnvironment(&f)
	} else {
		f.Line("\n[node name=\"Lights\" parent=\".\" instance=%s]", f.external("PackedScene", p.lights))
	}
	var names code.Names
	for _, submesh := range st.Submeshes {
		m := &st.Materials[submesh.Material]
		name := names.File(m.File+"-mesh", "mesh")
		b.AddText(scenery+name+".tres", meshResource(&submesh))
		f.node(name, "MeshInstance3D", ".")
		f.Set("transform", transform(submesh.Placement))
		f.Set("mesh", f.external("ArrayMesh", scenery+name+".tres"))
		f.Set("surface_material_override/0", f.external("Material", p.materials[submesh.Material]))
		f.SetIf(m.Ground, "cast_shadow", "0")
	}
	f.node("Camera", "Camera3D", ".")
	f.Set("transform", transform(st.Camera()))
	f.Set("fov", code.Float(max(st.View().FOV, 1)))
	f.Set("near", short(st.Near))
	f.Set("far", short(st.Far))
	if st.View().FOV < 1 {
		b.Lose("The camera's field of view is widened to 1°, the narrowest that Godot allows.")
	}
	if p.lightsOnCamera {
		f.node("CarryLights", "RemoteTransform3D", "Camera")
		f.Set("remote_path", `NodePath("../../Lights/`+cameraLights+`")`)
	}
	b.AddText("scene.tscn", f.scene())
	b.AddText("project.godot", fmt.Sprintf(settings, quote(cmp.Or(st.Preset.Name, "A PhongLab preset")), max(8, p.lightCount), max(32, p.lightCount)))
}

const settings = `config_version=5

[application]

config/name=%s
run/main_scene="res://scene.tscn"

[rendering]

renderer/rendering_method="gl_compatibility"
renderer/rendering_method.mobile="gl_compatibility"
anti_aliasing/quality/msaa_3d=2
limits/opengl/max_lights_per_object=%d
limits/opengl/max_renderable_lights=%d
`

// addEnvironment comes before any node, and useEnvironment after the root.
func addEnvironment(f *file, st *stage.Stage, ambient fit.Color) {
	f.Line("\n[sub_resource type=\"Environment\" id=\"environment\"]")
	f.Set("background_mode", "1") // a colour
	f.Set("background_color", color(st.Background(), 1))
	f.Set("ambient_light_source", "2") // a colour
	setAmbient(&f.Statements, ambient)
	f.Set("reflected_light_source", "1") // none
}

func useEnvironment(f *file) {
	f.node("Environment", "WorldEnvironment", ".")
	f.Set("environment", `SubResource("environment")`)
}

func setAmbient(s *stage.Statements, ambient fit.Color) {
	hue, energy := stage.Split(ambient)
	s.Set("ambient_light_color", color(hue.Convert(presets.Linear, presets.Direct), 1))
	s.Set("ambient_light_energy", short(energy))
}
