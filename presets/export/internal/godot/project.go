package godot

import (
	"cmp"
	"fmt"

	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/export/internal/stage"
)

// maxSorted is the most triangles of a transparent mesh that a script can sort without stalling the game.
const maxSorted = 50000

// addModel writes a model file's objects as a scene of their own, and gives its path. It gives "" for a built-in shape.
func (e *export) addModel() string {
	if presets.IsBuiltin(e.stage.Preset.Stage.Mesh) {
		return ""
	}
	f := &file{name: "model.tscn"}
	f.node("Model", "Node3D", "")
	e.addObjects(f, &code.Names{})
	e.addResource(f.name, f.asScene())
	return f.name
}

// addObjects gives each object a node of its name. An object with several materials has a child for each.
func (e *export) addObjects(f *file, siblings *code.Names) {
	for _, object := range e.stage.Objects() {
		if object.Name != "" && len(object.Submeshes) == 1 {
			e.addMesh(f, nodeName(siblings, object.Name, "mesh"), ".", object.Submeshes[0])
			continue
		}
		parent, names := ".", siblings
		if object.Name != "" {
			parent, names = f.node(nodeName(siblings, object.Name, "object"), "Node3D", "."), &code.Names{}
		}
		for _, submesh := range object.Submeshes {
			e.addMesh(f, nodeName(names, e.stage.Materials[submesh.Material].File+"-mesh", "mesh"), parent, submesh)
		}
	}
}

func (e *export) addMesh(f *file, name, parent string, submesh stage.Submesh) {
	type key struct {
		*stage.Geometry
		coordinates
	}
	const off, doubleSided = "0", "2"
	m := &e.stage.Materials[submesh.Material]
	e.meshCounts[m.File]++
	mesh := scenery + m.File + "-mesh.tres"
	if count := e.meshCounts[m.File]; count > 1 {
		mesh = fmt.Sprintf("%s%s-mesh.%d.tres", scenery, m.File, count)
	}
	c := e.coordinates[submesh.Material][0]
	e.addResource(mesh, bundle.Cached(e.Bundle, key{submesh.Geometry, c}, func() []byte { return meshResource(submesh.Geometry, c) }))
	node := f.node(name, "MeshInstance3D", parent)
	f.Set("transform", transform(submesh.Placement.Matrix))
	f.Set("mesh", f.external("ArrayMesh", mesh))
	f.Set("surface_material_override/0", f.external("Material", e.materials[submesh.Material]))
	if own, _ := passes(m); m.Ground {
		f.Set("cast_shadow", off)
	} else if own == frontFaces {
		f.Set("cast_shadow", doubleSided)
	}
	if e.Mode == bundle.Lit && m.Transparent && !m.Ground && len(submesh.Indices) <= 3*maxSorted {
		f.node("SortTriangles", "Node", node)
		f.Set("script", f.external("Script", e.addSupport("sort_triangles.gd")))
	}
}

// addDemonstration writes a project that shows the preset. model is the model's scene, if it has one.
func (e *export) addDemonstration(model string) {
	st, f := e.stage, &file{name: "scene.tscn"}
	var names code.Names
	f.node("Scene", "Node3D", "")
	f.node(names.Text("LiveLink", ""), "Node", ".")
	f.Set("script", f.external("Script", "live_link.gd"))
	if e.lights != "" {
		f.instance(names.Text("Lights", ""), e.lights)
	}
	f.node(names.Text("Camera", ""), "Camera3D", ".")
	f.Set("transform", transform(st.Camera().Matrix))
	f.Set("fov", code.Float(max(st.View().FOV, 1)))
	f.Set("near", short(st.Near))
	f.Set("far", short(st.Far))
	if st.View().FOV < 1 {
		e.Lose("The camera's field of view is widened to 1°, the narrowest that Godot allows.")
	}
	if model != "" {
		f.instance(names.Text("Model", ""), model)
	} else {
		e.addObjects(f, &names)
	}
	_, ground := st.SplitGround()
	for _, submesh := range ground {
		e.addMesh(f, names.Text("ground-mesh", ""), ".", submesh)
	}
	e.addResource(f.name, f.asScene())
	e.AddText("project.godot", fmt.Sprintf(settings, quote(cmp.Or(st.Preset.Name, "A PhongLab preset")),
		color(st.Background(), 1), max(8, e.lightCount), max(32, e.lightCount)))
}

const settings = `config_version=5

[application]

config/name=%s
run/main_scene="res://scene.tscn"

[rendering]

renderer/rendering_method="gl_compatibility"
renderer/rendering_method.mobile="gl_compatibility"
environment/defaults/default_clear_color=%s
anti_aliasing/quality/msaa_3d=2
limits/opengl/max_lights_per_object=%d
limits/opengl/max_renderable_lights=%d
`
