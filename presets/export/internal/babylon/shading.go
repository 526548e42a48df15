package babylon

import (
	"math"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/export/internal/fit"
)

// standard models StandardMaterial, with useEmissiveAsIllumination.
type standard struct{}

func (standard) Traits() fit.Traits {
	return fit.Traits{
		Name: "Babylon.js", Space: presets.Direct, VertexSpace: presets.Direct, Show: func(x float64) float64 { return x },
		Highlights: fit.ColoredHighlights, AmbientColor: true, ShininessMap: true, Shadows: true,
		Environment: &fit.EnvironmentTraits{Exponent: nearestReflectionExponent},
	}
}

func (standard) Material(k *fit.Parameters, guess fit.InitialGuess) fit.Material {
	return fit.Material{
		Ambient: k.Color(guess.Ambient, 2, max(1, guess.Ambient.Max())), Diffuse: guess.TunedDiffuse(k, max(1, guess.Diffuse.Max())),
		Specular: k.Color(guess.Specular, 3, max(1, guess.Specular.Max())), Emissive: k.Color(guess.Emissive, 30, guess.Emissive.Max()),
		Exponent: max(1, guess.TunedExponent(k)),
		Grazing:  fit.Grazing{Rim: k.Color(guess.Rim, 3, fit.NoCeiling), RimPower: guess.RimPower, Fresnel: guess.Fresnel},
	}
}

func (standard) Falloff(k *fit.Parameters, s *fit.Source) (f fit.Falloff) {
	if s.Slope() > 0 { // the usual range is that of the tangent
		f.Range = s.Distance * (1 + k.Near(1/s.Slope(), 4, fit.NoCeiling))
	}
	if !s.Light.Type.HasCone() {
		return f
	}
	if f.Angle, f.Edge = s.Cutoff(), s.ConvertedExponent(); s.Hard() {
		f.Edge = k.Near(f.Edge, 4, fit.NoCeiling)
	} else { // the edge is always hard, so a soft one is best hidden by the exponent
		f.Angle = k.Between(s.AngleAt(0.5), s.AngleAt(0.15), s.Cutoff())
		f.Edge = k.Near(max(f.Edge, math.Log(0.6)/math.Log(math.Cos(s.AngleAt(0.5)))), 4, fit.NoCeiling)
	}
	return f
}

func (standard) Attenuation(f fit.Falloff, distance, cos float64) float64 {
	attenuation := 1.0
	if f.Range > 0 {
		attenuation = max(0, 1-distance/f.Range)
	}
	if f.Angle > 0 {
		const blur = 0.02 // of the angle; the true edge is a step, which would give the fit no slope to follow
		attenuation *= math.Pow(max(cos, 0), f.Edge) * geom.Smoothstep(math.Cos(f.Angle*(1+blur)), math.Cos(f.Angle*(1-blur)), cos)
	}
	return attenuation
}

func (standard) Lobes(exponent float64, a fit.Angles) fit.Lobes {
	return fit.Lobes{Diffuse: a.NL, Specular: math.Pow(a.NH, max(1, exponent))}
}

func (standard) Shade(m *fit.Material, at *fit.Surface, light *fit.IncomingLight) fit.Color {
	emissive, reflectance := m.Emissive, m.Specular
	if m.Rim.Max() > 0 {
		emissive = emissiveFresnel(m).at(light.NV)
	}
	if m.Fresnel > 0 {
		reflectance = reflectionFresnel(m).at(light.NV)
	}
	color := light.Specular.Mul(m.Specular).Add(light.Radiance.Mul(reflectance)).Mul(at.Specular).Add(emissive.Mul(at.Emissive))
	for c := range color {
		color[c] += min(light.Diffuse[c]*m.Diffuse[c]+light.Ambient[c]*m.Ambient[c], 1) * at.Diffuse[c]
	}
	return color
}
