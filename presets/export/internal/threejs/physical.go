package threejs

import (
	"math"

	"phonglab/internal/geom"
	"phonglab/presets/export/internal/fit"
)

// physical models MeshPhysicalMaterial with no metalness, which reflects the scene's environment. Its lights are phong's.
type physical struct{ phong }

func (p physical) Traits() fit.Traits {
	traits := p.phong.Traits()
	traits.ShininessMap, traits.Environment = true, &fit.EnvironmentTraits{Diffuse: true, Sky: true}
	return traits
}

func (physical) Material(params *fit.Parameters, guess fit.InitialGuess) fit.Material {
	m := fit.Material{Diffuse: guess.TunedDiffuse(params, 1), Specular: guess.TunedF0(params, 0.98), Emissive: guess.Emissive, Exponent: guess.TunedExponent(params)}
	if m.Specular.Max() > 0 {
		m.F90 = params.Between(m.Specular.Max(), 0.5, 1)
	}
	return m
}

func roughness(exponent float64) float64 { return geom.Clamp(fit.Roughness(exponent), 0.045, 1) }

func (physical) Lobes(exponent float64, a fit.Angles) fit.Lobes {
	alpha := math.Pow(roughness(exponent), 2)
	masked := func(cos float64) float64 { return math.Sqrt(alpha*alpha + (1-alpha*alpha)*cos*cos) }
	visible := 0.5 / max(a.NL*masked(a.NV)+a.NV*masked(a.NL), 1e-6) // Smith's, height-correlated
	return fit.Lobes{Diffuse: a.NL, Specular: a.NL * a.GGX(alpha) * visible, Fresnel: a.Schlick()}
}

// splitSum stands in for three.js's table of a surface's reflectance under uniform light, which is F0 · scale + F90 · bias.
// The constants are a least-squares fit to that table, and keep within 0.05 of it except at grazing angles.
func splitSum(roughness, nv float64) (scale, bias float64) {
	x := 1 - geom.Clamp(nv, 0, 1)
	total := 1 - 0.72*roughness*roughness*math.Sqrt(roughness)*(1-0.9*math.Pow(x, 2.4)) - 0.48*math.Pow(x, 2.3)*roughness*(1-roughness)
	bias = total * x * x * x * x * x / (1 + 44*roughness*roughness*roughness*math.Pow(x, 5.4))
	return total - bias, bias
}

// Shade follows three.js, which gives back the light that scatters more than once (Fdez-Agüera, 2019).
func (physical) Shade(m *fit.Material, at *fit.Surface, light *fit.IncomingLight) fit.Color {
	f0 := m.Specular.Mul(at.Specular)
	color := light.Reflected(f0, m.F90)
	scale, bias := splitSum(roughness(m.Exponent*at.Shininess), light.NV)
	lost := 1 - scale - bias
	for c, f0 := range f0 {
		var single, multiple float64
		if m.F90 > 0 { // else the material is a MeshLambertMaterial
			mean := f0 + (1-f0)/21
			single = f0*scale + m.F90*bias
			multiple = single * mean / (1 - lost*mean) * lost
		}
		entering := light.Diffuse[c]*(1-f0) - light.FresnelDiffuse[c]*(m.F90-f0) + (light.Ambient[c]+light.Irradiance[c])*(1-single-multiple)
		color[c] = color[c]*(1+f0*lost/(1-lost)) + light.Radiance[c]*single + light.Irradiance[c]*multiple +
			entering*m.Diffuse[c]*at.Diffuse[c] + m.Emissive[c]*at.Emissive[c]
	}
	return color
}
