package threejs

import (
	"math"

	"phonglab/internal/srgb"
	"phonglab/presets"
	"phonglab/presets/export/internal/fit"
)

// phong models MeshPhongMaterial, and MeshLambertMaterial for a material with no highlight.
type phong struct{}

func (phong) Traits() fit.Traits {
	return fit.Traits{
		Name: "three.js", Space: presets.Linear, VertexSpace: presets.Linear, Show: srgb.Encode, Shadows: true, ScriptAmbientColor: true,
		Environment: &fit.EnvironmentTraits{Diffuse: true, Highlights: fit.ScaledHighlights, Sky: true, Exponent: reflectionExponent},
	}
}

func (phong) Material(params *fit.Parameters, guess fit.InitialGuess) fit.Material {
	m := fit.Material{Diffuse: guess.TunedDiffuse(params, 1), Specular: params.Color(guess.F0().Scale(1.5), 12, 1), Emissive: guess.Emissive, Exponent: guess.TunedExponent(params)}
	if m.Specular.Max() > 0 {
		m.F90 = 1
	}
	if m.Ambient = m.Diffuse; guess.MaterialOnly {
		m.Ambient = guess.TunedAmbient(params)
	}
	if guess.Reflects {
		m.Reflectivity = params.Color(guess.Specular, 4, fit.NoCeiling)
	}
	return m
}

func (phong) Falloff(params *fit.Parameters, s *fit.Source) fit.Falloff {
	f := fit.Falloff{Decay: s.TunedDecay(params), Range: s.TunedRange(params)}
	if s.Light.Type.HasCone() {
		f.Angle, f.Edge = s.TunedAngle(params), s.TunedPenumbra(params)
	}
	return f
}

func (phong) Attenuation(f fit.Falloff, distance, cos float64) float64 {
	return f.Window(distance) * f.Penumbra(cos) / max(math.Pow(distance, f.Decay), 0.01)
}

func (phong) Lobes(exponent float64, a fit.Angles) fit.Lobes {
	return fit.Lobes{Diffuse: a.NL, Specular: a.NL * (exponent + 2) / 8 * math.Pow(a.NH, exponent), Fresnel: a.Schlick()}
}

func (phong) Shade(m *fit.Material, at *fit.Surface, light *fit.IncomingLight) fit.Color {
	diffuse := light.Diffuse.Add(light.Irradiance).Mul(m.Diffuse).Add(light.Ambient.Mul(m.Ambient)).Mul(at.Diffuse)
	specular := light.Reflected(m.Specular, m.F90).Add(light.Radiance.Mul(m.Reflectivity))
	return diffuse.Add(specular.Scale(luminance(at.Specular))).Add(m.Emissive.Mul(at.Emissive))
}

// luminance is all that a specular map can hold.
func luminance(linear fit.Color) float64 {
	return 0.2126*linear[0] + 0.7152*linear[1] + 0.0722*linear[2]
}
