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

// addLights writes the scene of lights, and tells whether the camera carries any.
func addLights(b *bundle.Bundle, path string, st *stage.Stage, rig *fit.Rig) (onCamera bool) {
	const mostSuns = 8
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
	suns := 0
	for _, lamp := range rig.Lights {
		parent := "."
		if lamp.OnCamera {
			parent = cameraLights
		}
		f.node(names.File(lamp.Light.Name, "light"), lightTypes[lamp.Light.Type], parent)
		f.Set("transform", transform(st.Light(lamp.Source)))
		setLight(&f.Statements, st, lamp)
		if lamp.Light.Type == presets.Directional {
			suns++
		}
		if lamp.Light.Shadows {
			b.Lose("%s: the Compatibility renderer adds a light with shadows in sRGB, and the fit allows for that. It is dimmer in Forward+.", b.Light(lamp.Index))
		}
	}
	if suns > mostSuns {
		b.Lose("The scene has %d directional lights, and Godot draws only %d.", suns, mostSuns)
	}
	b.AddText(path, f.scene())
	return onCamera
}

func setLight(s *stage.Statements, st *stage.Stage, lamp fit.Light) {
	hue, energy := stage.Split(lamp.Diffuse)
	s.Set("light_color", color(hue.Convert(presets.Linear, presets.Direct), 1))
	s.Set("light_energy", short(energy))
	specular := lamp.Specular.Max() / max(energy, 1e-12)
	if lamp.Light.Type != presets.Directional {
		specular /= 2 // the renderer doubles it
	}
	s.Set("light_specular", short(specular))
	s.SetIf(lamp.Light.Shadows, "shadow_enabled", "true")
	switch lamp.Light.Type {
	case presets.Point:
		s.Set("omni_range", short(lamp.Range))
		s.Set("omni_attenuation", short(lamp.Decay))
	case presets.Spot:
		s.Set("spot_range", short(lamp.Range))
		s.Set("spot_attenuation", short(lamp.Decay))
		s.Set("spot_angle", short(geom.Degrees(lamp.Angle)))
		s.Set("spot_angle_attenuation", short(1/lamp.Edge))
	default:
		center, radius := st.Bounds()
		s.SetIf(lamp.Light.Shadows, "directional_shadow_max_distance", short(st.View().Eye.Sub(center).Len()+10*radius))
	}
}

// lightSnippets are for a Node3D's _ready.
func lightSnippets(st *stage.Stage, rig *fit.Rig, variables *code.Names) (snippets []string) {
	for _, lamp := range rig.Lights {
		s := stage.Statements{Variable: variables.Identifier("light", lamp.Light.Name)}
		m := st.Light(lamp.Source).Matrix
		s.Line("var %s := %s.new()", s.Variable, lightTypes[lamp.Light.Type])
		s.Set("position", "Vector3("+stage.List(m.Column(3))+")")
		s.SetIf(lamp.Light.Type != presets.Point, "basis", "Basis.looking_at(Vector3("+stage.List(lamp.Toward)+"), Vector3("+stage.List(m.Column(1))+"))")
		setLight(&s, st, lamp)
		if lamp.OnCamera {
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
