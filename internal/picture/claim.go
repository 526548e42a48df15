package picture

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"io"

	"phonglab/internal/limit"
)

// A few bytes can claim a gigabyte of pixels. So every decoder has accept check the claim before it allocates them.

const (
	anyNumber    = -1   // as the room of a format in which a flat picture of any size takes a few bytes
	deflateRatio = 1032 // the most bytes that one of zlib's can expand to
	lzwRatio     = 2731
)

// reading is one picture being decoded.
type reading struct {
	use        Use
	mostPixels int
	linear     bool // the decoder found floating-point numbers
}

// newReading allows any file a flat picture of a common size. A larger one must take as many bytes as a flat PNG would.
func newReading(data []byte, use Use) *reading {
	return &reading{use: use, mostPixels: max(limit.FlatPictureSide*limit.FlatPictureSide, 8*deflateRatio*len(data))}
}

// accept checks a header's claim. Room is the most pixels that the file's format can fit into its bytes.
func (r *reading) accept(width, height, room int) error {
	switch {
	case width < 1 || height < 1:
		return errors.New("it has no pixels")
	case width > limit.PictureSide || height > limit.PictureSide:
		return fmt.Errorf("it is %d × %d pixels, over the limit of %d a side", width, height, limit.PictureSide)
	case width*height > r.mostPixels || (room != anyNumber && width*height > room):
		return fmt.Errorf("the file is too short for the %d × %d pixels that it claims", width, height)
	}
	return nil
}

type decoder func(r *reading, data []byte) (image.Image, error)

// checked puts the check before a decoder of the standard library's kind.
func checked(config func(io.Reader) (image.Config, error), decode func(io.Reader) (image.Image, error), room func([]byte) int) decoder {
	return func(r *reading, data []byte) (image.Image, error) {
		size, err := config(bytes.NewReader(data))
		if err == nil {
			err = r.accept(size.Width, size.Height, room(data))
		}
		if err != nil {
			return nil, err
		}
		return decode(bytes.NewReader(data))
	}
}

func pixelsPerByte(most int) func([]byte) int {
	return func(data []byte) int { return most * len(data) }
}

// pngRoom takes a file whose header has been read.
func pngRoom(data []byte) int {
	bits, channels := int(data[24]), [8]int{1, 1, 3, 1, 2, 1, 4, 1}[data[25]&7]
	return 8 * deflateRatio * len(data) / max(bits*channels, 1)
}

// webpRoom knows that a lossy picture takes over two bits for each 16 × 16 pixels.
func webpRoom(data []byte) int {
	for at := 12; at+8 <= len(data) && string(data[at:at+4]) != "VP8L"; {
		length := int(binary.LittleEndian.Uint32(data[at+4:]))
		if string(data[at:at+4]) == "VP8 " {
			return 1024 * min(length, len(data)-at)
		}
		at += 8 + length + length%2
	}
	return anyNumber
}
