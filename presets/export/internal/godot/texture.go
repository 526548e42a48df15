package godot

import (
	"image"

	"phonglab/internal/picture"
	"phonglab/presets/export/internal/bundle"
	"phonglab/presets/export/internal/code"
)

// textureStore gives a function that adds a picture as a text resource, and gives its path. A PNG file would have to be imported.
func textureStore(b *bundle.Bundle) func(hint string, pixels image.Image) string {
	var names code.Names
	return func(hint string, pixels image.Image) string {
		path := "maps/" + names.File(hint, "map") + ".tres"
		text, err := textureResource(pixels.(*image.NRGBA))
		b.Fail(err)
		b.AddText(path, text)
		return path
	}
}

// textureResource is a PortableCompressedTexture2D: a header, and then each mipmap as a PNG after its length.
func textureResource(pixels *image.NRGBA) (string, error) {
	const lossless, rgba8 = 0, 5
	levels := []*image.NRGBA{pixels}
	for last := pixels; last.Rect.Dx() > 1 || last.Rect.Dy() > 1; levels = append(levels, last) {
		last = downsample(last)
	}
	var data []byte
	for _, word := range []int{lossless, rgba8, len(levels), pixels.Rect.Dx(), pixels.Rect.Dy()} {
		data = little.AppendUint32(data, uint32(word))
	}
	for _, level := range levels {
		png, err := picture.EncodePNG(level)
		if err != nil {
			return "", err
		}
		data = append(little.AppendUint32(data, uint32(len(png))), png...)
	}
	var f file
	f.Set("keep_compressed_buffer", "true")
	f.Set("_data", packedBytes(data))
	return f.resource("PortableCompressedTexture2D"), nil
}

func downsample(from *image.NRGBA) *image.NRGBA {
	width, height := from.Rect.Dx(), from.Rect.Dy()
	to := image.NewNRGBA(image.Rect(0, 0, max(1, width/2), max(1, height/2)))
	for i := range to.Pix {
		x, y, sum := i%to.Stride/4, i/to.Stride, 2
		for corner := range 4 {
			sum += int(from.Pix[from.PixOffset(min(2*x+corner%2, width-1), min(2*y+corner/2, height-1))+i%4])
		}
		to.Pix[i] = uint8(sum / 4)
	}
	return to
}
