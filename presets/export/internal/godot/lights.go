package godot

import (
	"slices"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/export/internal/fit"
	"phonglab/presets/export/internal/stage"
)

var lightTypes = map[presets.LightType]string{presets.Point: "OmniLight3D", presets.Spot: "SpotLight3D", presets.Directional: "DirectionalLight3D"}

// addLights writes the scene of lights, and reports whether any of them follows the camera.
func addLights(b *bundle.Bundle, path string, st *stage.Stage, rig *fit.Rig) (onCamera bool) {
	const maxDirectional = 8
	var f file
	addEnvironment(&f, st, rig.Ambient)
	f.node("Lights", "Node3D", "")
	useEnvironment(&f)
	if onCamera = slices.ContainsFunc(rig.Lights, func(l fit.Light) bool { return l.OnCamera }); onCamera {
		f.node(cameraLights, "Node3D", ".")
		f.Set("transform", transform(st.Camera()))
	}
	var names code.Names
	names.File(cameraLights, "")
	names.File("Environment", "")
	directional := 0
	for _, light := range rig.Lights {
		parent := "."
		if light.OnCamera {
			parent = cameraLights
		}
		f.node(names.File(light.Light.Name, "light"), lightTypes[light.Light.Type], parent)
		f.Set("transform", transform(st.Light(light.Source)))
		setLight(&f.Statements, st, light)
		if !light.Light.Type.HasPosition() {
			directional++
		}
		if light.Light.Shadows {
			b.Lose("%s: it casts shadows, and its brightness is fitted for the Compatibility renderer. It will look dimmer in Forward+.", b.Light(light.Index))
		}
	}
	if directional > maxDirectional {
		b.Lose("The scene has %d directional lights, but Godot draws only %d of them.", directional, maxDirectional)
	}
	b.AddText(path, f.scene())
	return onCamera
}

func setLight(s *stage.Statements, st *stage.Stage, light fit.Light) {
	hue, energy := stage.Split(light.Diffuse)
	s.Set("light_color", color(hue.Convert(presets.Linear, presets.Direct), 1))
	s.Set("light_energy", short(energy))
	specular := light.Specular.Max() / max(energy, 1e-12)
	if light.Light.Type.HasPosition() {
		specular /= 2 // the renderer doubles it
	}
	s.Set("light_specular", short(specular))
	s.SetIf(light.Light.Shadows, "shadow_enabled", "true")
	switch light.Light.Type {
	case presets.Point:
		s.Set("omni_range", short(light.Range))
		s.Set("omni_attenuation", short(light.Decay))
	case presets.Spot:
		s.Set("spot_range", short(light.Range))
		s.Set("spot_attenuation", short(light.Decay))
		s.Set("spot_angle", short(geom.Degrees(light.Angle)))
		s.Set("spot_angle_attenuation", short(1/light.Edge))
	default:
		center, radius := st.Bounds()
		s.SetIf(light.Light.Shadows, "directional_shadow_max_distance", short(st.View().Eye.Sub(center).Len()+10*radius))
	}
}

// lightSnippets are for a Node3D's _ready.
func lightSnippets(st *stage.Stage, rig *fit.Rig, variables *code.Names) (snippets []string) {
	for _, light := range rig.Lights {
		s := stage.Statements{Variable: variables.Identifier("light", light.Light.Name)}
		m := st.Light(light.Source).Matrix
		s.Line("var %s := %s.new()", s.Variable, lightTypes[light.Light.Type])
		s.Set("position", "Vector3("+stage.List(m.Column(3))+")")
		s.SetIf(light.Light.Type.HasDirection(), "basis", "Basis.looking_at(Vector3("+stage.List(light.Toward)+"), Vector3("+stage.List(m.Column(1))+"))")
		setLight(&s, st, light)
		if light.OnCamera {
			s.Line("get_viewport().get_camera_3d().add_child(%s)", s.Variable)
		} else {
			s.Line("add_child(%s)", s.Variable)
		}
		snippets = append(snippets, s.String())
	}
	s := stage.Statements{Variable: "environment"}
	s.Line("var environment := Environment.new()")
	s.Set("ambient_light_source", "Environment.AMBIENT_SOURCE_COLOR")
	setAmbient(&s, rig.Ambient)
	s.Line("get_viewport().find_world_3d().environment = environment")
	return append(snippets, s.String())
}
