package opengl

import (
	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/standin"
	"phonglab/presets/scene"
)

// The limits that every OpenGL has.
const (
	maxLights   = 8
	maxExponent = 128
)

// reduce gives the nearest scene that the fixed-function pipeline can express, and names each difference.
func reduce(b *bundle.Bundle) *scene.Scene {
	p := b.Scene.Preset.Clone()
	b.DropShadows(p, "fixed-function OpenGL has none")
	b.DropSky(p)
	b.DropGround(p)
	b.FreezeLights(true)
	simplified := b.Scene.With(p).At(0)
	reduceShading(b, simplified)
	reduceMaterials(b, simplified)
	reduceLights(b, p)
	return simplified
}

func reduceShading(b *bundle.Bundle, simplified *scene.Scene) {
	shading := &simplified.Preset.Shading
	if shading.Specular == presets.Phong {
		b.Lose("OpenGL has only Blinn's highlight. The shininess is unchanged, so highlights look about twice as wide as in PhongLab.")
	}
	if shading.Interpolation == presets.PerPixel {
		b.Lose("OpenGL lights each vertex instead of each pixel, so a coarse mesh blurs highlights and the edges of spot lights.")
		shading.Interpolation = presets.Gouraud
	}
	if simplified.Preset.ColorSpace == presets.Linear {
		b.Lose("The colours are linear, and are right only in an sRGB framebuffer; phonglab_lights enables GL_FRAMEBUFFER_SRGB.")
	}
	shading.Specular, shading.AttenuateAmbient = presets.Blinn, true
}

func reduceMaterials(b *bundle.Bundle, simplified *scene.Scene) {
	simplified.Textures = make([]scene.Textures, len(b.Scene.Textures))
	for i, maps := range b.Scene.Textures {
		m := &simplified.Preset.Materials[i]
		if simplified.Textures[i].Diffuse = maps.Diffuse; maps != simplified.Textures[i] {
			b.Lose("%s loses all of its maps except the diffuse map.", b.Material(i))
		}
		if maps.Diffuse != nil && m.Emissive.Max() > 0 {
			b.Lose("%s has an emissive colour, which OpenGL multiplies by the diffuse map too.", b.Material(i))
		}
		if m.Shininess > maxExponent {
			b.Lose("%s has its shininess lowered to %d, the most that OpenGL takes.", b.Material(i), maxExponent)
		}
		if m.VertexColors {
			b.Lose("%s loses its vertex colours: OpenGL can replace a material's colour with them, but not multiply it.", b.Material(i))
		}
		m.Shininess, m.VertexColors = min(m.Shininess, maxExponent), false
	}
}

func reduceLights(b *bundle.Bundle, p *presets.Preset) {
	var environments []scene.Light
	p.Lights = nil
	shift := func(l *scene.Light) {
		p.Shading.GlobalAmbient, l.Ambient = p.Shading.GlobalAmbient.Add(l.Ambient.Scale(l.Intensity)), presets.Color{}
	}
	for _, l := range b.Scene.Lights() {
		l = standin.Environment(l)
		switch {
		case l.Type.HasImage():
			shift(&l)
			environments = append(environments, l)
			continue
		case len(p.Lights) == maxLights:
			b.Lose("%s is left out, because OpenGL has only %d lights.", b.Light(l.Index), maxLights)
			continue
		case l.Ambient.Max() > 0 && fadesOnlyInOpenGL(&l, b.Scene.Preset.Shading):
			b.Lose("%s has its ambient colour moved to the global ambient, where OpenGL does not fade it.", b.Light(l.Index))
			shift(&l)
		}
		p.Lights = append(p.Lights, reduceLight(b, l))
	}
	for i, l := range environments {
		suns := standin.Suns(&l, (maxLights-len(p.Lights))/(len(environments)-i), presets.Color{})
		const loss = "%s is of the type %s, which OpenGL lacks. It is replaced by %d directional lights, so surfaces reflect no picture."
		b.Lose(loss, b.Light(l.Index), b.Scene.Preset.Lights[l.Index].Type, len(suns))
		for _, sun := range suns {
			l.Toward = sun.Toward
			light := placed(b.Scene, l)
			light.Type, light.Diffuse, light.Specular = presets.Directional, l.Diffuse.Mul(sun.Color), l.Specular.Mul(sun.Color)
			p.Lights = append(p.Lights, light)
		}
	}
}

func fadesOnlyInOpenGL(l *scene.Light, shading presets.Shading) bool {
	fades := l.Type == presets.Spot || (l.Type == presets.Point && (!standin.Steady(l.Attenuation) || l.Attenuation.Constant != 1))
	return l.Type == presets.Area || (fades && !shading.AttenuateAmbient)
}

// placed keeps a light's own numbers where OpenGL can take them, and else fixes it where it now is.
func placed(s *scene.Scene, l scene.Light) presets.Light {
	light := l.Light
	light.Orbit, light.Shadows = 0, false
	if l.Anchor != presets.ObjectAnchor && l.Orbit*s.Time == 0 && !l.Type.HasImage() {
		return light
	}
	if light.Anchor == presets.ObjectAnchor {
		light.Anchor = presets.WorldAnchor
	}
	frame := s.WorldFromAnchor(light.Anchor).Inverse()
	light.Position, light.Direction = frame.Point(l.At).Array(), frame.Direction(l.Toward).Array()
	return light
}

func reduceLight(b *bundle.Bundle, l scene.Light) presets.Light {
	light, name := placed(b.Scene, l), b.Light(l.Index)
	if l.Type == presets.Area {
		b.Lose("%s is an area light, which OpenGL lacks. It is replaced by a wide spot light at its centre, so its highlight is smaller.", name)
		light.Type, light.Cutoff, light.Exponent, light.Softness = presets.Spot, 90, 1, 0
	}
	if l.Type.HasCone() && l.Softness > 0 {
		b.Lose("%s has a hard edge: OpenGL's cones have no softness.", name)
	}
	if l.Type.HasCone() && l.Exponent > maxExponent {
		b.Lose("%s has its exponent lowered to %d, the most that OpenGL takes.", name, maxExponent)
	}
	light.Softness, light.Exponent = 0, min(light.Exponent, maxExponent)
	if l.Type.HasAttenuation() && l.Attenuation.Model != presets.Polynomial {
		b.Lose("%s has %s attenuation, which OpenGL lacks. It is replaced by a polynomial that matches it near the object.", name, l.Attenuation.Model)
		light.Attenuation = fitPolynomial(b.Scene, &l)
	}
	return light
}

func fitPolynomial(s *scene.Scene, l *scene.Light) presets.Attenuation {
	shares := func(a, b float64) geom.Vec { return geom.V(1-a, a*(1-b), a*b) }
	fit := standin.FitFalloff(s, l, func(a, b, x float64) float64 { return 1 / shares(a, b).Dot(geom.V(1, x, x*x)) })
	k := shares(fit.A, fit.B).Scale(1 / max(fit.Gain, 1e-6)) // the floor is for a light that reaches nothing
	return presets.Attenuation{Model: presets.Polynomial, Constant: k.X, Linear: k.Y / fit.Unit, Quadratic: k.Z / (fit.Unit * fit.Unit)}
}
