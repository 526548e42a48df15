package godot

import (
	"image"

	"phonglab/internal/picture"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
)

// textures adds pictures as text resources, each once. A PNG file would have to be imported by Godot's editor.
type textures struct {
	bundle *bundle.Bundle
	names  code.Names
	paths  map[textureKey]string
}

type textureKey struct {
	pixels  *image.NRGBA
	mipmaps bool
}

func newTextures(b *bundle.Bundle) *textures {
	return &textures{bundle: b, paths: map[textureKey]string{}}
}

// addMap adds a material's map, with mipmaps, and gives its path.
func (t *textures) addMap(hint string, pixels image.Image) string {
	return t.add(hint, textureKey{pixels: pixels.(*image.NRGBA), mipmaps: true})
}

// addTable adds a picture that is only ever read at its full size.
func (t *textures) addTable(hint string, pixels *image.NRGBA) string {
	return t.add(hint, textureKey{pixels: pixels})
}

func (t *textures) add(hint string, key textureKey) string {
	type encoded struct {
		text []byte
		err  error
	}
	if t.paths[key] == "" {
		t.paths[key] = "maps/" + t.names.File(hint, "map") + ".tres"
		resource := bundle.Cached(t.bundle, key, func() (e encoded) {
			e.text, e.err = textureResource(key)
			return e
		})
		t.bundle.Fail(resource.err)
		if resource.err == nil {
			addResource(t.bundle, t.paths[key], resource.text)
		}
	}
	return t.paths[key]
}

// textureResource is a PortableCompressedTexture2D: a header, and then each mipmap as a PNG after its length.
func textureResource(key textureKey) ([]byte, error) {
	pixels := key.pixels
	const lossless, rgba8 = 0, 5
	levels := []*image.NRGBA{pixels}
	for last := pixels; key.mipmaps && (last.Rect.Dx() > 1 || last.Rect.Dy() > 1); levels = append(levels, last) {
		last = nextMipmap(last)
	}
	var data []byte
	for _, word := range []int{lossless, rgba8, len(levels), pixels.Rect.Dx(), pixels.Rect.Dy()} {
		data = little.AppendUint32(data, uint32(word))
	}
	for _, level := range levels {
		png, err := picture.EncodePNG(level)
		if err != nil {
			return nil, err
		}
		data = append(little.AppendUint32(data, uint32(len(png))), png...)
	}
	var f file
	f.resource()
	f.Set("keep_compressed_buffer", "true")
	f.Set("_data", packedBytes(data))
	return f.asResource("PortableCompressedTexture2D"), nil
}

// nextMipmap is the box filter of Godot's own importer. A text resource skips the import, so it must bring its mipmaps along.
func nextMipmap(from *image.NRGBA) *image.NRGBA {
	width, height := from.Rect.Dx(), from.Rect.Dy()
	to := image.NewNRGBA(image.Rect(0, 0, max(1, width/2), max(1, height/2)))
	for i := range to.Pix {
		x, y := i%to.Stride/4, i/to.Stride
		at := func(dx, dy int) int {
			return int(from.Pix[from.PixOffset(min(2*x+dx, width-1), min(2*y+dy, height-1))+i%4])
		}
		to.Pix[i] = uint8((at(0, 0) + at(1, 0) + at(0, 1) + at(1, 1) + 2) / 4)
	}
	return to
}
