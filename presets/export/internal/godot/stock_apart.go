package godot

import (
	"math"

	"phonglab/presets/export/internal/fit"
)

// A material that is exported without lights has other numbers for when it meets a PhongLab rig. support/stock_material.gd applies them.

// addOcclusion adds a texture of one value, which may be above 1. It gives "" if ambient light needs no factor.
func addOcclusion(f *file, share float64) string {
	if math.Abs(share-1) < 0.05 {
		return ""
	}
	gradient := f.subResource("Gradient", "ambient_share")
	f.Set("offsets", "PackedFloat32Array(0)")
	f.Set("colors", "PackedColorArray("+short(share)+", 0, 0, 1)")
	texture := f.subResource("GradientTexture1D", "ambient_texture")
	f.Set("gradient", gradient)
	f.Set("width", "1")
	f.Set("use_hdr", "true")
	return texture
}

func (e stock) setRigNumbers(f *file, index int, rig *fit.Rig, occlusion string) {
	source, own := &e.stage.Materials[index], rig.Materials[index]
	reflects := rig.UnderSky != nil && own.Specular.Max() > 0
	if !reflects && occlusion == "" {
		return
	}
	f.SetIf(occlusion != "", "ao_texture", occlusion)
	f.Set("script", f.external("Script", e.addSupport("stock_material.gd")))
	f.SetIf(occlusion != "", "under_ambient", `{"ao_enabled": true}`)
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
	f.Line(`under_sky = {"albedo_color": %s, "metallic": %s, "metallic_specular": %s, "roughness": %s}`,
		color(e.encoded(underSky.Diffuse), opacity), short(underSky.Metallic), short(metallicSpecular(underSky)), short(roughness))
}
