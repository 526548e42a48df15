package picture

import (
	"bytes"
	"image"
	"image/draw"
	"image/gif"
	"io"
)

// decodeGIF gives the first frame, which need not fill the picture.
func decodeGIF(r io.Reader) (image.Image, error) {
	var start bytes.Buffer
	size, err := gif.DecodeConfig(io.TeeReader(r, &start))
	if err != nil {
		return nil, err
	}
	frame, err := gif.Decode(io.MultiReader(&start, r))
	if err != nil {
		return nil, err
	}
	p := image.NewNRGBA(image.Rect(0, 0, size.Width, size.Height))
	// A GIF's colours are opaque or clear black, so they are the same in RGBA, into which draw is quick.
	draw.Draw((*image.RGBA)(p), frame.Bounds(), frame, frame.Bounds().Min, draw.Src)
	return p, nil
}
