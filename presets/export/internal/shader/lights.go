package shader

import (
	"cmp"
	"slices"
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

// Vector is the code for one of the light's directions in the world.
func (l Light) Vector(key string) string {
	if l.Anchor == presets.CameraAnchor {
		return "fromEye(viewer, " + l.Name + "_" + key + ")"
	}
	return l.Name + "_" + key
}

// HasAreaLight tells whether area.glsl is needed.
func (p *Program) HasAreaLight() bool {
	return slices.ContainsFunc(p.Lights, func(l Light) bool { return l.Type.HasSize() })
}

func (p *Program) placeLights(b *bundle.Bundle) {
	var names code.Names
	var pictures []*scene.Environment
	for _, placed := range p.scene.Lights() {
		light := Light{Light: placed}
		if light.Type.HasImage() {
			if light.Picture, pictures = placePicture(pictures, light.Environment); light.Picture < 0 && light.Environment != nil {
				b.Lose("%s gives only its ambient light, because the shader can hold no more than %d environment pictures.", b.Light(light.Index), MaxPictures)
			}
		}
		light.Name = names.Identifier("light", cmp.Or(light.Name, string(light.Type)))
		light.settings = grouped(light.Name, p.lightSettings(placed))
		for i := range light.settings {
			light.settings[i].Name = light.Name + "_" + light.settings[i].Name
		}
		p.Lights = append(p.Lights, light)
	}
	if len(pictures) > 0 {
		type key struct {
			pictures    [MaxPictures]*scene.Environment
			count       int
			topRowFirst bool
		}
		k := key{count: p.levelCount(pictures[0].Filtered()), topRowFirst: p.TopRowFirst}
		copy(k.pictures[:], pictures)
		p.Atlas = bundle.Cached(b, k, func() *Atlas { return NewAtlas(pictures, k.count, k.topRowFirst) })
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

	settings := []Setting{triple("ambient", l.Ambient), triple("diffuse", l.Diffuse)}
	if l.Type != presets.Hemisphere { // which makes no highlight
		settings = append(settings, triple("specular", l.Specular))
	}
	settings = append(settings, numbers("intensity", l.Intensity))
	if l.Type.HasPosition() {
		a := l.Attenuation
		settings = append(settings, vector("position", frame.Point(l.At)))
		if a.Model.HasPolynomial() {
			settings = append(settings, numbers("attenuation", a.Constant, a.Linear, a.Quadratic))
		}
		if a.Model != presets.Polynomial {
			settings = append(settings, numbers("radius", a.Radius))
		}
	}
	if l.Type.HasDirection() {
		settings = append(settings, direction("direction", l.Toward))
	}
	switch {
	case l.Type == presets.Hemisphere:
		settings = append(settings, triple("groundColor", l.GroundColor))
	case l.Type.HasCone():
		settings = append(settings, numbers("cutoff", l.Cutoff), numbers("softness", l.Softness), numbers("exponent", l.Exponent))
	case l.Type.HasSize():
		settings = append(settings, numbers("size", l.Size[:]...), direction("across", l.Across))
	case l.Type.HasImage():
		axes := l.PictureFromWorld().Inverse()
		settings = append(settings, direction("right", axes.Column(0)), direction("up", axes.Column(1)), direction("back", axes.Column(2)))
	}
	return settings
}
