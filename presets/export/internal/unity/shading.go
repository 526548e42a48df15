package unity

import (
	"math"

	"phonglab/internal/geom"
	"phonglab/internal/srgb"
	"phonglab/presets"
	"phonglab/presets/export/internal/fit"
)

// simpleLit models URP's Simple Lit shader in a Linear project: CalculateBlinnPhong in Lighting.hlsl, and the
// attenuation in RealtimeLights.hlsl. Its highlight is not normalised, and is not multiplied by n·l.
type simpleLit struct{}

func (simpleLit) Traits() fit.Traits {
	return fit.Traits{
		Name: "Unity", Space: presets.Linear, VertexSpace: presets.Linear, Show: srgb.Encode,
		ShininessMap: true, Shadows: true, LinearBlending: true,
	}
}

// A smoothness s from 0 to 1 gives the exponent 2^(10s + 1).
const leastExponent, greatestExponent = 2, 2048

func smoothness(exponent float64) float64 {
	return (math.Log2(geom.Clamp(exponent, leastExponent, greatestExponent)) - 1) / 10
}

func (simpleLit) Material(k *fit.Parameters, guess fit.InitialGuess) fit.Material {
	guess.Exponent = geom.Clamp(guess.Exponent, leastExponent, greatestExponent)
	return fit.Material{Diffuse: guess.TunedDiffuse(k, 1), Specular: k.Color(guess.Specular, 3, 1), Emissive: guess.Emissive, Exponent: guess.TunedExponent(k)}
}

func (simpleLit) Falloff(k *fit.Parameters, s *fit.Source) fit.Falloff {
	const farEnough = 10 // every light needs a range; at a tenth of it, the fade takes away 0.02%
	f := fit.Falloff{Decay: 2, Range: s.TunedRange(k)}
	if f.Range == 0 {
		f.Range = farEnough * s.Distance
	}
	if s.Light.Type.HasCone() {
		f.Angle, f.Edge = max(s.TunedAngle(k), geom.Radians(0.5)), s.TunedPenumbra(k) // Unity's narrowest cone is 1° across
	}
	return f
}

func (simpleLit) Attenuation(f fit.Falloff, distance, cos float64) float64 {
	const halfMin = 6.103515625e-5
	cone := 1.0
	if f.Angle > 0 {
		outer, inner := math.Cos(f.Angle), math.Cos(f.Angle*(1-f.Edge))
		cone = geom.Clamp((cos-outer)/max(inner-outer, 0.001), 0, 1)
	}
	return f.Window(distance) * cone * cone / max(distance*distance, halfMin)
}

func (simpleLit) Lobes(exponent float64, a fit.Angles) fit.Lobes {
	return fit.Lobes{Diffuse: a.NL, Specular: math.Pow(a.NH, geom.Clamp(exponent, leastExponent, greatestExponent))}
}

func (simpleLit) Shade(m *fit.Material, at *fit.Surface, light *fit.IncomingLight) fit.Color {
	diffuse := light.Diffuse.Add(light.Ambient).Mul(m.Diffuse).Mul(at.Diffuse)
	return diffuse.Add(light.Specular.Mul(m.Specular).Mul(at.Specular)).Add(m.Emissive.Mul(at.Emissive))
}
