package godot

import (
	"image"

	"phonglab/presets"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
	"phonglab/presets/export/internal/fit"
	"phonglab/presets/export/internal/lit"
	"phonglab/presets/export/internal/stage"
)

func (e *export) addFittedLights(fitted *fit.Rig) {
	r := e.newRig(fitted.Ambient, e.fittedSky(fitted.Environment))
	if r == nil {
		return
	}
	for _, light := range fitted.Lights {
		r.light(r.names.File(light.Light.Name, "light"), r.parent(light.OnCamera), fittedLight(light), e.stage.PlaceLight(light.Source).Matrix)
		r.standsFor(e.GameLight(light.Index, light.Light.Type))
		if light.Light.Shadows && e.Project.Renderer == "" {
			e.Lose("%s: it casts shadows, and its brightness is fitted for the Compatibility renderer. It will look dimmer in Forward+. "+
				"Export into your project's folder to fit it for that project's renderer.", e.Light(light.Index))
		}
	}
	r.finish()
}

func fittedLight(l fit.Light) engineLight {
	return engineLight{
		class: lightClasses[l.Light.Type], color: l.Diffuse, specular: l.Specular.Max() / max(l.Diffuse.Max(), 1e-12), shadows: l.Light.Shadows,
		reach: l.Range, decay: l.Decay, angle: l.Angle, edge: l.Edge,
	}
}

func (e *export) fittedSky(environment *fit.Environment) *sky {
	if environment == nil {
		return nil
	}
	white := presets.Color{1, 1, 1}
	s := &sky{gain: environment.Diffuse, reflectivity: &environment.Reflectivity}
	s.light = bundle.Cached(e.Bundle, environment.Key, func() rgbm { return encodeRGBM(environment.Picture(white, skyWidth)) })
	if environment.Sky {
		width := min(e.Scene.Light(environment.Index).Environment.Picture.Width, backdropWidth)
		s.backdrop = bundle.Cached(e.Bundle, environment.Key, func() *image.NRGBA {
			return lit.SkyTexture(environment.Picture(white, width), presets.Linear).Pixels
		})
	}
	return s
}

// lightSnippets make the same lights in a script. A sky needs the rig's own script, so then they load the scene.
func (e *export) lightSnippets(fitted *fit.Rig, variables *code.Names) (snippets []string) {
	if fitted.Environment != nil {
		return []string{e.instantiateLights()}
	}
	for _, light := range fitted.Lights {
		s := stage.Statements{Variable: variables.Identifier("light", light.Light.Name)}
		m, own := e.stage.PlaceLight(light.Source).Matrix, fittedLight(light)
		s.Line("var %s := %s.new()", s.Variable, own.class)
		s.Set("position", "Vector3("+stage.List(m.Column(3))+")")
		s.SetIf(light.Light.Type.HasDirection(), "basis", "Basis.looking_at(Vector3("+stage.List(light.Toward)+"), Vector3("+stage.List(m.Column(1))+"))")
		own.set(&s, e.stage)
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
	setAmbient(&s, fitted.Ambient)
	s.Line("get_world_3d().fallback_environment = environment # a WorldEnvironment takes precedence")
	return append(snippets, s.String())
}
