package godot

import (
	"math"

	"phonglab/internal/geom"
	"phonglab/internal/srgb"
	"phonglab/presets"
	"phonglab/presets/export/internal/fit"
)

// standard models StandardMaterial3D with Lambert's diffuse term.
// Diffuse is the albedo, and Specular is the F0 of the non-metallic part.
type standard struct {
	compatibility bool // that renderer approximates the sRGB curve, and adds each light with shadows after encoding
}

const maxF0 = 0.16 // at metallic_specular 1

func (s standard) Traits() fit.Traits {
	show := srgb.Encode
	if s.compatibility {
		show = func(x float64) float64 { return max(0, 1.055*math.Pow(x, 1/2.4)-0.055) }
	}
	return fit.Traits{
		Name: "Godot", Space: presets.Linear, VertexSpace: presets.Direct, Show: show,
		Highlights: fit.ScaledHighlights, ShininessMap: true, TurnsBackFaces: true, ScriptAmbientColor: true, Shadows: true, ShadowsAddAsShown: s.compatibility, LinearBlending: !s.compatibility,
		Environment: &fit.EnvironmentTraits{
			Diffuse: true, Highlights: fit.SameHighlights, Sky: true,
			OneReflectance: true,
		},
	}
}

// decode is how the renderer reads a material's colours.
func (s standard) decode(x float64) float64 {
	if !s.compatibility {
		return srgb.Decode(x)
	}
	return x * (x*(x*0.305306011+0.682171111) + 0.012522878)
}

// encoded undoes it.
func (s standard) encoded(linear fit.Color) (shown fit.Color) {
	for c, value := range linear {
		if value <= 0 {
			continue
		}
		x := math.Sqrt(value)
		for range 12 { // Newton's method
			x -= (s.decode(x) - value) * 1e-6 / (s.decode(x+1e-6) - s.decode(x))
		}
		shown[c] = x
	}
	return shown
}

func (s standard) Material(k *fit.Parameters, guess fit.InitialGuess) fit.Material {
	// A sky is reflected with the full specular colour, which is far more than a narrow highlight needs. The fit starts
	// half way between the two. Godot accepts a metallic_specular above its slider's end, which such a reflection may need.
	leeway, ceiling := 1.0, maxF0
	if guess.Reflects {
		leeway = math.Sqrt(max(1, (guess.Exponent+2)/8))
		ceiling = 4
	}
	f0 := guess.F0().Scale(leeway)
	grey := k.Near(geom.From(f0).Dot(geom.V(1, 1, 1))/3, 5*leeway, ceiling)
	m := fit.Material{Diffuse: guess.TunedDiffuse(k, 1), Specular: fit.Color{grey, grey, grey}, Exponent: guess.TunedGGXExponent(k)}
	for c, shown := range guess.Emissive.Convert(presets.Linear, presets.Direct) {
		m.Emissive[c] = s.decode(shown)
	}
	if guess.IsMetal() { // the albedo supplies both the diffuse and the metallic reflection
		if guess.Diffuse.Max() < 0.02*guess.Specular.Max() {
			m.Diffuse = m.Diffuse.Add(guess.Specular.Scale(0.002))
		}
		brightestAlbedo := 1.0
		if guess.MaterialOnly && guess.Reflects { // no rig can be made brighter instead
			brightestAlbedo = 2
		}
		m.Metallic = k.Between(0, f0.Max()/(f0.Max()+guess.Diffuse.Max()), max(0, 1-m.Diffuse.Max()/brightestAlbedo))
		m.Diffuse = m.Diffuse.Scale(1 / (1 - m.Metallic))
	}
	if m.AmbientShare = 1; guess.MaterialOnly {
		splitAmbient(&m, k, guess)
	}
	return m
}

func (standard) Falloff(k *fit.Parameters, s *fit.Source) fit.Falloff {
	f := fit.Falloff{Decay: s.TunedDecay(k), Range: s.TunedRange(k)}
	if f.Range == 0 {
		f.Range = 40 * s.Distance // every light has one
	}
	if s.Light.Type.HasCone() {
		if f.Angle, f.Edge = s.TunedAngle(k), 40; !s.Hard() {
			rim := (1 - math.Cos(s.AngleAt(0.5))) / (1 - math.Cos(s.AngleAt(0.02)))
			f.Edge = k.Near(math.Log(0.5)/math.Log(min(rim, 0.98)), 4, fit.NoCeiling)
		}
	}
	return f
}

func (standard) Attenuation(f fit.Falloff, distance, cos float64) float64 {
	attenuation := f.Window(distance) * math.Pow(max(distance, 1e-4), -f.Decay)
	if f.Angle > 0 {
		attenuation *= 1 - math.Pow(geom.Clamp((1-cos)/(1-math.Cos(f.Angle)), 1e-4, 1), f.Edge)
	}
	return attenuation
}

func (standard) Lobes(exponent float64, a fit.Angles) fit.Lobes {
	alpha := math.Pow(fit.Roughness(exponent), 2)
	visible := 0.5 / (2*a.NL*a.NV*(1-alpha) + (a.NL+a.NV)*alpha)
	return fit.Lobes{Diffuse: a.NL, Specular: a.NL * a.GGX(alpha) * visible, Fresnel: a.Schlick()}
}

func (standard) Shade(m *fit.Material, at *fit.Surface, light *fit.IncomingLight) fit.Color {
	albedo := m.Diffuse.Mul(at.Diffuse)
	f0 := m.Specular.Scale(1 - m.Metallic).Add(albedo.Scale(m.Metallic))
	f90 := geom.Clamp(50*f0[1], m.Metallic, 1)
	color := light.Diffuse.Add(light.Ambient.Scale(m.AmbientShare)).Add(light.Irradiance).Mul(albedo).Scale(1 - m.Metallic)
	if light.Radiance.Max() > 0 {
		scale, bias := environmentBRDF(fit.Roughness(m.Exponent*at.Shininess), light.NV)
		color = color.Add(f0.Scale(scale).Add(fit.Color{f90, f90, f90}.Scale(bias)).Mul(light.Radiance).Scale(1 / skyShare))
	}
	return color.Add(light.Reflected(f0, f90)).Add(m.Emissive.Mul(at.Emissive).Add(m.Ambient.Mul(light.Ambient)).Scale(light.Emissive))
}

// environmentBRDF gives the factors on F0 and F90 in a reflection of the sky, by the approximation of Lazarov (2013).
func environmentBRDF(roughness, nv float64) (scale, bias float64) {
	smooth := 1 - roughness
	a := min(smooth*smooth, math.Exp2(-9.28*nv))*smooth + 0.0425 - 0.0275*roughness
	return 1.04 - 0.572*roughness - 1.04*a, 1.04*a + 0.022*roughness - 0.04
}
