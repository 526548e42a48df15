package godot

import (
	"strings"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/export/internal/stage"
)

const lightsScene = "lights.tscn"

// rig is the scene of lights while it is being written.
type rig struct {
	file
	export      *export
	names       code.Names
	onCamera    bool // the node that follows the camera has been written
	directional int
}

const cameraNode = "OnCamera"

// newRig starts the scene of lights, with its root as the current node. A preset without lights has the studio rig in
// its demonstration only, so a bare export of it gets nil.
func (e *export) newRig(ambient presets.Color, s *sky, groups ...string) *rig {
	environment := support + "environment.tres"
	switch {
	case e.HasLights() || e.keepsDefaults():
		e.lights = lightsScene
	case e.Bare:
		return nil
	default:
		e.lights, environment = scenery+lightsScene, scenery+"studio.environment.tres"
	}
	r := &rig{file: file{name: e.lights}, export: e}
	r.names.File(cameraNode, "")
	r.node("Lights", "Node3D", "", groups...)
	r.Set("script", r.external("Script", e.addSupport("lights.gd")))
	r.Set("environment", r.external("Environment", e.addEnvironment(environment, ambient, s)))
	return r
}

// parent gives the path of the node that a light hangs from, and adds the camera's when it is first needed.
func (r *rig) parent(onCamera bool) string {
	if !onCamera {
		return "."
	}
	if !r.onCamera {
		r.node(cameraNode, "Node3D", ".")
		r.Set("transform", transform(r.export.stage.Camera().Matrix))
		r.Set("metadata/phonglab_on_camera", "true")
		r.onCamera = true
	}
	return cameraNode
}

// light starts a light's node. pose is in the parent's frame.
func (r *rig) light(name, parent string, l engineLight, pose geom.Mat, groups ...string) {
	r.node(name, l.class, parent, groups...)
	r.Set("transform", transform(pose))
	r.Set("metadata/phonglab_id", r.export.id(r.name+"/"+name))
	l.set(&r.Statements, r.export.stage)
	if r.export.lightCount++; l.class == directionalLight {
		r.directional++
	}
}

// standsFor marks the current light as that of the game's which it came from, if any.
func (r *rig) standsFor(gameLight string) {
	r.SetIf(gameLight != "", "metadata/phonglab_game_light", quote(gameLight))
}

func (r *rig) finish() {
	const maxDirectional, maxPerObject = 8, 8
	e := r.export
	if r.directional > maxDirectional {
		e.Lose("The scene has %d directional lights, but Godot draws only %d of them.", r.directional, maxDirectional)
	}
	if others := e.lightCount - r.directional; others > maxPerObject && e.Bare && compatibility(e.Bundle) {
		e.Lose("The rig has %d omni and spot lights, and by default the Compatibility renderer puts only %d of each on a mesh. "+
			"Raise rendering/limits/opengl/max_lights_per_object in the project's settings.", others, maxPerObject)
	}
	if lights := e.GameLights(); len(lights) > 0 {
		r.node(r.names.File("GameLights", ""), "Node", ".")
		r.Set("script", r.external("Script", e.addSupport("game_lights.gd")))
		for i, identity := range lights {
			lights[i] = quote(identity)
		}
		r.Set("game_lights", "PackedStringArray("+strings.Join(lights, ", ")+")")
	}
	e.addResource(r.name, r.asScene())
}

const omniLight, spotLight, directionalLight = "OmniLight3D", "SpotLight3D", "DirectionalLight3D"

var lightClasses = map[presets.LightType]string{
	presets.Point: omniLight, presets.Spot: spotLight, presets.Area: spotLight, presets.Directional: directionalLight,
}

// engineLight is the numbers of one of Godot's lights.
type engineLight struct {
	class        string
	color        presets.Color // linear, with its energy
	specular     float64       // the highlight's strength, against the colour's
	shadows      bool
	reach, decay float64
	angle, edge  float64 // a spot's half angle in radians, and the exponent with which it fades towards that
}

// colorAndEnergy are as they are written.
func (l engineLight) colorAndEnergy() (shown, energy string) {
	hue, strength := stage.Split(l.color)
	return color(hue.Convert(presets.Linear, presets.Direct), 1), short(strength)
}

// set serves a scene and a script alike.
func (l engineLight) set(s *stage.Statements, st *stage.Stage) {
	shown, energy := l.colorAndEnergy()
	s.Set("light_color", shown)
	s.Set("light_energy", energy)
	if l.class != directionalLight {
		l.specular /= 2 // the renderer doubles it
	}
	s.Set("light_specular", short(l.specular))
	s.SetIf(l.shadows, "shadow_enabled", "true")
	switch l.class {
	case omniLight:
		s.Set("omni_range", short(l.reach))
		s.Set("omni_attenuation", short(l.decay))
	case spotLight:
		s.Set("spot_range", short(l.reach))
		s.Set("spot_attenuation", short(l.decay))
		s.Set("spot_angle", short(geom.Degrees(l.angle)))
		s.Set("spot_angle_attenuation", short(1/l.edge))
	default:
		center, radius := st.Bounds()
		s.SetIf(l.shadows, "directional_shadow_max_distance", short(st.View().Eye.Sub(center).Len()+50*radius))
	}
}
