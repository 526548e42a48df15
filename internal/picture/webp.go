package picture

import (
	"image"
	"image/color"
	"io"

	"golang.org/x/image/webp"
)

// decodeWebP corrects the colours of a lossy picture. They are BT.601 in the studio range, 16 to 235, but come back
// as an image.YCbCr, which takes them for JPEG's full range and so turns black to dark grey.
func decodeWebP(r io.Reader) (image.Image, error) {
	decoded, err := webp.Decode(r)
	switch lossy := decoded.(type) {
	case *image.YCbCr:
		return fromStudioRange(lossy), nil
	case *image.NYCbCrA:
		withAlpha := fromStudioRange(&lossy.YCbCr)
		for y := range withAlpha.Rect.Dy() {
			for x := range withAlpha.Rect.Dx() {
				withAlpha.Pix[withAlpha.PixOffset(x, y)+3] = lossy.A[lossy.AOffset(x, y)]
			}
		}
		return withAlpha, nil
	}
	return decoded, err
}

func fromStudioRange(from *image.YCbCr) *image.NRGBA {
	to := image.NewNRGBA(from.Rect)
	for y := range to.Rect.Dy() {
		for x := range to.Rect.Dx() {
			cb, cr := chromaAt(from, x, y)
			luma, blue, red := (float64(from.Y[from.YOffset(x, y)])-16)/219, (cb-128)/224, (cr-128)/224
			to.SetNRGBA(x, y, color.NRGBA{
				R: toByte(luma + 1.402*red), G: toByte(luma - 0.344136*blue - 0.714136*red), B: toByte(luma + 1.772*blue), A: 255,
			})
		}
	}
	return to
}

// chromaAt blends the four nearest samples, each of which lies amid 2 × 2 pixels. Unblended, colours come in blocks.
func chromaAt(p *image.YCbCr, x, y int) (cb, cr float64) {
	beside := func(at, size int) int { return min(max(at+2*(at%2)-1, 0), size-1) }
	x2, y2 := beside(x, p.Rect.Dx()), beside(y, p.Rect.Dy())
	own, across, up, corner := p.COffset(x, y), p.COffset(x2, y), p.COffset(x, y2), p.COffset(x2, y2)
	blend := func(c []uint8) float64 {
		return (9*float64(c[own]) + 3*float64(c[across]) + 3*float64(c[up]) + float64(c[corner])) / 16
	}
	return blend(p.Cb), blend(p.Cr)
}
