package render

import (
	"math"

	"phonglab/internal/geom"
	"phonglab/presets"
)

// Terms are the parts of a colour, before clamping and encoding.
type Terms struct {
	Ambient  presets.Color `json:"ambient"`
	Diffuse  presets.Color `json:"diffuse"`
	Specular presets.Color `json:"specular"`
	Emissive presets.Color `json:"emissive"`
}

// Sum adds the four terms.
func (t Terms) Sum() presets.Color { return t.Ambient.Add(t.Diffuse).Add(t.Specular).Add(t.Emissive) }

func (t Terms) add(u Terms) Terms {
	return Terms{Ambient: t.Ambient.Add(u.Ambient), Diffuse: t.Diffuse.Add(u.Diffuse), Specular: t.Specular.Add(u.Specular), Emissive: t.Emissive.Add(u.Emissive)}
}

func (t Terms) mul(u Terms) Terms {
	return Terms{Ambient: t.Ambient.Mul(u.Ambient), Diffuse: t.Diffuse.Mul(u.Diffuse), Specular: t.Specular.Mul(u.Specular), Emissive: t.Emissive.Mul(u.Emissive)}
}

func (t Terms) scale(f float64) Terms {
	return Terms{Ambient: t.Ambient.Scale(f), Diffuse: t.Diffuse.Scale(f), Specular: t.Specular.Scale(f), Emissive: t.Emissive.Scale(f)}
}

// Reflectance is A, D, S and the emissive colour: a material's colours times their strengths.
func Reflectance(m *presets.Material) Terms {
	return Terms{Ambient: m.Ambient.Scale(m.Ka), Diffuse: m.Diffuse.Scale(m.Kd), Specular: m.Specular.Scale(m.Ks), Emissive: m.Emissive}
}

// Clamp keeps each channel within 0 and 1.
func Clamp(c presets.Color) presets.Color {
	return presets.Color{geom.Clamp(c[0], 0, 1), geom.Clamp(c[1], 0, 1), geom.Clamp(c[2], 0, 1)}
}

// Attenuation is the share of a light that is left at a distance.
func Attenuation(a presets.Attenuation, distance float64) float64 {
	x := distance / a.Radius
	switch a.Model {
	case presets.FadeLinear:
		return max(0, 1-x)
	case presets.FadeQuadratic:
		return max(0, 1-x*x)
	case presets.FadeSmooth:
		return max(0, 1-x*x) * max(0, 1-x*x)
	case presets.FadeGaussian:
		return math.Exp(-x * x)
	case presets.Windowed:
		window := max(0, 1-x*x*x*x)
		a.Model = presets.Polynomial
		return window * window * Attenuation(a, distance)
	default:
		const least = 1e-12 // keeps an inverse-square light finite where it touches the surface
		return 1 / max(least, a.Constant+a.Linear*distance+a.Quadratic*distance*distance)
	}
}

// Cone is the share of a spot that is sent off its axis by the angle of the given cosine.
func Cone(spot *presets.Light, cos float64) float64 {
	edge := math.Cos(geom.Radians(spot.Cutoff))
	if cos < edge {
		return 0
	}
	cone := math.Pow(cos, spot.Exponent)
	if full := math.Cos(geom.Radians(spot.Cutoff * (1 - spot.Softness))); full > edge {
		cone *= geom.Smoothstep(edge, full, cos)
	}
	return cone
}

// Highlight is s, for the unit normal and the unit vectors to the light and to the viewer.
func Highlight(model presets.Highlight, n, l, v geom.Vec, shininess float64) float64 {
	if n.Dot(l) <= 0 {
		return 0
	}
	if model == presets.Blinn {
		return math.Pow(max(0, n.Dot(l.Add(v).Unit())), shininess)
	}
	return math.Pow(max(0, l.Mirror(n).Dot(v)), shininess)
}
