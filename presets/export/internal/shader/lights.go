package shader

import (
	"cmp"
	"strings"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/scene"
)

// Light is a light in the shader. Its uniforms' names start with Name.
type Light struct {
	scene.Light
	Name    string
	Picture int // an environment's place in the atlas

	settings []Setting
}

// Kind and Falloff name the constants of equation.glsl.
func (l Light) Kind() string { return strings.ToUpper(string(l.Type)) + "_LIGHT" }

func (l Light) Falloff() string {
	return strings.ToUpper(strings.ReplaceAll(string(l.Attenuation.Model), "-", "_"))
}

// Has tells whether the light's type has a field.
func (l Light) Has(key string) bool { return l.Uses(key) }

// Vector is the code for one of the lamp's directions in the world.
func (l Light) Vector(key string) string {
	if l.Anchor == presets.CameraAnchor {
		return "fromEye(viewer, " + l.Name + "_" + key + ")"
	}
	return l.Name + "_" + key
}

// HasAreaLight tells whether area.glsl is needed.
func (p *Program) HasAreaLight() bool {
	for _, lamp := range p.Lights {
		if lamp.Type == presets.Area {
			return true
		}
	}
	return false
}

func (p *Program) placeLights(b *bundle.Bundle) {
	var names code.Names
	var pictures []*scene.Environment
	for _, light := range p.scene.Lights() {
		lamp := Light{Light: light}
		if light.Type == presets.Environment {
			if lamp.Picture, pictures = placePicture(pictures, light.Environment); lamp.Picture < 0 && light.Environment != nil {
				b.Lose("%s gives only its ambient light: the shader holds %d environment pictures at most.", b.Light(light.Index), mostPictures)
			}
		}
		lamp.Name = names.Identifier("light", cmp.Or(light.Name, string(light.Type)))
		lamp.settings = grouped(lamp.Name, p.lightSettings(light))
		for i := range lamp.settings {
			lamp.settings[i].Name = lamp.Name + "_" + lamp.settings[i].Name
		}
		p.Lights = append(p.Lights, lamp)
	}
	if len(pictures) > 0 {
		p.Atlas = p.newAtlas(pictures)
	}
}

func (p *Program) lightSettings(l scene.Light) []Setting {
	// A light that the camera carries stays in eye space, which is right-handed in every engine.
	frame := geom.Identity()
	switch {
	case l.Anchor == presets.CameraAnchor:
		frame = p.scene.View().WorldFromEye().Inverse()
	case p.LeftHanded:
		frame = geom.Scaling(geom.V(1, 1, -1))
	}
	vector := func(name string, v geom.Vec) Setting { return triple(name, code.Tidy(v).Array()) }
	direction := func(name string, v geom.Vec) Setting { return vector(name, frame.Direction(v)) }

	settings := []Setting{
		triple("ambient", l.Ambient), triple("diffuse", l.Diffuse), triple("specular", l.Specular), numbers("intensity", l.Intensity),
	}
	if l.Uses("position") {
		fade := numbers("radius", l.Attenuation.Radius)
		if a := l.Attenuation; a.Model == presets.Polynomial {
			fade = numbers("attenuation", a.Constant, a.Linear, a.Quadratic)
		}
		settings = append(settings, vector("position", frame.Point(l.At)), fade)
	}
	if l.Uses("direction") {
		settings = append(settings, direction("direction", l.Toward))
	}
	switch l.Type {
	case presets.Spot:
		settings = append(settings, numbers("cutoff", l.Cutoff), numbers("softness", l.Softness), numbers("exponent", l.Exponent))
	case presets.Area:
		settings = append(settings, numbers("size", l.Size[:]...), direction("across", l.Across))
	case presets.Environment:
		axes := l.PictureFromWorld().Inverse()
		settings = append(settings, direction("right", axes.Column(0)), direction("up", axes.Column(1)), direction("back", axes.Column(2)))
	}
	return settings
}
