package bundle

import (
	"image"
	"path"
	"strings"

	"phonglab/internal/picture"
	"phonglab/presets/scene"
)

// WhiteTexture stands in where a target needs a map that a material lacks.
var WhiteTexture = &scene.Texture{
	Pixels: &image.NRGBA{Pix: []byte{255, 255, 255, 255}, Stride: 4, Rect: image.Rect(0, 0, 1, 1)}, Source: "white",
}

// Map copies a texture in, once, and gives its relative name. No texture gives "".
func (b *Bundle) Map(texture *scene.Texture) string {
	if texture == nil {
		return ""
	}
	if b.pictures[texture] == "" {
		b.pictures[texture] = b.Picture(Stem(texture.Source), texture.Pixels)
	}
	return b.pictures[texture]
}

// Picture adds a map that a target has made, as PNG, and gives its relative name, which is near to the hint.
func (b *Bundle) Picture(hint string, pixels image.Image) string {
	name := "maps/" + b.mapNames.File(hint, "map") + ".png"
	b.Add(name, b.PNG(pixels))
	return name
}

// PNG encodes a picture, unless an earlier export has encoded the same one. Pass a pointer, and never change its pixels.
func (b *Bundle) PNG(pixels image.Image) []byte {
	type key struct{ pixels image.Image }
	type encoded struct {
		data []byte
		err  error
	}
	png := Cached(b, key{pixels}, func() (e encoded) {
		e.data, e.err = picture.EncodePNG(pixels)
		return e
	})
	b.Fail(png.err)
	return png.data
}

// Stem is a source's name without its folder and extension.
func Stem(source string) string {
	return strings.TrimSuffix(path.Base(source), path.Ext(source))
}
