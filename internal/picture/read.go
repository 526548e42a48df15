// Package picture reads maps and panoramas, generates the built-in ones, and encodes rendered pictures.
package picture

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/gif"
	"image/jpeg"
	"image/png"
	"io"
	"regexp"

	"github.com/jsummers/gobmp"
	"golang.org/x/image/webp"

	"phonglab/internal/bitstream"
	"phonglab/internal/limit"
	"phonglab/internal/picture/internal/ktx"
	"phonglab/internal/textfile"
)

type format struct {
	name       string
	extensions []string
	matches    func(data []byte) bool
	decode     decoder
}

// formats are tried in order. TGA comes last, since it has no signature.
var formats = []format{
	{"PNG", []string{".png"}, hasSignature(`\x89PNG`), checked(png.DecodeConfig, png.Decode, pngRoom)},
	{"JPEG", []string{".jpg", ".jpeg"}, hasSignature(`\xff\xd8\xff`), checked(jpeg.DecodeConfig, jpeg.Decode, pixelsPerByte(8*64))},
	{"BMP", []string{".bmp"}, hasSignature(`BM`), checked(gobmp.DecodeConfig, gobmp.Decode, pixelsPerByte(128))},
	{"GIF", []string{".gif"}, hasSignature(`GIF8`), checked(gif.DecodeConfig, decodeGIF, pixelsPerByte(lzwRatio))},
	{"TIFF", []string{".tif", ".tiff"}, hasSignature(`II\*\x00|MM\x00\*`), (*reading).decodeTIFF},
	{"WebP", []string{".webp"}, hasSignature(`RIFF....WEBP`), checked(webp.DecodeConfig, decodeWebP, webpRoom)},
	{"PSD", []string{".psd", ".psb"}, hasSignature(`8BPS`), (*reading).decodePSD},
	{"OpenEXR", []string{".exr"}, isEXR, (*reading).decodeEXR},
	{"KTX 2", []string{".ktx2"}, hasSignature(`\xabKTX 20`), (*reading).decodeKTX},
	{"DDS", []string{".dds"}, hasSignature(`DDS `), checked(ddsConfig, decodeDDS, pixelsPerByte(2))},
	{"TGA", []string{".tga"}, isTGA, checked(tgaConfig, decodeTGA, pixelsPerByte(64))},
}

func (r *reading) decodeKTX(data []byte) (image.Image, error) { return ktx.Decode(data, r.accept) }

// unsupported are formats that are rejected with their name in the error.
var unsupported = []format{
	{name: "KTX 1", matches: hasSignature(`\xabKTX`)},
	{name: "BigTIFF", matches: hasSignature(`II\+\x00|MM\x00\+`)},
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

// Use is what a picture's numbers mean. It matters only to a linear picture, which is one of floating-point numbers.
type Use int

const (
	AsColor Use = iota // a linear picture is encoded to sRGB
	AsData             // its numbers are kept, as for normals or roughness
)

// Decode tells a picture's format by its content; the name is for errors. The result is tightly packed,
// top row first, with its origin at 0, 0.
func Decode(name string, data []byte) (*image.NRGBA, error) {
	return DecodeAs(name, data, AsColor)
}

// DecodeAs is Decode for either use.
func DecodeAs(name string, data []byte, use Use) (*image.NRGBA, error) {
	decoded, err := newReading(data, use).decode(name, data)
	if err != nil {
		return nil, err
	}
	return toNRGBA(decoded), nil
}

// IsLinear tells from a file's header whether the use matters.
func IsLinear(data []byte) bool {
	var r reading // which accepts no size, and so stops after the header
	_, _ = r.decode("", data)
	return r.linear
}

func (r *reading) decode(name string, data []byte) (decoded image.Image, err error) {
	for _, f := range formats {
		if f.matches(data) {
			if decoded, err = f.read(r, data); err != nil {
				return nil, unreadable(name, f.name, err)
			}
			return decoded, nil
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
	return nil, fmt.Errorf("%s: is not a PNG, a JPEG or any other kind of picture that PhongLab reads", name)
}

func (f format) read(r *reading, data []byte) (decoded image.Image, err error) {
	defer func() { // a fault in a decoder must not cost the user their unsaved work
		if cause := recover(); cause != nil {
			err = fmt.Errorf("it is damaged (%v)", cause)
		}
	}()
	return f.decode(r, data)
}

func unreadable(name, format string, cause error) error {
	if errors.Is(cause, io.EOF) || errors.Is(cause, io.ErrUnexpectedEOF) || errors.Is(cause, bitstream.ErrShort) {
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
