package godot

import (
	"math"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/export/internal/fit"
)

// standard models StandardMaterial3D with Lambert's diffuse term, in the Compatibility renderer.
// Diffuse is the albedo, and Specular is the F0 of the non-metallic part.
type standard struct{}

const maxF0 = 0.16 // at metallic_specular 1

func (standard) Traits() fit.Traits {
	return fit.Traits{
		Name: "Godot", Space: presets.Linear, VertexSpace: presets.Direct, Show: func(x float64) float64 { return max(0, 1.055*math.Pow(x, 1/2.4)-0.055) },
		Highlights: fit.ScaledHighlights, ShininessMap: true, Shadows: true, ShadowsAddAsShown: true,
	}
}

// decode is the cubic by which the renderer approximates the sRGB curve.
func decode(x float64) float64 { return x * (x*(x*0.305306011+0.682171111) + 0.012522878) }

// encode undoes it.
func encode(linear float64) float64 {
	if linear <= 0 {
		return 0
	}
	x := math.Sqrt(linear)
	for range 12 { // Newton's method
		x -= (decode(x) - linear) * 1e-6 / (decode(x+1e-6) - decode(x))
	}
	return x
}

// isMetal reports whether the highlight has about the hue of the albedo. In Godot only a metal has a coloured highlight.
func isMetal(guess fit.InitialGuess) bool {
	white, hue := geom.V(1, 1, 1).Unit(), geom.From(guess.Specular).Unit()
	diffuse := geom.From(guess.Diffuse).Unit()
	return guess.Specular.Max() > 0 && !fit.SameHue(guess.Specular, fit.Color{1, 1, 1}) && (guess.Diffuse.Max() < 0.02*guess.Specular.Max() || hue.Dot(diffuse.Lerp(white, 0.3).Unit()) > hue.Dot(white))
}

func (standard) Material(k *fit.Parameters, guess fit.InitialGuess) fit.Material {
	grey := k.Near(geom.From(guess.F0()).Dot(geom.V(1, 1, 1))/3, 5, maxF0)
	m := fit.Material{Diffuse: guess.TunedDiffuse(k, 1), Specular: fit.Color{grey, grey, grey}, Exponent: guess.TunedExponent(k)}
	for c, shown := range guess.Emissive.Convert(presets.Linear, presets.Direct) {
		m.Emissive[c] = decode(shown)
	}
	if isMetal(guess) { // the albedo is what is scattered diffusely, with what the metal reflects
		if guess.Diffuse.Max() < 0.02*guess.Specular.Max() {
			m.Diffuse = m.Diffuse.Add(guess.Specular.Scale(0.002))
		}
		m.Metallic = k.Between(0, guess.F0().Max()/(guess.F0().Max()+guess.Diffuse.Max()), max(0, 1-m.Diffuse.Max()))
		m.Diffuse = m.Diffuse.Scale(1 / (1 - m.Metallic))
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
	diffuse := light.Diffuse.Add(light.Ambient).Mul(albedo).Scale(1 - m.Metallic)
	return diffuse.Add(light.Reflected(f0, min(1, 50*f0[1]))).Add(m.Emissive.Mul(at.Emissive).Scale(light.Emissive))
}
