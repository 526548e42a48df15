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
	}
}

func (standard) Material(k *fit.Parameters, u fit.InitialGuess) fit.Material {
	return fit.Material{
		Ambient: k.Color(u.Ambient, 2, max(1, u.Ambient.Max())), Diffuse: u.TunedDiffuse(k, max(1, u.Diffuse.Max())),
		Specular: k.Color(u.Specular, 3, max(1, u.Specular.Max())), Emissive: k.Color(u.Emissive, 30, u.Emissive.Max()), Exponent: max(1, u.TunedExponent(k)),
	}
}

func (standard) Falloff(k *fit.Parameters, s *fit.Source) (f fit.Falloff) {
	if s.Slope() > 0 { // the usual range is that of the tangent
		f.Range = s.Distance * (1 + k.Near(1/s.Slope(), 4, fit.NoCeiling))
	}
	if s.Light.Type != presets.Spot {
		return f
	}
	if f.Angle, f.Edge = s.Cutoff(), s.UsualExponent(); s.Hard() {
		f.Edge = k.Near(f.Edge, 4, fit.NoCeiling)
	} else { // the edge is always hard, so a soft one is best hidden by the exponent
		f.Angle = k.Between(s.AngleAt(0.5), s.AngleAt(0.15), s.Cutoff())
		f.Edge = k.Near(max(f.Edge, math.Log(0.6)/math.Log(math.Cos(s.AngleAt(0.5)))), 4, fit.NoCeiling)
	}
	return f
}

func (standard) Attenuation(f fit.Falloff, distance, cos float64) float64 {
	reach := 1.0
	if f.Range > 0 {
		reach = max(0, 1-distance/f.Range)
	}
	if f.Angle > 0 {
		const blur = 0.02 // of the angle; the true edge is a step, which would give the fit no slope to follow
		reach *= math.Pow(max(cos, 0), f.Edge) * geom.Smoothstep(math.Cos(f.Angle*(1+blur)), math.Cos(f.Angle*(1-blur)), cos)
	}
	return reach
}

func (standard) Lobes(exponent float64, a fit.Angles) fit.Lobes {
	return fit.Lobes{Diffuse: a.NL, Specular: math.Pow(a.NH, max(1, exponent))}
}

func (standard) Shade(m *fit.Material, at *fit.Surface, light *fit.IncomingLight) fit.Color {
	color := light.Specular.Mul(m.Specular).Mul(at.Specular).Add(m.Emissive.Mul(at.Emissive))
	for c := range color {
		color[c] += min(light.Diffuse[c]*m.Diffuse[c]+light.Ambient[c]*m.Ambient[c], 1) * at.Diffuse[c]
	}
	return color
}
