package godot

import (
	"math"

	"phonglab/presets/export/internal/fit"
)

// A material that is exported without lights has other numbers for when it meets a PhongLab rig. support/stock_material.gd applies them.

// splitAmbient carries the ambient colour as a factor on the diffuse colour, and a remainder that the script emits.
// The factor would also dim a sky's light, and the remainder cannot be textured.
func splitAmbient(m *fit.Material, k *fit.Parameters, guess fit.InitialGuess) {
	const greatestShare = 16
	diffuse, ambient := m.Diffuse.Scale(1-m.Metallic), guess.TunedAmbient(k)
	switch {
	case guess.Reflects || diffuse.Max() == 0:
	case guess.Plain:
		m.AmbientShare = greatestShare
		for c := range diffuse {
			if diffuse[c] > diffuse.Max()/10 {
				m.AmbientShare = min(m.AmbientShare, ambient[c]/diffuse[c])
			}
		}
	default:
		m.AmbientShare = min(ambient.Max()/diffuse.Max(), greatestShare)
	}
	for c := 0; c < len(diffuse) && guess.Plain; c++ {
		m.Ambient[c] = max(0, ambient[c]-m.AmbientShare*diffuse[c])
	}
}

// addOcclusion adds a texture of one value, which may be above 1. It gives "" if ambient light needs no factor.
func (e stock) addOcclusion(f *file, share float64) string {
	if math.Abs(share-1) < 0.05 {
		return ""
	}
	return e.addDependency(f, "GradientTexture1D", "ambient", func(texture *file) {
		texture.Set("gradient", e.addDependency(texture, "Gradient", "share", func(gradient *file) {
			gradient.Set("offsets", "PackedFloat32Array(0)")
			gradient.Set("colors", "PackedColorArray("+short(share)+", 0, 0, 1)")
		}))
		texture.Set("width", "1")
		texture.Set("use_hdr", "true")
	})
}

func (e stock) setRigNumbers(f *file, index int, rig *fit.Rig, style style, occlusion string) {
	source, own := &e.stage.Materials[index], rig.Materials[index]
	reflects := rig.UnderSky != nil && own.Specular.Max() > 0 && !style.toonSpecular
	if !reflects && occlusion == "" && own.Ambient.Max() < 0.01 {
		return
	}
	f.SetIf(occlusion != "", "ao_texture", occlusion)
	f.Set("script", f.external("Script", e.addSupport("stock_material.gd")))
	f.Line(`under_ambient = {"ao_enabled": %t, "ambient": %s}`, occlusion != "", color(own.Ambient, 1))
	if !reflects {
		return
	}
	e.Lose("%s: under a PhongLab rig with a sky, a script raises its reflectance, which also makes its highlights brighter.", e.Bundle.Material(index))
	underSky, opacity := rig.UnderSky[index], source.Opacity
	if source.AlphaCutoff == 0 {
		opacity = underSky.Opacity
	}
	roughness := fit.Roughness(underSky.Exponent)
	if source.Maps.Shininess != nil { // the map holds the roughness itself
		roughness /= fit.Roughness(own.Exponent)
	}
	f.Line(`under_sky = {"albedo_color": %s, "metallic": %s, "metallic_specular": %s, "roughness": %s, "ambient": %s}`,
		color(e.encoded(underSky.Diffuse), opacity), short(underSky.Metallic), short(metallicSpecular(underSky)), short(roughness), color(underSky.Ambient, 1))
}
