package gltf

import (
	"math"

	"phonglab/internal/geom"
	"phonglab/internal/srgb"
	"phonglab/presets"
	"phonglab/presets/export/internal/fit"
)

// dielectric models glTF's material with no metal and with KHR_materials_specular, as three.js draws it.
// Specular is the reflectance at normal incidence, F90 the specularFactor, and Ambient what scene.glb adds to the emissive colour.
type dielectric struct{}

func (dielectric) Traits() fit.Traits {
	return fit.Traits{Name: "glTF", Space: presets.Linear, VertexSpace: presets.Linear, Show: srgb.Encode, AmbientColor: true, ShininessMap: true}
}

func (dielectric) Material(k *fit.Parameters, guess fit.InitialGuess) fit.Material {
	m := fit.Material{
		Ambient: k.Color(guess.Shadowed, 3, fit.NoCeiling), Diffuse: guess.TunedDiffuse(k, 1), Specular: k.Color(guess.F0(), 5, 0.9),
		Emissive: guess.Emissive, Exponent: guess.TunedExponent(k),
	}
	if m.Specular.Max() > 0 {
		m.F90 = k.Between(m.Specular.Max(), 0.5, 1)
	}
	return m
}

func (dielectric) Falloff(k *fit.Parameters, s *fit.Source) fit.Falloff {
	f := fit.Falloff{Decay: 2, Range: s.TunedRange(k)}
	if s.Light.Type.HasCone() {
		f.Angle, f.Edge = s.TunedAngle(k), s.TunedPenumbra(k)
	}
	return f
}

func (dielectric) Attenuation(f fit.Falloff, distance, cos float64) float64 {
	return f.Window(distance) * f.Penumbra(cos) / max(distance*distance, 0.01)
}

func (dielectric) Lobes(exponent float64, a fit.Angles) fit.Lobes {
	alpha := math.Pow(roughness(exponent), 2)
	masked := func(cos float64) float64 { return math.Sqrt(alpha*alpha + (1-alpha*alpha)*cos*cos) }
	visible := 0.5 / max(a.NL*masked(a.NV)+a.NV*masked(a.NL), 1e-6) // Smith's, height-correlated
	return fit.Lobes{Diffuse: a.NL, Specular: a.NL * a.GGX(alpha) * visible, Fresnel: a.Schlick()}
}

func roughness(exponent float64) float64 { return geom.Clamp(fit.Roughness(exponent), 0.05, 1) }

func (dielectric) Shade(m *fit.Material, at *fit.Surface, light *fit.IncomingLight) fit.Color {
	f0 := m.Specular.Mul(at.Specular)
	color := light.Reflected(f0, m.F90)
	// three.js gives back the light that bounces more than once on a rough surface. This is near to its table.
	bounced := 2.6 / (m.Exponent*at.Shininess + 2)
	for c, f0 := range f0 {
		color[c] *= 1 + f0*bounced
		entering := light.Diffuse[c]*(1-f0) - light.FresnelDiffuse[c]*(m.F90-f0)
		color[c] += entering*m.Diffuse[c]*at.Diffuse[c] + m.Ambient[c]*at.DiffuseMap[c] + m.Emissive[c]*at.Emissive[c]
	}
	return color
}
