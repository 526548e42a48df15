package fit

import (
	"phonglab/presets"
	"phonglab/presets/lighting"
)

// InitialGuess is a material by the usual rules of conversion, from which the fit starts.
type InitialGuess struct {
	Diffuse, Specular, Emissive Color
	Ambient                     Color   // what to multiply the rig's ambient light by
	Shadowed                    Color   // what ambient light adds to the emissive colour
	Exponent                    float64 // Blinn's
}

// F0 is the reflectance with which a highlight that conserves energy peaks at the specular colour.
func (u InitialGuess) F0() Color { return u.Specular.Scale(8 / (u.Exponent + 2)) }

// TunedDiffuse may move little: it is what a material is known by in another scene.
func (u InitialGuess) TunedDiffuse(k *Parameters, ceiling float64) Color {
	return k.Color(u.Diffuse, 1.6, ceiling)
}

// TunedExponent matters only where there is a highlight.
func (u InitialGuess) TunedExponent(k *Parameters) float64 {
	if u.Specular.Max() == 0 {
		return u.Exponent
	}
	return k.Near(u.Exponent, 3, NoCeiling)
}

// surround is the light that comes from all sides alike, in the preset's space.
type surround struct {
	ambient           Color // La, and the global ambient
	diffuse, specular Color // the even part of the environments
}

func (s surround) total() Color { return s.ambient.Add(s.diffuse) }

func usualMaterial(m *presets.Material, p *presets.Preset, around surround, space presets.ColorSpace) InitialGuess {
	convert := func(c Color) Color { return c.Convert(p.ColorSpace, space) }
	r := lighting.Reflectance(m)
	shadowed := r.Ambient.Mul(around.ambient).Add(r.Diffuse.Mul(around.diffuse)).Add(r.Specular.Mul(around.specular))
	u := InitialGuess{Diffuse: convert(r.Diffuse), Specular: convert(r.Specular), Emissive: convert(r.Emissive), Exponent: m.Shininess}
	for c, light := range around.total() {
		u.Shadowed[c] = max(0, convert(shadowed.Add(r.Emissive))[c]-u.Emissive[c])
		if around.diffuse[c] > 0 {
			r.Ambient[c] = shadowed[c] / light
		}
	}
	u.Ambient = convert(r.Ambient)
	if p.Shading.Specular == presets.Phong {
		u.Exponent *= 4
	}
	u.Exponent = max(u.Exponent, 1)
	return u
}
