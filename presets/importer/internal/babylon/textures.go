package babylon

import (
	"cmp"
	"strings"

	"phonglab/internal/geom"
	"phonglab/presets"
	"phonglab/presets/importer/internal/game"
	"phonglab/presets/importer/internal/surface"
)

type texture struct {
	Name, URL, Base64String           string
	Level, UScale, VScale             *float64
	UOffset, VOffset, WAng            float64
	URotationCenter, VRotationCenter  *float64
	WrapU, WrapV                      *int
	InvertY                           *bool
	HasAlpha, GetAlphaFromRGB         bool
	CoordinatesIndex, CoordinatesMode int
	SamplingMode                      int
	RotationY                         float64
	Files                             []string // a cube's faces
}

func (t *texture) level() float64 {
	if t == nil {
		return 1
	}
	return game.Or(t.Level, 1)
}

// transform is the texture's matrix, and then the flip that puts v = 0 at the picture's bottom.
func (t *texture) transform() geom.Affine {
	one, scale := [2]float64{1, 1}, [2]float64{game.Or(t.UScale, 1), game.Or(t.VScale, 1)}
	u, v := game.Or(t.URotationCenter, 0.5)*scale[0], game.Or(t.VRotationCenter, 0.5)*scale[1]
	uv := geom.Tiling(one, [2]float64{u + t.UOffset, v + t.VOffset}).Mul(geom.Turning(t.WAng)).Mul(geom.Tiling(scale, [2]float64{-u, -v}))
	if game.Or(t.InvertY, true) {
		return uv
	}
	return geom.FlipV.Mul(uv)
}

// source is how the preset names a texture's picture, or "".
func (r *reader) source(t *texture) string {
	if t == nil {
		return ""
	}
	address := cmp.Or(t.Base64String, t.URL, t.Name)
	if t.Base64String != "" && !strings.HasPrefix(address, "data:") {
		address = "data:;base64," + address
	}
	source, known := r.sources[address]
	if !known {
		source = r.Picture(t.Name, address)
		r.sources[address] = source
	}
	return source
}

func (r *reader) setMaps(from *material, m *game.Material, traits meshTraits) {
	color, normal := cmp.Or(from.DiffuseTexture, from.AlbedoTexture, from.BaseTexture), cmp.Or(from.BumpTexture, from.NormalTexture)
	all := []*texture{
		color, normal, from.EmissiveTexture, from.OpacityTexture, from.SpecularTexture, from.MetallicTexture, from.MetallicRoughnessTexture,
	}
	if first := cmp.Or(all...); first != nil {
		setSampling(first, m)
		for _, t := range all {
			if t != nil && (t.transform() != first.transform() || t.CoordinatesIndex != first.CoordinatesIndex) {
				r.WarnAbout(from.Name, "its maps use different texture coordinates or transforms; all of them use the first map's")
			}
		}
	}
	m.Maps.Diffuse = r.ColorMap(r.source(color), from.Name, false, setOpacity(from, m, color, traits))
	m.Maps.Emissive, m.Maps.Opacity = r.source(from.EmissiveTexture), r.source(from.OpacityTexture)
	if m.Maps.Opacity != "" && !from.OpacityTexture.GetAlphaFromRGB {
		m.Maps.Opacity = r.Generate(from.Name, "opacity", surface.AlphaMap(m.Maps.Opacity))
	}
	if normal != nil {
		// Babylon.js's tangents point against u and v in a left-handed scene.
		m.Maps.Normal, m.NormalStrength = r.source(normal), normal.level()
		if from.InvertNormalMapX == r.UseRightHandedSystem {
			m.NormalStrength = -m.NormalStrength
		}
		if (from.InvertNormalMapX != from.InvertNormalMapY) == game.Or(normal.InvertY, true) {
			m.NormalGreen = presets.GreenDown
		}
	}
	baked := cmp.Or(from.AmbientTexture, from.OcclusionTexture, from.LightmapTexture)
	mirrored := cmp.Or(from.ReflectionTexture, from.RefractionTexture, from.ReflectivityTexture)
	if baked != nil || mirrored != nil {
		r.LeaveOut(from.Name, "its occlusion, light, reflection, refraction or reflectivity map")
	}
}

func setSampling(t *texture, m *game.Material) {
	wraps := map[int]presets.Wrap{0: presets.WrapClamp, 2: presets.WrapMirror}
	m.Wrap = [2]presets.Wrap{cmp.Or(wraps[game.Or(t.WrapU, 1)], presets.WrapRepeat), cmp.Or(wraps[game.Or(t.WrapV, 1)], presets.WrapRepeat)}
	m.UVSet = min(max(t.CoordinatesIndex, 0), 1)
	m.SetMapping(t.transform())
	if t.SamplingMode == 1 || (t.SamplingMode >= 4 && t.SamplingMode <= 8) {
		m.Filter = presets.FilterNearest
	}
}

// setOpacity tells whether the colour map's alpha counts.
func setOpacity(from *material, m *game.Material, color *texture, traits meshTraits) bool {
	const automatic, opaque, test = -1, 0, 1
	mode, hasAlpha := game.Or(from.TransparencyMode, automatic), color != nil && color.HasAlpha
	blendsMap := from.UseAlphaFromDiffuseTexture || from.UseAlphaFromAlbedoTexture || from.BaseTexture != nil
	switch {
	case mode == opaque:
		m.VertexAlpha = false
		return false
	case mode == test || (mode == automatic && hasAlpha && !blendsMap && game.Or(from.Alpha, 1) == 1):
		m.AlphaCutoff = game.Or(from.AlphaCutOff, 0.4)
	default:
		m.Opacity = game.Or(from.Alpha, 1) * traits.visibility
	}
	return hasAlpha
}
