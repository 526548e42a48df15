package threejs

import (
	"cmp"
	"encoding/json"
	"errors"
	"image"

	"phonglab/internal/geom"
	"phonglab/internal/picture"
	"phonglab/presets"
	"phonglab/presets/importer/internal/game"
)

func (t *texture) isSRGB() bool {
	const sRGBEncoding = 3001
	return t.ColorSpace == "srgb" || t.Encoding == sRGBEncoding
}

func (t *texture) flipped() bool { return game.Or(t.FlipY, true) }

// transform is Texture.matrix, and then the flip that puts v = 0 at the picture's bottom.
func (t *texture) transform() geom.Affine {
	back := [2]float64{t.Center[0] + t.Offset[0], t.Center[1] + t.Offset[1]}
	uv := geom.Tiling(game.Or(t.Repeat, [2]float64{1, 1}), back).Mul(geom.Turning(-t.Rotation))
	uv = uv.Mul(geom.Tiling([2]float64{1, 1}, [2]float64{-t.Center[0], -t.Center[1]}))
	if t.flipped() {
		return uv
	}
	return geom.FlipV.Mul(uv)
}

func (r *reader) setMaps(from *material, m *game.Material, usesAlpha bool) {
	const nearest = 1003
	name := cmp.Or(from.Name, from.Type)
	var first *texture
	all := []string{from.Map, from.NormalMap, from.EmissiveMap, from.AlphaMap, from.SpecularMap, from.RoughnessMap, from.MetalnessMap}
	for _, uuid := range all {
		t := r.textures[uuid]
		first = cmp.Or(first, t)
		if t != nil && (t.transform() != first.transform() || t.Channel != first.Channel) {
			r.WarnAbout(name, "its maps use different texture coordinates or transforms; all of them use the first map's")
		}
	}
	if first != nil {
		wraps := map[int]presets.Wrap{1000: presets.WrapRepeat, 1002: presets.WrapMirror}
		m.Wrap = [2]presets.Wrap{cmp.Or(wraps[first.Wrap[0]], presets.WrapClamp), cmp.Or(wraps[first.Wrap[1]], presets.WrapClamp)}
		m.UVSet = min(max(first.Channel, 0), 1)
		m.SetMapping(first.transform())
		if first.MagFilter == nearest {
			m.Filter = presets.FilterNearest
		}
	}
	colorMap := func(uuid string, usesAlpha bool) string {
		return r.ColorMap(r.source(uuid), from.Name, r.textures[uuid] != nil && !r.textures[uuid].isSRGB(), usesAlpha)
	}
	m.Maps.Diffuse, m.Maps.Emissive = colorMap(from.Map, usesAlpha), colorMap(from.EmissiveMap, true)
	m.Maps.Specular = r.source(from.SpecularMap)
	if usesAlpha {
		m.Maps.Opacity = r.source(from.AlphaMap)
	}
	if t := r.textures[from.NormalMap]; t != nil && from.NormalMapType == 0 {
		scale := game.Or(from.NormalScale, [2]float64{1, 1})
		m.Maps.Normal, m.NormalStrength = r.source(from.NormalMap), scale[0]
		if (scale[0]*scale[1] < 0) == t.flipped() {
			m.NormalGreen = presets.GreenDown
		}
	}
	if from.BumpMap+from.AOMap+from.LightMap+from.DisplacementMap+from.EnvMap != "" || from.NormalMapType != 0 {
		r.LeaveOut(name, "its bump, occlusion, light, displacement, environment or object-space normal map")
	}
}

// url is that of a texture's image.
func (r *reader) url(t *texture) json.RawMessage {
	for _, image := range r.scene.Images {
		if image.UUID == t.Image {
			return image.URL
		}
	}
	return json.RawMessage(`""`)
}

// source is how the preset names a texture's picture, or "".
func (r *reader) source(uuid string) string {
	t := r.textures[uuid]
	if t == nil {
		if uuid != "" {
			r.WarnAbout(uuid, "this texture is not in the file, so it is left out")
		}
		return ""
	}
	source, known := r.sources[t.Image]
	if !known {
		source = r.picture(t.Name, r.url(t))
		r.sources[t.Image] = source
	}
	return source
}

func (r *reader) picture(name string, url json.RawMessage) string {
	var address string
	if json.Unmarshal(url, &address) == nil {
		return r.Picture(name, address)
	}
	file, err := pngOf(url)
	if err != nil {
		r.WarnAbout(cmp.Or(name, "unnamed"), "this picture is left out; three.js cannot save a compressed one or a video")
		return ""
	}
	return r.Embed(name, file)
}

// pngOf encodes a DataTexture's image.
func pngOf(url json.RawMessage) ([]byte, error) {
	var array game.Array
	failure := game.Decode(url, &array)
	channels, err := array.Channels()
	if err = errors.Join(failure, err); err != nil {
		return nil, err
	}
	pixels := image.NewNRGBA(image.Rect(0, 0, array.Width, array.Height))
	for i := range pixels.Pix {
		if channel := i % 4; channel < channels {
			pixels.Pix[i] = uint8(geom.Clamp(array.Value(i/4*channels+channel), 0, 1)*255 + 0.5)
		} else if channel == 3 {
			pixels.Pix[i] = 255
		}
	}
	return picture.EncodePNG(pixels)
}
