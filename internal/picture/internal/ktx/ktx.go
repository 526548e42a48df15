// Package ktx decodes the first and largest picture of a KTX 2.0 file: ETC1S, UASTC, or 8 bits a channel.
// It follows Khronos's KTX and Data Format specifications.
package ktx

import (
	"bytes"
	"compress/zlib"
	"image"
	"io"

	"github.com/klauspost/compress/zstd"

	"phonglab/internal/bitstream"
)

// How a level is compressed as a whole, on top of its format.
const schemeNone, schemeBasisLZ, schemeZstandard, schemeZlib = 0, 1, 2, 3

// The colour models of the data format descriptor.
const modelETC1S, modelUASTC = 163, 166

// plainFormats give, for each of Vulkan's formats, the channel that each byte of a pixel fills.
var plainFormats = map[int][]int{
	9: {0}, 15: {0}, 16: {0, 1}, 22: {0, 1}, 23: {0, 1, 2}, 29: {0, 1, 2}, 30: {2, 1, 0}, 36: {2, 1, 0},
	37: {0, 1, 2, 3}, 43: {0, 1, 2, 3}, 44: {2, 1, 0, 3}, 50: {2, 1, 0, 3},
}

type file struct {
	format, width, height, scheme, model int
	images                               int // in all levels, layers and faces
	global, level                        bitstream.Bytes
}

// Decode asks accept before it allocates the picture. Room is the most pixels that the data can hold, or −1 for any number.
func Decode(data []byte, accept func(width, height, room int) error) (p *image.NRGBA, err error) {
	defer bitstream.Catch(&err)
	f := readHeader(data)
	channels, isPlain := plainFormats[f.format]
	switch {
	case isPlain:
		bitstream.Check(accept(f.width, f.height, f.levelRoom()/len(channels)))
		return f.decodePlain(channels), nil
	case f.model == modelUASTC:
		bitstream.Check(accept(f.width, f.height, f.levelRoom()))
		return f.decodeUASTC(), nil
	case f.model == modelETC1S && f.scheme == schemeBasisLZ:
		bitstream.Check(accept(f.width, f.height, -1))
		return f.decodeETC1S(), nil
	}
	bitstream.Fail("its format (Vulkan's %d, colour model %d) is not supported; save it as ETC1S, UASTC or PNG", f.format, f.model)
	return nil, nil
}

func readHeader(data bitstream.Bytes) (f file) {
	in := data.From(12)
	f.format, _, f.width, f.height = in.U32(), in.U32(), in.U32(), max(in.U32(), 1)
	depth, layers, faces, levels := in.U32(), in.U32(), in.U32(), in.U32()
	bitstream.Require(depth <= 1 && layers < 1<<16 && faces <= 6 && levels <= 32, "it is a volume, or has too many layers")
	f.scheme, f.images = in.U32(), max(layers, 1)*max(faces, 1)*max(levels, 1)
	f.model = data.From(in.U32() + 12).U8()
	in.Take(12) // the descriptor's length, and the keys and values
	f.global = data.From(in.U64()).Take(in.U64())
	f.level = data.From(in.U64()).Take(in.U64())
	return f
}

// levelRoom is the most bytes that the level can expand to.
func (f file) levelRoom() int {
	switch f.scheme {
	case schemeZstandard:
		return len(f.level) << 15
	case schemeZlib:
		return len(f.level) * 1032
	}
	return len(f.level)
}

// expandLevel gives the level's first bytes. Its memory grows only as they arrive.
func (f file) expandLevel(size int) []byte {
	var from io.Reader
	switch f.scheme {
	case schemeNone:
		return f.level.Take(size)
	case schemeZstandard:
		reader, err := zstd.NewReader(bytes.NewReader(f.level), zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(1<<27))
		bitstream.Check(err)
		defer reader.Close()
		from = reader
	case schemeZlib:
		reader, err := zlib.NewReader(bytes.NewReader(f.level))
		bitstream.Check(err)
		from = reader
	default:
		bitstream.Fail("its compression scheme %d is not supported", f.scheme)
	}
	data, err := io.ReadAll(io.LimitReader(from, int64(size)))
	bitstream.Check(err)
	return (*bitstream.Bytes)(&data).Take(size)
}

func (f file) decodePlain(channels []int) *image.NRGBA {
	data := f.expandLevel(f.width * f.height * len(channels))
	p := image.NewNRGBA(image.Rect(0, 0, f.width, f.height))
	for i := range f.width * f.height {
		texel := texel{3: 255}
		for k, channel := range channels {
			texel[channel] = data[i*len(channels)+k]
		}
		if len(channels) == 1 {
			texel[1], texel[2] = texel[0], texel[0]
		}
		copy(p.Pix[4*i:], texel[:])
	}
	return p
}

// Both Basis Universal formats store blocks of 4 × 4 texels, in rows.
type texel [4]uint8

func (f file) blocks() (across, down int) { return (f.width + 3) / 4, (f.height + 3) / 4 }

// setBlock leaves out the texels that lie past the picture's edge.
func setBlock(p *image.NRGBA, column, row int, texels *[16]texel) {
	for y := range min(4, p.Rect.Dy()-4*row) {
		to := p.Pix[(4*row+y)*p.Stride+16*column:]
		for x := range min(4, p.Rect.Dx()-4*column) {
			*(*texel)(to[4*x:]) = texels[4*y+x]
		}
	}
}
