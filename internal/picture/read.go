// Package picture reads maps and panoramas, generates the built-in ones, and encodes rendered pictures.
package picture

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/jpeg"
	"image/png"
	"io"
	"regexp"

	"github.com/jsummers/gobmp"
	"golang.org/x/image/tiff"

	"phonglab/internal/limit"
	"phonglab/internal/textfile"
)

type format struct {
	name             string
	extensions       []string
	matches          func(data []byte) bool
	config           func(io.Reader) (image.Config, error)
	decode           func(io.Reader) (image.Image, error)
	maxPixelsPerByte int // the most pixels that one byte can stand for, or 0 where there is no bound
}

// formats are tried in order. TGA comes last, since it has no signature.
var formats = []format{
	{"PNG", []string{".png"}, hasSignature(`\x89PNG`), png.DecodeConfig, png.Decode, 8 * 1032},
	{"JPEG", []string{".jpg", ".jpeg"}, hasSignature(`\xff\xd8\xff`), jpeg.DecodeConfig, jpeg.Decode, 8 * 64},
	{"BMP", []string{".bmp"}, hasSignature(`BM`), gobmp.DecodeConfig, gobmp.Decode, 128},
	{"TIFF", []string{".tif", ".tiff"}, hasSignature(`II\*\x00|MM\x00\*`), tiff.DecodeConfig, tiff.Decode, 0},
	{"WebP", []string{".webp"}, hasSignature(`RIFF....WEBP`), webpConfig, decodeWebP, 0},
	{"DDS", []string{".dds"}, hasSignature(`DDS `), ddsConfig, decodeDDS, 2},
	{"TGA", []string{".tga"}, isTGA, tgaConfig, decodeTGA, 64},
}

// unsupported are formats that are rejected with their name in the error.
var unsupported = []format{
	{name: "GIF", matches: hasSignature(`GIF8`)},
	{name: "KTX", matches: hasSignature(`\xabKTX`)},
	{name: "OpenEXR", matches: hasSignature(`v/1\x01`)},
	{name: "Photoshop", matches: hasSignature(`8BPS`)},
	{name: "AVIF or HEIC", matches: hasSignature(`....ftyp`)},
}

// hasSignature matches a file's first bytes against a pattern.
func hasSignature(pattern string) func([]byte) bool {
	signature := regexp.MustCompile(`(?s)^(` + pattern + `)`)
	return func(data []byte) bool {
		start := make([]rune, min(len(data), 12)) // a rune a byte, as the pattern's escapes mean
		for i := range start {
			start[i] = rune(data[i])
		}
		return signature.MatchString(string(start))
	}
}

// Extensions are those of the files that Read takes, each with its dot.
func Extensions() (extensions []string) {
	for _, f := range formats {
		extensions = append(extensions, f.extensions...)
	}
	return extensions
}

// Read decodes a picture file.
func Read(path string) (*image.NRGBA, error) {
	data, err := textfile.ReadBytes(path, limit.PictureBytes)
	if err != nil {
		return nil, err
	}
	return Decode(path, data)
}

// Decode tells a picture's format by its content; the name is for errors. The result is tightly packed,
// top row first, with its origin at 0, 0.
func Decode(name string, data []byte) (*image.NRGBA, error) {
	for _, f := range formats {
		if f.matches(data) {
			decoded, err := f.read(data)
			if err != nil {
				return nil, unreadable(name, f.name, err)
			}
			return toNRGBA(decoded), nil
		}
	}
	if isRadiance(data) {
		return nil, fmt.Errorf("%s: is a Radiance HDR picture, which serves only as an environment", name)
	}
	for _, f := range unsupported {
		if f.matches(data) {
			return nil, fmt.Errorf("%s: %s pictures are not supported; save it as PNG", name, f.name)
		}
	}
	return nil, fmt.Errorf("%s: is not a PNG, JPEG, BMP, TIFF, WebP, DDS or TGA picture", name)
}

func (f format) read(data []byte) (decoded image.Image, err error) {
	defer func() { // a fault in a decoder must not cost the user their unsaved work
		if cause := recover(); cause != nil {
			err = fmt.Errorf("it is damaged (%v)", cause)
		}
	}()
	config, err := f.config(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	if err := checkSize(config.Width, config.Height, f.maxPixelsPerByte*len(data)); err != nil {
		return nil, err
	}
	return f.decode(bytes.NewReader(data))
}

// checkSize checks a header's claim. Room is the most pixels that the file can hold, or 0 where that is unknown.
func checkSize(width, height, room int) error {
	switch {
	case width < 1 || height < 1:
		return errors.New("it has no pixels")
	case width > limit.PictureSide || height > limit.PictureSide:
		return fmt.Errorf("it is %d × %d pixels, over the limit of %d a side", width, height, limit.PictureSide)
	case room > 0 && width*height > room:
		return fmt.Errorf("the file is too short for the %d × %d pixels that it claims", width, height)
	}
	return nil
}

func unreadable(name, format string, cause error) error {
	if errors.Is(cause, io.EOF) || errors.Is(cause, io.ErrUnexpectedEOF) {
		cause = errors.New("the file ends too soon")
	}
	return fmt.Errorf("%s: cannot read this %s picture: %w", name, format, cause)
}

// toNRGBA keeps the colour under transparent pixels, which filtering blends into their neighbours.
func toNRGBA(from image.Image) *image.NRGBA {
	bounds := from.Bounds()
	origin := image.Rectangle{Max: bounds.Size()}
	if ready, ok := from.(*image.NRGBA); ok && bounds == origin && len(ready.Pix) == 4*bounds.Dx()*bounds.Dy() {
		return ready
	}
	to := image.NewNRGBA(origin)
	if solid, ok := from.(interface{ Opaque() bool }); ok && solid.Opaque() { // draw is quick only into RGBA
		draw.Draw(&image.RGBA{Pix: to.Pix, Stride: to.Stride, Rect: origin}, origin, from, bounds.Min, draw.Src)
		return to
	}
	for y := range bounds.Dy() {
		for x := range bounds.Dx() {
			switch c := from.At(bounds.Min.X+x, bounds.Min.Y+y).(type) {
			case color.NRGBA64:
				to.SetNRGBA(x, y, color.NRGBA{R: uint8(c.R >> 8), G: uint8(c.G >> 8), B: uint8(c.B >> 8), A: uint8(c.A >> 8)})
			default:
				to.Set(x, y, c)
			}
		}
	}
	return to
}

// toByte rounds a share to 0…255.
func toByte(share float64) uint8 { return uint8(min(max(share, 0), 1)*255 + 0.5) }

// MayHaveAlpha is false where a file's first bytes rule transparency out, which saves decoding it.
func MayHaveAlpha(data []byte) bool {
	const colorType, withAlpha = 25, 4
	if !bytes.HasPrefix(data, []byte("\x89PNG")) {
		return !bytes.HasPrefix(data, []byte("\xFF\xD8"))
	}
	header, _, _ := bytes.Cut(data, []byte("IDAT"))
	return len(header) <= colorType || header[colorType]&withAlpha != 0 || bytes.Contains(header, []byte("tRNS"))
}
