package gltf

import (
	"math"

	"phonglab/internal/geom"
	"phonglab/internal/srgb"
	"phonglab/presets"
	"phonglab/presets/export/internal/fit"
)

// pbr models glTF's material with KHR_materials_specular, as three.js draws it. Diffuse is the base colour. Specular
// is the F0 of the share that is not metal, F90 its specularFactor, and Ambient what scene.glb adds to the emissive colour.
type pbr struct{ reader }

const dielectricF0 = 0.04 // the reflectance that specularColorFactor multiplies

func (pbr) Traits() fit.Traits {
	return fit.Traits{
		Name: "glTF", Space: presets.Linear, VertexSpace: presets.Linear, Show: srgb.Encode, AmbientColor: true, ShininessMap: true,
		KeepsOpacity: true, TurnsBackFaces: true,
	}
}

func (p pbr) Material(k *fit.Parameters, guess fit.InitialGuess) fit.Material {
	m := fit.Material{Ambient: k.Color(guess.Shadowed, 3, fit.NoCeiling), Diffuse: guess.TunedDiffuse(k, 1), Emissive: guess.Emissive}
	if p.ignoresSpecular {
		m.Specular, m.F90 = fit.Color{dielectricF0, dielectricF0, dielectricF0}, 1
	} else if m.Specular = k.Color(guess.F0(), 5, 0.9); m.Specular.Max() > 0 {
		m.F90 = k.Between(m.Specular.Max(), 0.5, 1)
	}
	switch {
	case guess.IsMetal() && !guess.MaterialOnly && !guess.Surrounded:
		makeMetallicHighlight(&m, k, guess)
		m.Exponent = guess.TunedExponent(k)
	case guess.IsMetal():
		makeMetal(&m, k, guess)
		m.Exponent = k.Near(guess.Exponent, 8, fit.NoCeiling) // a narrower highlight makes up for a metal's high F0
	case guess.Specular.Max() == 0:
		m.Exponent = 0 // a roughness of 1
	default:
		m.Exponent = guess.TunedExponent(k)
	}
	return m
}

func (pbr) Falloff(k *fit.Parameters, s *fit.Source) fit.Falloff {
	f := fit.Falloff{Decay: 2, Range: s.TunedRange(k)}
	if s.Light.Type.HasCone() {
		f.Angle, f.Edge = s.TunedAngle(k), s.TunedPenumbra(k)
	}
	return s.SetBack(k, f)
}

func (pbr) Attenuation(f fit.Falloff, distance, cos float64) float64 {
	return f.Window(distance) * f.Penumbra(cos) / max(distance*distance, 0.01)
}

func (pbr) Lobes(exponent float64, a fit.Angles) fit.Lobes {
	alpha := math.Pow(roughness(exponent), 2)
	masked := func(cos float64) float64 { return math.Sqrt(alpha*alpha + (1-alpha*alpha)*cos*cos) }
	visible := 0.5 / max(a.NL*masked(a.NV)+a.NV*masked(a.NL), 1e-6) // Smith's, height-correlated
	return fit.Lobes{Diffuse: a.NL, Specular: a.NL * a.GGX(alpha) * visible, Fresnel: a.Schlick()}
}

func roughness(exponent float64) float64 { return geom.Clamp(fit.Roughness(exponent), 0.05, 1) }

func (p pbr) Shade(m *fit.Material, at *fit.Surface, light *fit.IncomingLight) fit.Color {
	base, dielectric := m.Diffuse.Mul(at.Diffuse), m.Specular
	if !p.ignoresSpecular {
		dielectric = dielectric.Mul(at.Specular)
	}
	f0 := dielectric.Scale(1 - m.Metallic).Add(base.Scale(m.Metallic))
	color := light.Reflected(f0, m.F90+(1-m.F90)*m.Metallic)
	// three.js gives back the light that bounces more than once on a rough surface. This is near to its table.
	bounced := 2.6 / (m.Exponent*at.Shininess + 2)
	for c := range color {
		color[c] *= 1 + f0[c]*bounced
		entering := light.Diffuse[c]*(1-dielectric[c]) - light.FresnelDiffuse[c]*(m.F90-dielectric[c])
		color[c] += entering*base[c]*(1-m.Metallic) + m.Ambient[c]*at.DiffuseMap[c] + m.Emissive[c]*at.Emissive[c]
	}
	return color
}
