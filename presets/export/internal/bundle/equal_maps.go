package bundle

import (
	"bytes"
	"image"
	"slices"

	"phonglab/presets/scene"
)

// withEqualMapsShared makes one texture of those with the same pixels, so that every target writes them once.
func withEqualMapsShared(s *scene.Scene) *scene.Scene {
	type kind struct {
		size     image.Rectangle
		isNormal bool // engines import normal maps in another way
	}
	distinct, textures := map[kind][]*scene.Texture{}, slices.Clone(s.Textures)
	for i := range textures {
		t := &textures[i]
		for _, slot := range []**scene.Texture{&t.Diffuse, &t.Specular, &t.Emissive, &t.Shininess, &t.Opacity, &t.Normal} {
			texture := *slot
			if texture == nil {
				continue
			}
			k := kind{size: texture.Pixels.Rect, isNormal: slot == &t.Normal}
			isEqual := func(other *scene.Texture) bool { return bytes.Equal(other.Pixels.Pix, texture.Pixels.Pix) }
			if at := slices.IndexFunc(distinct[k], isEqual); at >= 0 {
				*slot = distinct[k][at]
			} else {
				distinct[k] = append(distinct[k], texture)
			}
		}
	}
	if slices.Equal(textures, s.Textures) {
		return s
	}
	shared := *s
	shared.Textures = textures
	return &shared
}
